// Finds the names of predicates in terms as they were read: in heads, goals, closures, grammar
// rules and declarations.
#pragma once

#include "driver/lsp/survey.hpp"
#include "frontend/program/program.hpp"

#include <functional>
#include <map>
#include <vector>

namespace hornc::detail::driver::lsp {

struct Name {
  const frontend::Node* term;  ///< an atom, or a compound with that name
  std::size_t arity;           ///< with what a closure or a grammar rule is given besides
  const frontend::Module* module;
  Role role;
};

/// The file of the program that a directive names so, or null.
const frontend::SourceFile* file_named(const frontend::Program& program, const frontend::Node* spec,
                                       frontend::FileId from);

class NameFinder {
 public:
  /// Works out which arguments the program's predicates call, since few programs declare that.
  explicit NameFinder(frontend::Program& program);

  /// Of a clause or a directive.
  std::vector<Name> names_in(const frontend::Node* term, const frontend::Module& module);

 private:
  using Node = frontend::Node;
  using Scope = const frontend::Module*;

  /// How a term is called: with so many more arguments, or as the body of a grammar rule.
  using Use = int;
  static constexpr Use as_data = -1;
  static constexpr Use as_grammar = -2;

  bool infer_uses(const frontend::Predicate& predicate);
  const Node* unqualified(const Node* term, Scope& scope);
  void clause(const Node* term, Scope scope, Role role);
  void head(const Node* term, Scope scope, std::size_t added, Role role);
  void directive(const Node* term, Scope scope);
  void goal(const Node* term, Scope scope, Use use);
  void grammar_body(const Node* term, Scope scope);
  bool database_goal(const Node* term, Scope scope);
  void arguments(const Node* term, Scope callee_scope, std::size_t arity);
  void specifications(const Node* term, Scope scope, bool may_be_heads);

  frontend::Program& program_;
  std::map<const frontend::Predicate*, std::vector<Use>> uses_;
  std::vector<Name> names_;
  std::map<std::uint32_t, Use> called_variables_;
};

}  // namespace hornc::detail::driver::lsp
