// Calls of procedures and of closures.
#include <algorithm>
#include <utility>

#include "analysis/modes/body_analysis.hpp"
#include "analysis/normal/normaliser.hpp"

namespace hornc::detail::analysis {

void BodyAnalysis::call(Procedure& procedure, const std::vector<Value>& arguments, bool is_last) {
  prepare(compilation_, procedure);
  if (procedure.storage != Storage::code) {
    return call_by_name(*procedure.module, procedure.name, arguments, &procedure);
  }
  // Building an argument may share a fresh variable, so the outputs are what is fresh after that.
  const bool specialises = compilation_.enabled(Optimisation::modes);
  std::vector<Value> values;
  std::set<Variable> seen;
  for (const Value& argument : arguments) {
    const Value term = state_.resolve(argument);
    const bool waits = specialises && is_fresh(term) && seen.insert(term.variable).second;
    const bool is_private = is_mutable() && procedure.is_library && argument.arity() > 0 &&
                            procedure.takes_closure[values.size()] && specialises;
    const Type known = is_private ? private_type(argument) : nullptr;
    values.push_back(waits ? term : operand(argument));
    if (is_private) state_.bind(values.back().variable, known);
  }
  std::vector<Mode> modes;
  std::vector<Type> types(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!is_fresh(values[i])) types[i] = specialises ? state_.type_of(values[i]) : types_.any();
    modes.push_back(types[i] == nullptr ? Mode::out : mode_of(types[i]));
  }
  Version& callee = callee_for(procedure, modes, types);

  step::Call op{.callee = &callee, .is_last = is_last};
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (callee.modes[i] == Mode::out) {
      op.outputs.push_back(values[i].variable);
    } else {
      op.inputs.push_back(operand(values[i]));
      if (types[i] == nullptr) types[i] = types_.any();
    }
  }
  solver_.note_call(version_, callee, types);
  emit(std::move(op));
  after_call(callee, values);
  if (callee.exposes) expose(values);
  if (callee.is_disturbed) disturb();
}

void BodyAnalysis::after_call(const Version& callee, const std::vector<Value>& arguments) {
  if (!callee.can_succeed) return fail();
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (callee.modes[i] == Mode::out) state_.bind(arguments[i].variable, callee.exit_types[i]);
  }
  for (std::size_t i = 0; i < arguments.size(); ++i) refine(arguments[i], callee.exit_types[i]);
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    for (std::size_t cause = 0; cause < std::min<std::size_t>(arguments.size(), 64); ++cause) {
      if (!state_.reachable || state_.type_of(arguments[i])->ground) break;
      if (cause == i || ((callee.grounded_by[i] >> cause) & 1) == 0) continue;
      state_.add_fact({Fact::Kind::grounds, arguments[i].variable, arguments[cause]});
    }
  }
}

void BodyAnalysis::call_by_name(const frontend::Module& module, std::string_view name,
                                const std::vector<Value>& arguments, const Procedure* procedure) {
  const std::vector<Value> values = operands(arguments);
  bool has_one_answer = false;
  if (procedure != nullptr && procedure->storage == Storage::table) {
    has_one_answer = procedure->clauses.size() == 1;
    for (std::size_t i = 0; i < values.size(); ++i) {
      has_one_answer |= procedure->column_is_key[i] && values[i].type->is_bound();
      refine(values[i], procedure->column_types[i]);
    }
  }
  // A goal that the lookup wakes may have more answers.
  has_one_answer &= !is_exposed();
  emit(step::CallByName{&module, name, values, has_one_answer});
  const bool may_have_rules =
      procedure == nullptr || (procedure->storage == Storage::dynamic &&
                               (compilation_.features.stored_rules || procedure->is_library) &&
                               !compilation_.taken_for_facts.contains(procedure->source));
  if (may_have_rules) after_unknown_goal(values);
}

/// The second way of a gate, which adds nothing to what is known of its exits.
void BodyAnalysis::call_interpreter(const std::vector<Value>& arguments) {
  const Procedure& procedure = *version_.procedure;
  const std::vector<Value> values = operands(arguments);
  emit(step::CallByName{procedure.module, procedure.name, values, false, true});
  step::Succeed exit{};
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (version_.modes[i] == Mode::out) exit.outputs.push_back(values[i]);
  }
  emit(std::move(exit));
  fail();
}

/// The closure as an atom or a compound, if its type says which.
std::optional<Value> BodyAnalysis::open_closure(const Value& closure) {
  const Value term = state_.resolve(closure);
  if (!term.is_variable()) return term.is_callable() ? std::optional(term) : std::nullopt;
  if (is_fresh(term) || !compilation_.enabled(Optimisation::closures)) return std::nullopt;
  const Type type = state_.type_of(term);
  if (type->within(kind::atom) && type->atom) {
    return Value::constant(compilation_.nodes().atom(*type->atom));
  }
  if (!type->within(kind::structure) || type->arguments.empty()) return std::nullopt;
  const Value opened = open_structure(type);
  unify(term, opened);
  return opened;
}

void BodyAnalysis::call_closure(const Goal& goal, bool is_last) {
  const frontend::Module* module = goal.module;
  std::optional<Value> closure = open_closure(goal.arguments[0]);
  while (state_.reachable && closure && closure->is(":", 2)) {
    const std::optional<Value> qualifier = open_closure(closure->argument(0));
    if (!qualifier || !qualifier->is_atom()) {
      closure.reset();
      break;
    }
    module = &compilation_.program.module_named(qualifier->name);
    closure = open_closure(closure->argument(1));
  }
  if (!state_.reachable) return;
  if (closure) {
    std::vector<Value> arguments = closure->all_arguments();
    arguments.insert(arguments.end(), goal.arguments.begin() + 1, goal.arguments.end());
    if (is_predicate_call(closure->name, arguments.size())) {
      Body goals =
          Normaliser(compilation_, scope_).plain_call(*module, closure->name, std::move(arguments));
      if (goal.in_condition) mark_as_condition(goals);
      for (std::size_t i = 0; i < goals.size() && state_.reachable; ++i) {
        this->goal(goals[i], is_last && i + 1 == goals.size());
      }
      return;
    }
  }
  const std::vector<Value> values = operands(goal.arguments);
  emit(step::CallClosure{goal.module, values});
  after_unknown_goal(values);
}

}  // namespace hornc::detail::analysis
