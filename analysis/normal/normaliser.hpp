// From clauses to the normal form of ir/goal.hpp.
//
// Names are resolved, meta-arguments qualified, control constructs turned into choice and cut, and
// goals that are written out in a call/N or in an argument of an inlined predicate are compiled in
// place. Procedures are prepared on demand, so only the library code that is used is ever read.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "analysis/ir/compilation.hpp"

namespace hornc::detail::analysis {

/// Fills in the body of a procedure of code, or the columns of a table, unless that is done.
void prepare(Compilation& compilation, Procedure& procedure);

/// Whether the procedure is a control construct in all but name, as once/1 and findall/3 are. Even
/// -O0 compiles its goals in place.
bool is_control_predicate(const Compilation& compilation, const Procedure& procedure);

/// Whether bagof/3 would find a ^/2 in a goal.
bool has_quantifier(const Value& term);

/// Whether calls of the procedure are replaced by its body.
bool is_inlined(const Compilation& compilation, const Procedure& procedure);

/// Whether the name is that of a construct whose arguments are goals that a cut passes through.
bool is_transparent_control(std::string_view name, std::size_t arity);

/// Whether a goal of this name is a call that has no choice of its own, as `plain_call` needs.
bool is_predicate_call(std::string_view name, std::size_t arity);

/// Writes goals in normal form, with their variables in one scope.
class Normaliser {
 public:
  Normaliser(Compilation& compilation, Scope& scope) : compilation_(compilation), scope_(scope) {}

  /// The choice between the clauses of a procedure, called with these arguments.
  Goal clauses(const Procedure& procedure, const std::vector<Value>& arguments, ChoiceId choice);

  /// A call of one predicate, never inlined. Its meta-arguments are qualified here.
  Body plain_call(const frontend::Module& module, std::string_view name,
                  std::vector<Value> arguments);

 private:
  using Renaming = std::map<std::uint32_t, Value>;

  /// Where a goal stands.
  struct Context {
    const frontend::Module* module;
    ChoiceId cut;
    frontend::Position position;
  };

  // clauses.cpp
  Body clause(const frontend::Clause& clause, const std::vector<Value>& arguments, ChoiceId choice);
  Value value_of(const frontend::Node* node, Renaming& renaming);
  const frontend::Node* node_of(const Value& value);
  Value atom(std::string_view name);
  [[nodiscard]] std::string stem_for(std::string_view kind) const;
  void lift_large_terms(std::vector<Value>& values, Body& out);

  // control.cpp
  static void add_choice(Goal choice, Body& out);
  void goal(const Value& term, Context context, Body& out);
  bool control(const Value& term, const Context& context, Body& out);
  void opaque_goal(const Value& term, const Context& context, Body& out);
  void disjunction(const Value& term, const Context& context, Body& out);
  Body conditional(const Value& term, ChoiceId choice, const Context& context);
  void negation(const Value& term, const Context& context, Body& out);
  void catch_goal(const Value& term, const Context& context, Body& out);
  void meta_call(const Value& closure, std::vector<Value> extra, Context context, Body& out);
  [[nodiscard]] Value known_term(const Value& value) const;
  [[nodiscard]] bool is_fixed_body(const Value& term) const;

  // calls.cpp
  Goal& add_call(GoalKind kind, std::vector<Value> arguments, const Context& context, Body& out);
  void call(std::string_view name, std::vector<Value> arguments, const Context& context, Body& out);
  void call_predicate(const frontend::Predicate& predicate, std::vector<Value> arguments,
                      const Context& context, Body& out);
  void call_builtin(const Builtin& builtin, std::vector<Value> arguments, const Context& context,
                    Body& out);
  void call_procedure(Procedure& procedure, std::vector<Value> arguments, const Context& context,
                      Body& out);

  bool ignores_context(const Value& goal, const frontend::Module& module);
  [[nodiscard]] bool inlines(const Procedure& procedure) const;
  Value qualify(Value argument, std::size_t extra, const frontend::Module& module, Body& out);
  Value with_user_goals(const Value& term, std::size_t extra, const frontend::Module& library);

  // library_calls.cpp
  bool unfold(const frontend::Predicate& predicate, const std::vector<Value>& arguments,
              const Context& context, Body& out);
  bool phrase(const frontend::Predicate& predicate, const std::vector<Value>& arguments,
              const Context& context, Body& out);
  bool all_solutions(const frontend::Predicate& predicate, const std::vector<Value>& arguments,
                     const Context& context, Body& out);

  // integer_constraints.cpp
  bool integer_constraint(const frontend::Predicate& predicate, const std::vector<Value>& arguments,
                          const Context& context, Body& out);

  // closures.cpp
  std::optional<Value> lift_lambda(const Value& closure, std::size_t extra, const Context& context);
  std::optional<Value> lift_goal(const Value& term, const Context& context);
  Value close_over(std::string_view stem, const std::vector<Value>& captured,
                   const std::vector<Value>& parameters, const Value& body, const Context& context);

  Compilation& compilation_;
  Scope& scope_;
  std::map<Variable, Value> known_terms_;        // parameters of inlined clauses
  std::map<Variable, std::size_t> occurrences_;  // of each variable in its own clause
  std::vector<const Procedure*> open_;           // whose clauses are being written
  bool may_inline_ = true;
  bool is_written_out_ = true;  // false for a call whose arguments come out of a closure
};

}  // namespace hornc::detail::analysis
