// Mode declarations and PlDoc headers in one form, with their types looked up.
#pragma once

#include "analysis/check/walker.hpp"

#include <deque>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace hornc::detail::analysis::check {

struct Claim {
  const Predicate* predicate = nullptr;
  const frontend::ModeDeclaration* declaration = nullptr;  ///< null for a PlDoc header
  frontend::Position position;
  std::string text;  ///< `plus(+nat,+nat,-nat) is det`
  Pattern entry;
  Pattern exit;
  bool can_fail = true;
  bool can_succeed = true;
  bool has_many_answers = true;
};

/// The `:- type` declarations of a program.
class TypeTable {
 public:
  /// Reports the faults of the declarations with this severity.
  TypeTable(World& world, frontend::Severity severity);

  /// The claim of a declaration; none if it names an unknown type, which is reported.
  std::optional<Claim> claim_of(const Predicate& predicate, const frontend::ModeDeclaration& mode);
  /// None if the header does not describe the arguments of the predicate.
  std::optional<Claim> claim_of(const Predicate& predicate, const frontend::DocComment& comment);

 private:
  /// Where a type is written.
  struct Scope {
    const frontend::Module* module = nullptr;
    const frontend::TypeDeclaration* declaration = nullptr;
    bool is_input = false;
    bool is_documentation = false;  ///< then unknown types are no fault
  };

  void define(const frontend::TypeDeclaration& declaration, Definition& definition);
  const Definition* find(const frontend::Module* module, const Node* type);
  /// Null after a fault.
  Type read(const Node* type, const Scope& scope, int depth = 0);
  Type read_predefined(const Node* type, const Scope& scope);
  void report_unknown(const Node* type);

  World* world_;
  Types* types_;
  frontend::Severity severity_;
  std::deque<Definition> definitions_;
  std::multimap<frontend::Indicator, std::pair<const frontend::Module*, const Definition*>> names_;
};

}  // namespace hornc::detail::analysis::check
