// Moded code: a version of a procedure for one pattern of calls, in which every step knows what is
// bound. Each variable is defined once on any path. Control is still choice and cut.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "analysis/ir/goal.hpp"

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

/// The passes rely on the order of the groups.
enum class OpKind : std::uint8_t {
  clause,  // marks the start of `clause`

  // Steps that bind nothing that existed before. They define `target`.
  assign,    // builds the operand
  load,      // argument `index` of the operand, whose outside is `key`
  evaluate,  // the operand as an arithmetic expression
  compute,   // the inline function `name` of the operands

  // Tests.
  test_key,     // the operand has `key`
  may_match,    // the operand is unbound or has `key`
  test_kinds,   // the operand is of one of `kinds`
  test_order,   // two operands stand in one of `orderings` in the standard order
  test_values,  // two expressions do so by value

  // Unification that may bind.
  match,  // the first operand, perhaps unbound, with the pattern that is the second
  unify,

  call,          // of `callee`: the operands are its inputs, and `defined` its outputs
  builtin,       // of `builtin`
  call_by_name,  // of `name` in `module`, through the runtime
  call_closure,  // call/N in `module`
  wake,          // runs the goals that bindings have woken

  choice,
  cut,
  catch_goal,    // `alternatives` are the goal and its handler; `target` is the ball
  first_answer,  // runs its one alternative, a generator, for one answer
  mark_choice,
  soft_cut,

  // Ends of paths.
  fail,
  raise,  // throw/1
  rethrow,
  succeed,  // the operands are the outputs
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

struct Op {
  OpKind kind = OpKind::fail;
  Variable target = Variable::none;
  std::vector<Value> operands;
  /// Outputs of a call; otherwise the new variables within the operands.
  std::vector<Variable> defined;
  std::vector<Alternative> alternatives;

  Key key;
  std::size_t index = 0;
  Kinds kinds = 0;
  Orderings orderings = 0;
  ChoiceId choice = ChoiceId::clauses;
  Version* callee = nullptr;
  const Builtin* builtin = nullptr;
  const frontend::Module* module = nullptr;
  std::string_view name;
  const frontend::Clause* clause = nullptr;
  frontend::Position position;

  // Of tests, compute, builtin and call_by_name.
  bool can_fail = true;
  bool binds = true;
  bool wants_one_answer = false;  // call_by_name: it has no second answer, or a cut follows

  bool is_last = false;  // a call after which its clause has nothing left to do

  std::vector<Variable> ground;  // of a choice: the variables that are ground when it starts

  /// The guard of an alternative is its leading steps that leave nothing to undo.
  bool in_guard = false;
  /// In a guard: the first alternative that may still apply when this step fails.
  std::size_t next = no_alternative;
};

enum class Mode : std::uint8_t {
  out,  // a new variable that nothing else refers to, so the callee simply returns a term
  ground,
  bound,
  any,
};

struct Effects {
  bool can_fail = false;
  bool is_generator = false;  // may leave choice points, or needs the driver loop
  bool binds = false;         // may bind variables that existed before
  bool collects = false;      // contains a safe point

  Effects& operator|=(const Effects& other) {
    can_fail |= other.can_fail;
    is_generator |= other.is_generator;
    binds |= other.binds;
    collects |= other.collects;
    return *this;
  }
  friend bool operator==(const Effects&, const Effects&) = default;
};

/// Calls that come from general entries are kept apart, so that they blur no types of the others.
enum class World : std::uint8_t { specific, general };

/// A loop that goes round with other variables than its inputs.
struct Rounds {
  Block opening;                    // defines them, before the first round
  std::vector<Variable> variables;  // the operands of a last call of itself are their next values
  std::vector<Variable> doubles;    // those that are not terms
};

struct Version {
  std::size_t index = 0;  // in order of creation
  Procedure* procedure = nullptr;
  std::vector<Mode> modes;
  std::vector<Type> closures;  // by parameter: the skeleton of a closure, or any
  World world = World::specific;
  bool is_entry = false;  // called by the runtime, as a `Code`

  // From the analysis of modes.
  std::vector<Type> call_types;
  std::vector<Type> exit_types;
  std::vector<std::uint64_t> grounded_by;  // on success, argument I is ground if one of these is
  bool can_succeed = false;
  Block body;
  Scope scope;

  // From the analysis of control.
  Version* original = nullptr;  // if this is the copy of a version that stops at its first answer
  Version* first = nullptr;     // that copy
  Effects effects;
  std::size_t component = 0;  // equal for versions that call each other
  bool is_recursive = false;
  bool is_too_entangled = false;  // in a loop of plain functions too large to merge
  bool polls_on_entry = false;    // allocates too much to go without a safe point

  // From the analysis of last calls.
  std::size_t loop = 0;              // equal for versions that call each other last
  std::vector<bool> by_destination;  // by output: a variable is passed, and bound
  std::optional<Rounds> rounds;

  [[nodiscard]] std::size_t output_count() const {
    return static_cast<std::size_t>(std::count(modes.begin(), modes.end(), Mode::out));
  }
};

/// Calls `visit` on every step of a block and of the blocks within it, outer steps first.
template <class AnyBlock, class Visit>
void for_each_op(AnyBlock& block, Visit&& visit) {
  for (auto& op : block) {
    visit(op);
    for (auto& alternative : op.alternatives) for_each_op(alternative.body, visit);
  }
}

/// Calls `visit` on each variable that a step defines, the steps within it aside.
template <class Visit>
void for_each_definition(const Op& op, Visit visit) {
  if (op.target != Variable::none) visit(op.target);
  for (const Variable variable : op.defined) visit(variable);
  const auto names = [&](const auto& self, const Value& value) -> void {
    if (value.is_compound() && value.variable != Variable::none) visit(value.variable);
    for (const Value& argument : value.arguments) self(self, argument);
  };
  for (const Value& operand : op.operands) names(names, operand);
}

/// Whether no path goes on past this step.
inline bool ends_path(const Op& op) {
  if (op.kind == OpKind::choice || op.kind == OpKind::catch_goal) {
    return std::ranges::all_of(op.alternatives, [](const Alternative& alternative) {
      return !alternative.body.empty() && ends_path(alternative.body.back());
    });
  }
  return op.kind == OpKind::fail || op.kind == OpKind::raise || op.kind == OpKind::rethrow ||
         op.kind == OpKind::succeed;
}

/// The kinds of number that a node of an arithmetic expression can evaluate to.
inline Kinds value_kinds(const Value& expression) {
  return expression.type->within(kind::number) ? expression.type->kinds : kind::number;
}

inline Op make_op(OpKind kind, std::vector<Value> operands = {}) {
  Op op;
  op.kind = kind;
  op.operands = std::move(operands);
  return op;
}

inline Op make_cut(ChoiceId choice) {
  Op op = make_op(OpKind::cut);
  op.choice = choice;
  return op;
}

}  // namespace hornc::detail::analysis
