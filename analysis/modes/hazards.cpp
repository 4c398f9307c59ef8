// Following the features that make code slower from the calls that bring them in.
//
// Code is `exposed` once it may hold a variable with attributes: its bindings then test for one,
// and wake goals. A callee starts exposed only if it is given a term that is not ground.
//
// Where attributes or the occurs check could only come from a goal that is made at run time, the
// program is gated instead. No callee starts exposed. After such a goal, a call goes through a
// gate, which leaves it to the interpreter if the machine is no longer calm.
//
// In a program with setarg/3, a call that exchanges only atomic terms is first analysed as if there
// were none. That version is used unless it turns out to be `disturbed`.
#include <algorithm>

#include "analysis/ir/builtin_calls.hpp"
#include "analysis/modes/body_analysis.hpp"

namespace hornc::detail::analysis {
namespace {

/// Whether a built-in may hand out a term that something else has stored as it was, as b_getval/2
/// does. Clauses and text hold no attributes, and bags only what their own goals have made.
bool fetches_terms(const Builtin& builtin, const State& state, std::span<const Value> arguments) {
  if (!builtin.has(effects) || builtin.has(reads_terms) || builtin.role != BuiltinRole::none)
    return false;
  const std::vector<Parameter> parameters = signature_of(builtin).parameters;
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    if (parameters[i].is_result() && !state.type_of(arguments[i])->ground) return true;
  }
  return false;
}

/// What a built-in stores is its last argument.
bool stores_atomic(const step::CallBuiltin& call) {
  const Type type = call.arguments.empty() ? nullptr : call.arguments.back().type;
  return type != nullptr && type->within(kind::atomic);
}

/// Whether a block may expose its terms before it is committed to.
bool exposes_before_cut(const Block& block, ChoiceId choice) {
  const auto cut = std::ranges::find_if(block, [&](const Op& op) {
    return op.is<step::Cut>() && op.as<step::Cut>()->choice == choice;
  });
  return exposes({block.begin(), cut});
}

}  // namespace

bool exposes(std::span<const Op> ops) {
  bool found = false;
  for_each_op(ops, [&](const Op& op) { found |= op.exposes; });
  return found;
}

/// The last step may have made attributed variables, or have ended the calm.
void BodyAnalysis::expose(std::span<const Value> arguments) {
  const Features& features = compilation_.features;
  if (!features.attributed_variables && !features.is_gated) return;
  block_->back().exposes = exposes_ = true;
  const auto is_ground = [&](const Value& value) { return state_.type_of(value)->ground; };
  if (state_.reachable && (features.is_gated || !std::ranges::all_of(arguments, is_ground)))
    state_.exposure.raise({Exposure::Level::exposed, position_});
}

/// The last step may have changed terms in place, or have let other code reach them.
void BodyAnalysis::disturb() {
  if (compilation_.features.mutation == version_.setting.mutation) return;
  is_disturbed_ = true;
  fail();
}

void BodyAnalysis::after_unknown_goal(std::span<const Value> arguments) {
  expose(arguments);
  disturb();
}

void BodyAnalysis::after_builtin(const step::CallBuiltin& call) {
  const Builtin& builtin = *call.builtin;
  if (runs_goals(call) || builtin.has(attributes) || builtin.has(loads_files) ||
      (compilation_.features.is_gated && may_add_rule(call))) {
    after_unknown_goal(call.arguments);
  } else if (state_.reachable && fetches_terms(builtin, state_, call.arguments)) {
    after_unknown_goal(call.arguments);
  } else if (builtin.has(mutates) ||
             (builtin.has(keeps_heap) && !builtin.has(mutates_own) && !stores_atomic(call))) {
    disturb();
  }
}

/// What a failed alternative leaves to the next. Backtracking removes attributes, except from what
/// has been stored for good, and a predicate's clauses seldom share such a term.
void BodyAnalysis::pass_on_exposure(const Block& failed, ChoiceId choice, State& next) const {
  if (!exposes_before_cut(failed, choice)) return;
  const bool shares = choice != ChoiceId::clauses || version_.procedure->is_library;
  const auto level = shares ? Exposure::Level::exposed : Exposure::Level::alarmed;
  if (shares || compilation_.features.is_gated) next.exposure.raise({level, position_});
}

bool BodyAnalysis::starts_exposed(const Procedure& callee, Setting setting,
                                  std::span<const Type> types) const {
  const Features& features = compilation_.features;
  if (state_.exposure.level == Exposure::Level::none) return false;
  if (version_.is_entry || (features.is_gated && !callee.can_be_interpreted)) return true;
  if (!features.attributed_variables || !is_exposed()) return false;
  // nb_setarg/3 can put an attributed variable into any term, from a continuation too.
  return setting.mutation == Mutation::any_values ||
         !std::ranges::all_of(types, [](Type type) { return type == nullptr || type->ground; });
}

/// The version for a call, or the gate before it.
Version& BodyAnalysis::callee_for(Procedure& procedure, const std::vector<Mode>& modes,
                                  std::span<const Type> types) {
  if (version_.guarded != nullptr) return *version_.guarded;
  const auto choose = [&](Mutation mutation) -> Version& {
    Setting setting{version_.setting.world, false, mutation};
    setting.is_exposed = starts_exposed(procedure, setting, types);
    Version& callee = solver_.version_for(procedure, setting, modes, types);
    if (setting.is_exposed && !callee.exposed_by.is_known())
      callee.exposed_by = state_.exposure.cause;
    const bool needs_gate = compilation_.features.is_gated && !setting.is_exposed &&
                            state_.exposure.level != Exposure::Level::none;
    return needs_gate ? solver_.gate_of(callee) : callee;
  };
  const auto is_atomic = [](Type type) { return type == nullptr || type->within(kind::atomic); };
  if (version_.setting.mutation != Mutation::none && std::ranges::all_of(types, is_atomic)) {
    Version& sealed = choose(Mutation::none);
    if (sealed.modes == modes) {
      solver_.note_call(version_, sealed, types);
      if (!sealed.is_disturbed && std::ranges::all_of(sealed.exit_types, is_atomic)) return sealed;
    }
  }
  return choose(version_.setting.mutation);
}

/// ( '$is_calm' -> Version ; Interpreted ). The interpreter's answers have the types of the
/// version, since those hold however the terms are bound.
void BodyAnalysis::gate(const std::vector<Value>& parameters) {
  Procedure& procedure = *version_.procedure;
  Goal ways = make_goal(GoalKind::choice);
  ways.alternatives = {{make_goal(GoalKind::builtin), make_goal(GoalKind::cut),
                        make_goal(GoalKind::call, parameters)},
                       {make_goal(GoalKind::call_by_name, parameters)}};
  ways.alternatives[0][0].builtin = find_builtin(BuiltinRole::tests_calm);
  ways.alternatives[0][2].procedure = &procedure;
  body({ways}, true);
}

/// A closure that is written out in a call of the library is a term that no other code can reach,
/// so its outside stays known in a program with setarg/3.
Type BodyAnalysis::private_type(const Value& closure) {
  if (closure.arity() == 0) {
    const Value& term = state_.resolve(closure);
    const bool has_type = term.is_variable() ? !is_fresh(term) : term.arity() == 0;
    return has_type ? state_.type_of(term) : types_.any();
  }
  std::vector<Type> parts;
  for (const Value& part : closure.all_arguments())
    parts.push_back(part.arity() == 0 || closure.is(":", 2) ? private_type(part) : types_.any());
  return types_.private_form(types_.compound(closure.name, parts));
}

}  // namespace hornc::detail::analysis
