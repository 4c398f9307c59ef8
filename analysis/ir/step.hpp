// The steps of moded code, a struct for each kind.
//
// An operand is a constant or a variable that an earlier step has defined. Only a term to be built
// or matched, or an expression, can be compound. The variables that are new in such a term are
// listed in its step's `fresh`, and each compound in it has a variable of its own, which holds it
// afterwards.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "analysis/ir/goal.hpp"
#include "analysis/ir/one_of.hpp"

namespace hornc::detail::analysis {

/// The results of a comparison that make a test succeed.
using Orderings = unsigned;

namespace ordering {
inline constexpr Orderings less = 1U << 0;
inline constexpr Orderings equal = 1U << 1;
inline constexpr Orderings greater = 1U << 2;
inline constexpr Orderings unordered = 1U << 3;  // a NaN
inline constexpr Orderings all = less | equal | greater;

constexpr Orderings between(auto a, auto b) {
  if (a == b) return equal;
  return a < b ? less : greater;
}

/// The same test with its operands exchanged.
constexpr Orderings mirrored(Orderings set) {
  return (set & (equal | unordered)) | ((set & less) << 2) | ((set & greater) >> 2);
}
}  // namespace ordering

/// Built-ins, or parts of them, that are functions of bound terms.
enum class Primitive : std::uint8_t {
  functor_name,
  functor_arity,
  most_general_term,  // of a name and an arity
  argument,           // of an index and a term
  order,              // <, = or >
  qualified,          // a term with a module before it, unless it has one
};

struct Op;
using Block = std::vector<Op>;

/// Stands for "none left" where an alternative is given by its index.
inline constexpr std::size_t no_alternative = ~std::size_t{0};

/// A jump to the first alternative that a key admits.
struct Dispatch {
  struct Case {
    Key key;
    std::size_t alternative;
  };
  Value subject;  // if it is unbound, there is no jump
  std::vector<Case> cases;
  std::size_t otherwise = no_alternative;
};

/// What a look at the arguments at run time can say about the choice point to be pushed.
struct Lookahead {
  struct Requirement {
    Value subject;
    Key key;
  };
  /// If this is bound, `next_if_bound` takes the place of `Alternative::next`.
  std::optional<Value> subject;
  std::size_t next_if_bound = no_alternative;
  /// Otherwise, if there are any: the choice point is needed only if one of these may match.
  std::vector<Requirement> any_of;

  [[nodiscard]] bool is_empty() const { return !subject && any_of.empty(); }
};

struct Alternative {
  Block body;
  std::optional<Dispatch> dispatch;   // taken on arrival
  std::size_t next = no_alternative;  // the first that may still apply once the guard has passed
  Lookahead lookahead;
};

namespace step {

/// Marks the start of a clause, perhaps an inlined one.
struct Clause {
  const frontend::Clause* clause;
};

// These define `target`, and bind nothing that existed before.

struct Assign {
  Variable target;  // may be the variable that the term is or has
  Value term;
  std::vector<Variable> fresh{};
  bool is_instance = false;  // the term is a constant, which is copied for setarg/3 to change
};

struct Load {
  Variable target;
  Value subject;
  Key key;            // which the subject is known to have
  std::size_t index;  // of the argument, from 0
};

struct Evaluate {
  Variable target;
  Value expression;
};

struct Compute {
  Variable target;
  Primitive function;
  std::vector<Value> arguments;

  [[nodiscard]] bool can_fail() const { return function == Primitive::argument; }
};

// Tests. One `is_implied` if the failure of earlier alternatives shows that it succeeds.

struct TestKey {
  Value subject;
  Key key;
  bool is_implied = false;
};

/// The subject is unbound or has the key.
struct MayMatch {
  Value subject;
  Key key;
  bool is_implied = false;
};

struct TestKinds {
  Value subject;
  Kinds kinds;
  bool is_implied = false;
};

/// Compares terms in the standard order.
struct TestOrder {
  std::array<Value, 2> sides;
  Orderings orderings;
  bool is_implied = false;
};

/// Compares the values of expressions.
struct TestValues {
  std::array<Value, 2> sides;
  Orderings orderings;
  bool is_implied = false;
};

// Unification that may bind.

/// Unifies a term that may be unbound with a pattern, whose outside is `key`.
struct Match {
  std::array<Value, 2> sides;
  Key key;
  std::vector<Variable> fresh;

  [[nodiscard]] const Value& subject() const { return sides[0]; }
  [[nodiscard]] const Value& pattern() const { return sides[1]; }
};

struct Unify {
  std::array<Value, 2> sides;
};

// Calls.

struct Call {
  Version* callee;
  std::vector<Value> inputs{};
  std::vector<Variable> outputs{};
  bool is_last = false;  // its clause has nothing left to do afterwards
};

struct CallBuiltin {
  const Builtin* builtin;
  std::vector<Value> arguments;
  bool can_fail = true;
  bool binds = true;
};

/// Calls through the runtime, which looks the predicate up.
struct CallByName {
  const frontend::Module* module;
  std::string_view name;
  std::vector<Value> arguments;
  bool wants_one_answer = false;  // it has no second answer, or a cut follows
  bool is_own = false;            // it stands for compiled code, which has qualified its arguments
  bool can_fail = true;
  bool binds = true;
};

/// call/N.
struct CallClosure {
  const frontend::Module* module;
  std::vector<Value> arguments;
};

/// Runs the goals that bindings have woken.
struct Wake {
  frontend::Position cause;  // of the goal that may have delayed some
};

// Control.

struct Choice {
  ChoiceId id;
  std::vector<Alternative> alternatives;
  std::vector<Variable> ground{};  // when it starts, in order
};

struct Cut {
  ChoiceId choice;
};

struct Catch {
  Variable ball;  // defined in the handler
  Block goal;
  Block handler;
};

/// Runs steps that are a generator, for one answer.
struct FirstAnswer {
  Block body;
};

/// `target` becomes the newest choice point.
struct MarkChoice {
  Variable target;
};

/// Disables a choice point that has been marked.
struct SoftCut {
  Value mark;
};

// Ends of paths.

struct Fail {};

struct Raise {
  Value ball;
};

/// Throws the ball that was just caught.
struct Rethrow {};

struct Succeed {
  std::vector<Value> outputs;
  std::vector<Variable> fresh{};
};

using Any =
    OneOf<Clause, Assign, Load, Evaluate, Compute, TestKey, MayMatch, TestKinds, TestOrder,
          TestValues, Match, Unify, Call, CallBuiltin, CallByName, CallClosure, Wake, Choice, Cut,
          Catch, FirstAnswer, MarkChoice, SoftCut, Fail, Raise, Rethrow, Succeed>;

}  // namespace step

/// A step in its place.
struct Op : step::Any {
  explicit Op(step::Any what, frontend::Position where = {})
      : step::Any(std::move(what)), position(where) {}

  /// Puts another step in the same place.
  void replace(step::Any what) { static_cast<step::Any&>(*this) = std::move(what); }

  frontend::Position position;
  /// Of a call: its continuation has to show tabling that it passes through a condition.
  bool in_condition = false;
  /// Of a unification: a variable may have attributes, or the occurs check may be on.
  bool is_careful = false;
  /// Of a call: see analysis/modes/hazards.cpp.
  bool exposes = false;
  /// The guard of an alternative is its leading steps that leave nothing to undo.
  bool in_guard = false;
  /// In a guard: the first alternative that may still apply when this step fails.
  std::size_t next = no_alternative;
};

// Families of steps.

/// Whether a step only reads or builds terms, so that it can neither fail nor raise an error.
inline bool moves_data(const Op& op) { return op.is<step::Clause, step::Assign, step::Load>(); }

inline bool is_test(const Op& op) {
  return op.is<step::TestKey, step::MayMatch, step::TestKinds, step::TestOrder, step::TestValues>();
}

inline bool is_unification(const Op& op) { return op.is<step::Match, step::Unify>(); }

/// Whether the operands of a step are expressions.
inline bool is_arithmetic(const Op& op) { return op.is<step::Evaluate, step::TestValues>(); }

/// Whether a step has no effect but to define, to bind, to fail or to raise an error.
inline bool is_inline(const Op& op) {
  return moves_data(op) || op.is<step::Evaluate, step::Compute>() || is_test(op) ||
         is_unification(op);
}

inline bool is_call(const Op& op) {
  return op.is<step::Call, step::CallBuiltin, step::CallByName, step::CallClosure>();
}

/// Whether no path goes on past a step, or past the end of a block.
bool ends_path(const Op& op);
bool ends_path(const Block& block);

// What steps of several kinds have.

std::span<const Value> operands_of(const Op& op);
std::span<Value> operands_of(Op& op);

/// The `target` of a step or the ball of a catch; otherwise none.
Variable target_of(const Op& op);

/// The outputs of a call, or the fresh variables within the operands of another step.
std::span<const Variable> new_variables_of(const Op& op);

/// The version that a step calls, or null.
inline Version* callee_of(const Op& op) {
  const auto* const call = op.as<step::Call>();
  return call == nullptr ? nullptr : call->callee;
}

/// False for a step that is no test.
bool is_implied(const Op& op);
void mark_implied(Op& test);

/// The kinds of number that a node of an arithmetic expression can evaluate to.
inline Kinds value_kinds(const Value& expression) {
  return expression.type->within(kind::number) ? expression.type->kinds : kind::number;
}

// Walks.

/// Calls `visit` on each block that is directly within a step.
template <class AnyOp, class Visit>
void for_each_block(AnyOp& op, Visit&& visit) {
  if (auto* const choice = op.template as<step::Choice>()) {
    for (auto& alternative : choice->alternatives) visit(alternative.body);
  } else if (auto* const protection = op.template as<step::Catch>()) {
    visit(protection->goal);
    visit(protection->handler);
  } else if (auto* const region = op.template as<step::FirstAnswer>()) {
    visit(region->body);
  }
}

/// Calls `visit` on every step of a block and of the blocks within it, outer steps first.
template <class AnyBlock, class Visit>
void for_each_op(AnyBlock& block, Visit&& visit) {
  for (auto& op : block) {
    visit(op);
    for_each_block(op, [&](auto& inner) { for_each_op(inner, visit); });
  }
}

/// Calls `visit` on each variable that a step defines, the steps within it aside.
template <class Visit>
void for_each_definition(const Op& op, Visit visit) {
  if (const Variable target = target_of(op); target != Variable::none) visit(target);
  for (const Variable variable : new_variables_of(op)) visit(variable);
  const auto names = [&](const auto& self, const Value& value) -> void {
    if (value.is_compound() && value.variable != Variable::none) visit(value.variable);
    for (const Value& argument : value.arguments) self(self, argument);
  };
  for (const Value& operand : operands_of(op)) names(names, operand);
}

}  // namespace hornc::detail::analysis
