// Sequences, choices and exits.
#include <algorithm>
#include <utility>

#include "analysis/modes/body_analysis.hpp"
#include "analysis/normal/normaliser.hpp"

namespace hornc::detail::analysis {
namespace {

/// Whether a step always goes on to the next one, unless it raises an error.
bool cannot_fail(const Op& op) {
  const auto* const compute = op.as<step::Compute>();
  return moves_data(op) || op.is<step::Evaluate>() || (compute != nullptr && !compute->can_fail());
}

/// Whether a block fails, and does nothing on the way that could be noticed.
bool fails_silently(const Block& block) {
  const auto is_silent = [](const Op& op) {
    return moves_data(op) || is_unification(op) ||
           op.is<step::TestKey, step::TestKinds, step::TestOrder, step::Fail>();
  };
  return !block.empty() && block.back().is<step::Fail>() && std::ranges::all_of(block, is_silent);
}

bool cuts(const Block& block, ChoiceId choice) {
  bool found = false;
  for_each_op(block, [&](const Op& op) {
    if (const auto* const cut = op.as<step::Cut>()) found |= cut->choice == choice;
  });
  return found;
}

/// Groundness is related pairwise among at most this many variables.
constexpr std::size_t most_related = 16;

}  // namespace

BodyAnalysis::BodyAnalysis(Compilation& compilation, Solver& solver, Version& version)
    : compilation_(compilation),
      types_(compilation.types),
      solver_(solver),
      version_(version),
      state_(types_, version.setting.mutation) {}

void BodyAnalysis::run() {
  Procedure& procedure = *version_.procedure;
  prepare(compilation_, procedure);
  std::vector<Value> parameters;
  const bool only_calls = version_.is_entry || version_.guarded != nullptr;
  if (!only_calls) scope_ = procedure.scope;
  if (version_.setting.is_exposed)
    state_.exposure = {Exposure::Level::exposed, version_.exposed_by};
  for (std::size_t i = 0; i < procedure.arity; ++i) {
    if (only_calls) parameters.push_back(Value::of(scope_.new_variable()));
    if (version_.modes[i] != Mode::out) state_.bind(variable_at(i), version_.call_types[i]);
  }
  Block code;
  block_ = &code;
  if (version_.is_entry) {
    call(procedure, parameters, true);
    body({}, true);
  } else if (version_.guarded != nullptr) {
    gate(parameters);
  } else {
    body(procedure.body, true);
  }
  solver_.note_hazards(version_, exposes_, is_disturbed_);
  version_.body = std::move(code);
  version_.scope = std::move(scope_);
}

void BodyAnalysis::emit(step::Any what) {
  Op& op = block_->emplace_back(std::move(what), position_);
  op.in_condition = in_condition_;
  op.is_careful = is_unification(op) && (is_exposed() || compilation_.features.occurs_check);
}

void BodyAnalysis::fail() { state_.reachable = false; }

void BodyAnalysis::body(const Body& goals, bool is_last) {
  for (std::size_t i = 0; i < goals.size() && state_.reachable; ++i) {
    // Where nothing is woken between them, the tests of all can be made before any binding.
    const auto is_unification = [&](std::size_t index) {
      return index < goals.size() && goals[index].kind == GoalKind::unify;
    };
    const std::size_t first = i;
    while (!is_exposed() && is_unification(i) && is_unification(i + 1)) ++i;
    if (i > first) {
      unify(std::span(goals).subspan(first, i + 1 - first));
    } else {
      goal(goals[i], is_last && i + 1 == goals.size());
    }
  }
  if (is_last && state_.reachable) succeed();
  if (!state_.reachable && !ends_path(*block_)) emit(step::Fail{});
}

void BodyAnalysis::unify(std::span<const Goal> goals) {
  in_condition_ = goals[0].in_condition;
  std::vector<Equation> equations;
  for (const Goal& goal : goals) {
    for (std::size_t i = 0; i < goal.arguments.size(); i += 2)
      equations.emplace_back(goal.arguments[i], goal.arguments[i + 1]);
  }
  unify(std::move(equations));
}

void BodyAnalysis::goal(const Goal& goal, bool is_last) {
  if (goal.position.is_known()) position_ = goal.position;
  in_condition_ = goal.in_condition;
  const std::vector<Value>& arguments = goal.arguments;
  switch (goal.kind) {
    case GoalKind::clause:
      position_ = goal.clause->position;
      return emit(step::Clause{goal.clause});
    case GoalKind::unify: return unify(std::span(&goal, 1));
    case GoalKind::call: return call(*goal.procedure, arguments, is_last);
    case GoalKind::builtin: return builtin(goal);
    case GoalKind::call_by_name:
      if (version_.guarded != nullptr) return call_interpreter(arguments);
      return call_by_name(*goal.module, goal.name, arguments, nullptr);
    case GoalKind::call_closure: return call_closure(goal, is_last);
    case GoalKind::qualify: return qualify(arguments);
    case GoalKind::choice: return choice(goal, is_last);
    case GoalKind::cut: return emit(step::Cut{goal.choice});
    case GoalKind::fail: return fail();
    case GoalKind::catch_goal: return catch_goal(goal);
    case GoalKind::rethrow: emit(step::Rethrow{}); return fail();
    case GoalKind::mark_choice:
      emit(step::MarkChoice{arguments[0].variable});
      return state_.bind(arguments[0].variable, types_.any());
    case GoalKind::soft_cut: return emit(step::SoftCut{typed(arguments[0])});
  }
}

Block BodyAnalysis::branch(const Body& goals, const State& entry, bool is_last) {
  Block code;
  Block* const outer = std::exchange(block_, &code);
  state_ = entry;
  body(goals, is_last);
  block_ = outer;
  return code;
}

/// Whether the alternatives after this one can be reached. If only the failure of one test leads to
/// them, `entry` learns from it.
bool BodyAnalysis::leaves_others(const Block& block, State& entry) {
  const auto test = std::ranges::find_if_not(block, cannot_fail);
  if (test == block.end()) return true;
  if (test->is<step::Cut>()) return false;
  const auto after = std::find_if_not(test + 1, block.end(), cannot_fail);
  if (after == block.end() || !after->is<step::Cut>()) return true;
  if (!test->is<step::TestKinds, step::TestKey>()) return true;
  const Variable subject = operands_of(*test)[0].variable;
  if (!entry.is_bound(subject)) return true;

  const Type type = entry.type_of(Value::of(subject));
  Kinds excluded = 0;
  if (const auto* const by_kinds = test->as<step::TestKinds>()) excluded = by_kinds->kinds;
  if (const auto* const by_key = test->as<step::TestKey>()) {
    const Key& key = by_key->key;
    if (implies(types_.meet(type, types_.of_kinds(key.kind)), key)) excluded = key.kind;
  }
  entry.refine(subject, types_.of_kinds(type->kinds & ~excluded));
  return entry.reachable;
}

/// Each branch would build a pending term for itself, and nb_setarg/3 could tell the copies apart.
void BodyAnalysis::share_pending_terms() {
  if (!is_mutable()) return;
  std::vector<Variable> pending;
  for (const auto& [variable, definition] : state_.definitions()) {
    if (definition.arity() > 0) pending.push_back(variable);
  }
  for (const Variable variable : pending) operand(Value::of(variable));
}

void BodyAnalysis::choice(const Goal& goal, bool is_last) {
  share_pending_terms();
  const State entry = state_;
  State remaining = entry;
  std::vector<Block> branches;
  std::vector<Exit> exits;
  bool needs_choice_point = false;  // a soft cut disables one, so there has to be one
  for (const Body& goals : goal.alternatives) {
    Block code = branch(goals, remaining, is_last);
    if (fails_silently(code) && !needs_choice_point) continue;
    needs_choice_point = !code.empty() && code[0].is<step::MarkChoice>();
    if (state_.reachable) exits.push_back({std::move(state_), branches.size()});
    pass_on_exposure(code, goal.choice, remaining);
    const bool goes_on = leaves_others(code, remaining);
    branches.push_back(std::move(code));
    if (!goes_on) break;
  }
  join(goal, entry, exits, branches);
  if (branches.empty()) return;
  if (branches.size() == 1 && goal.choice != ChoiceId::clauses && !cuts(branches[0], goal.choice)) {
    std::ranges::move(branches[0], std::back_inserter(*block_));
    return;
  }
  step::Choice choice{goal.choice, {}};
  for (Block& code : branches) choice.alternatives.emplace_back().body = std::move(code);
  choice.ground = entry.ground_variables();
  emit(std::move(choice));
}

void BodyAnalysis::catch_goal(const Goal& goal) {
  share_pending_terms();
  const State entry = state_;
  State caught = entry;
  const Variable ball = goal.arguments[0].variable;
  caught.bind(ball, types_.of_kinds(kind::nonvar));
  std::array<Block, 2> branches;
  std::vector<Exit> exits;
  for (std::size_t i = 0; i < branches.size(); ++i) {
    branches[i] = branch(goal.alternatives[i], i == 0 ? entry : caught, false);
    if (state_.reachable) exits.push_back({std::move(state_), i});
    if (exposes(branches[i])) caught.exposure.raise({Exposure::Level::exposed, position_});
  }
  join(goal, entry, exits, branches);
  position_ = goal.position;
  emit(step::Catch{ball, std::move(branches[0]), std::move(branches[1])});
}

/// Binds on every path each live variable that some path has touched. Returns those variables.
std::set<Variable> BodyAnalysis::settle(const std::set<Variable>& live, const State& entry,
                                        std::vector<Exit>& exits, std::span<Block> branches) {
  std::set<Variable> settled;
  const auto is_touched = [&](Variable variable) {
    return !entry.is_bound(variable) && !settled.contains(variable) &&
           std::ranges::any_of(exits, [&](const Exit& exit) {
             const Value* const before = entry.definition_of(variable);
             const Value* const after = exit.state.definition_of(variable);
             if (before == nullptr) return !exit.state.is_fresh(variable);
             return after == nullptr || after->kind != before->kind;
           });
  };
  Block* const outer = block_;
  for (auto next = std::ranges::find_if(live, is_touched); next != live.end();
       next = std::ranges::find_if(live, is_touched)) {
    settled.insert(*next);
    for (Exit& exit : exits) {
      std::swap(state_, exit.state);
      block_ = &branches[exit.branch];
      const Value value = operand(Value::of(*next));
      if (!state_.is_bound(*next)) {
        emit(step::Assign{*next, value});
        state_.bind(*next, value.type);
        if (value.is_variable()) state_.add_fact({Fact::Kind::equal, *next, value});
      }
      std::swap(state_, exit.state);
    }
  }
  block_ = outer;
  return settled;
}

void BodyAnalysis::join(const Goal& goal, const State& entry, std::vector<Exit>& exits,
                        std::span<Block> branches) {
  if (exits.size() == 1) {
    state_ = std::move(exits[0].state);
    return;
  }
  state_ = entry;
  if (exits.empty()) return fail();
  for (const Exit& exit : exits) state_.exposure.raise(exit.state.exposure);

  std::set<Variable> live;
  for (const Variable variable : goal.later) entry.collect_variables(Value::of(variable), live);
  for (std::size_t i = 0; i < version_.modes.size(); ++i) {
    entry.collect_variables(Value::of(variable_at(i)), live);
  }
  const std::set<Variable> settled = settle(live, entry, exits, branches);

  std::vector<Variable> open;
  for (const Variable variable : live) {
    if (!settled.contains(variable) && !entry.is_bound(variable)) continue;
    Type type = types_.none();
    for (const Exit& exit : exits)
      type = types_.join(type, exit.state.type_of(Value::of(variable)));
    if (settled.contains(variable)) {
      state_.bind(variable, type);
    } else {
      state_.refine(variable, type);
    }
    if (!type->ground) open.push_back(variable);
  }
  if (open.size() < 2 || open.size() > most_related) return;
  for (const Variable cause : open) {
    std::vector<Variable> effects = open;
    for (const Exit& exit : exits) {
      const std::set<Variable> grounded = exit.state.grounded_with(cause);
      std::erase_if(effects, [&](Variable variable) {
        return variable == cause ||
               !(grounded.contains(variable) || exit.state.type_of(Value::of(variable))->ground);
      });
    }
    for (const Variable effect : effects) {
      state_.add_fact({Fact::Kind::grounds, effect, Value::of(cause)});
    }
  }
}

void BodyAnalysis::succeed() {
  step::Succeed exit{};
  std::vector<Value> values;
  for (std::size_t i = 0; i < version_.modes.size(); ++i) {
    values.push_back(expand(Value::of(variable_at(i)), exit.fresh));
    if (version_.modes[i] == Mode::out) exit.outputs.push_back(values.back());
  }
  if (!state_.reachable) return;
  std::vector<Type> types;
  std::vector<std::uint64_t> grounded_by;
  for (const Value& value : values) {
    types.push_back(state_.type_of(value));
    grounded_by.push_back(types.back()->ground ? ~std::uint64_t{0} : 0);
  }
  const auto open = static_cast<std::size_t>(std::ranges::count(grounded_by, 0));
  for (std::size_t cause = 0; open > 1 && open <= most_related && cause < values.size(); ++cause) {
    if (types[cause]->ground || cause >= 64) continue;
    const std::set<Variable> grounded = state_.grounded_with(values[cause].variable);
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (grounded.contains(values[i].variable)) grounded_by[i] |= std::uint64_t{1} << cause;
    }
  }
  solver_.note_exit(version_, types, grounded_by);
  emit(std::move(exit));
  fail();
}

}  // namespace hornc::detail::analysis
