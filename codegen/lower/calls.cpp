// Calls, last calls and exits.
#include <algorithm>

#include "analysis/control/effects.hpp"
#include "codegen/linear/names.hpp"
#include "codegen/lower/lowering.hpp"

namespace hornc::detail::codegen {
namespace {

using analysis::Mode;
using analysis::Op;
using analysis::Variable;

bool recurses(const analysis::Version* callee, const analysis::Version& caller) {
  return callee != nullptr && callee->component == caller.component;
}

/// Whether the steps after a recursive call may allocate before they reach a safe point. On the way
/// back from a deep recursion, that would go unchecked at every level.
bool allocates_unchecked(std::span<const Op> rest, const analysis::Version& caller) {
  for (const Op& op : rest) {
    if (recurses(callee_of(op), caller)) return false;
    if (const auto* const exit = op.as<step::Succeed>()) {
      const auto is_built = [](const analysis::Value& value) { return value.is_compound(); };
      const auto is_passed = [](bool by_destination) { return by_destination; };
      return &op != rest.data() || !exit->fresh.empty() ||
             std::ranges::any_of(exit->outputs, is_built) ||
             std::ranges::any_of(caller.by_destination, is_passed);
    }
    if (!op.is<step::Clause, step::Load, step::Evaluate>()) return true;
  }
  return true;
}

/// The outputs of a call, by the way in which they come back.
struct Outputs {
  std::vector<Variable> results;
  std::vector<Variable> by_destination;
};

Outputs outputs_of(const Op& op) {
  Outputs outputs;
  const auto* const call = op.as<step::Call>();
  for (std::size_t i = 0; call != nullptr && i < call->outputs.size(); ++i)
    (call->callee->by_destination[i] ? outputs.by_destination : outputs.results)
        .push_back(call->outputs[i]);
  return outputs;
}

std::string_view called_name(const Op& op) {
  if (const auto* const call = op.as<step::Call>()) return call->callee->procedure->name;
  if (const auto* const call = op.as<step::CallBuiltin>()) return call->builtin->name;
  const auto* const lookup = op.as<step::CallByName>();
  return lookup != nullptr ? lookup->name : "";
}

/// Whether an exit can be prepared before the call: its results are the first of the call's, and
/// what it passes by destination depends on none of those.
bool can_precede(const step::Succeed& exit, const std::vector<bool>& by_destination,
                 const std::vector<Variable>& results) {
  std::size_t passed = 0;
  bool fits = true;
  for (std::size_t i = 0; i < exit.outputs.size(); ++i) {
    const analysis::Value& output = exit.outputs[i];
    if (!by_destination[i]) {
      fits = fits && passed < results.size() && output.is_variable() &&
             output.variable == results[passed++];
      continue;
    }
    for_each_variable(
        output, [&](Variable part) { fits = fits && std::ranges::count(results, part) == 0; });
  }
  return fits;
}

}  // namespace

Label Lowering::new_continuation(std::string hint, std::size_t results) {
  const Label label = routine_.new_label(std::move(hint), LabelInfo::Kind::continuation);
  routine_.labels.back().next = next_.value_or(Slot{});
  routine_.labels.back().results = results;
  return label;
}

/// A callee takes it that the arguments that it knows to be bound are dereferenced.
Expressions Lowering::inputs_of(const step::Call& call) {
  Expressions inputs;
  for (const Mode mode : call.callee->modes) {
    if (mode == Mode::out) continue;
    const Value& operand = call.inputs[inputs.size()];
    inputs.push_back(mode == Mode::any ? term(operand) : dereferenced(operand));
  }
  return inputs;
}

void Lowering::before_recursion(const step::Call& call) {
  if (!recurses(call.callee, version_) || std::exchange(path_.has_polled, true)) return;
  perform(runtime::check_stack());
  emit(instruction::SafePoint{});
}

void Lowering::call_plain(const step::Call& op, std::span<const Op> rest) {
  const Version& callee = *op.callee;
  before_recursion(op);
  Expression call(node::Call{&callee}, inputs_of(op));
  const Type type = result_type_of(callee);
  std::optional<Slot> result;
  if (type == type::term) {
    result = slot_of(op.outputs[0]);
  } else if (type != type::nothing) {
    result = new_slot(type == type::boolean ? "ok" : "outputs", type);
  }
  emit(instruction::Assign{result, std::move(call)});
  for (std::size_t i = 0; result && i < type.count; ++i)
    define(op.outputs[i], Expression(node::Member{i}, {*result}), false);
  const bool may_branch =
      callee.effects.can_fail && failure() != Label::give_up && failure() != Label::backtrack;
  if (recurses(op.callee, version_) && (may_branch || allocates_unchecked(rest, *member_->version)))
    emit(instruction::SafePoint{});
  if (result && callee.effects.can_fail) {
    require(type == type::boolean
                ? Expression(*result)
                : compare(slot_of(op.outputs[0]), Relation::unequal, node::Special::no_term));
  }
  if (callee.effects.binds) note_bindings();
}

Expressions Lowering::terms(std::span<const Value> values) {
  Expressions result;
  for (const Value& value : values) result.push_back(term(value));
  return result;
}

/// A built-in that leaves no choice point, or a lookup that wants one answer.
void Lowering::call_builtin(const Op& op) {
  const auto* const builtin = op.as<step::CallBuiltin>();
  if (builtin != nullptr && builtin->builtin->role == BuiltinRole::tests_calm)
    return require(runtime::is_calm());
  const auto call = [&]() -> Expression {
    if (builtin != nullptr) return {node::CallBuiltin{builtin->builtin}, terms(builtin->arguments)};
    const auto& lookup = std::get<step::CallByName>(op);
    perform(runtime::set_arguments(terms(lookup.arguments)));
    return (lookup.is_own ? runtime::call_own_once : runtime::call_procedure_once)(
        {node::Atom{lookup.module->name}, node::Functor{lookup.name, lookup.arguments.size()}});
  };
  const Slot succeeded = temporary("ok", type::boolean, call());
  if (effects_of(op).can_fail) require(succeeded);
  note_bindings();
}

/// The call of a generator with the given continuation, after any steps that set its arguments.
Expression Lowering::generator_call(const Op& op, const Expression& next,
                                    std::span<const Expression> destinations) {
  if (const auto* const own = op.as<step::Call>()) {
    Expressions arguments = inputs_of(*own);
    arguments.insert(arguments.begin(), next);
    arguments.insert(arguments.end(), destinations.begin(), destinations.end());
    return {node::Call{own->callee}, std::move(arguments)};
  }
  if (op.is<step::Wake>()) return runtime::wake({next});
  const std::span<const Value> arguments =
      operands_of(op).subspan(op.is<step::CallClosure>() ? 1 : 0);
  if (!arguments.empty()) perform(runtime::set_arguments(terms(arguments)));
  if (const auto* const builtin = op.as<step::CallBuiltin>())
    return {node::CallBuiltin{builtin->builtin}, {next}};
  if (const auto* const lookup = op.as<step::CallByName>()) {
    return (lookup->is_own ? runtime::call_own : runtime::call_procedure)(
        {next, node::Atom{lookup->module->name}, node::Functor{lookup->name, arguments.size()}});
  }
  const auto& closure = std::get<step::CallClosure>(op);
  return runtime::call_goal({next, node::Atom{closure.module->name}, term(closure.arguments[0]),
                             node::Integer{arguments.size()}});
}

void Lowering::call_generator(const Op& op) {
  const Label end = routine_.new_label("woken");
  if (op.is<step::Wake>())
    jump_if(compare(runtime::pending_wakeups(), Relation::equal, node::Atom{"[]"}), end);
  const auto [results, by_destination] = outputs_of(op);
  Expressions destinations;
  for (const Variable output : by_destination) {
    Variables undefined{output};
    destinations.push_back(build(Value::of(output), undefined));
  }
  const std::string_view called = called_name(op);
  const Label after =
      new_continuation("after_" + identifier(called.empty() ? "call" : called), results.size());
  routine_.labels.back().is_rare = op.is<step::Wake>() && !op.in_condition;
  Expression frame = node::Frame{after};
  if (op.in_condition) frame = runtime::in_condition({frame});
  emit(instruction::Return{generator_call(op, frame, destinations)});
  place(after);
  for (std::size_t i = 0; i < results.size(); ++i) define(results[i], node::Argument{i}, false);
  place(end);
  note_bindings();
  note_choice_points();
  path_.has_polled = false;
}

void Lowering::deliver(const Value& output, Slot destination, Variables& undefined) {
  if (output.is_variable() && undefined.erase(output.variable) != 0) {
    define(output.variable, destination, false);
  } else {
    perform((next_ ? runtime::bind : runtime::deliver)({destination, build(output, undefined)}));
  }
}

/// Binds this version's destinations ahead of its last call, and returns those for the callee.
Expressions Lowering::pass_destinations(const Op& op, const step::Succeed& exit) {
  Variables undefined(exit.fresh.begin(), exit.fresh.end());
  const std::vector<Variable> passed = outputs_of(op).by_destination;
  undefined.insert(passed.begin(), passed.end());
  for (std::size_t i = 0; i < exit.outputs.size(); ++i) {
    if (const std::optional<Slot>& destination = member_->destinations[i])
      deliver(exit.outputs[i], *destination, undefined);
  }
  Expressions destinations;
  for (const Variable variable : passed)
    destinations.push_back(build(Value::of(variable), undefined));
  return destinations;
}

Expressions Lowering::next_round(const step::Call& call) {
  const Version& callee = *call.callee;
  if (!callee.rounds) return inputs_of(call);
  Expressions values;
  for (const Variable variable : callee.rounds->variables) {
    const Value& next = call.inputs[values.size()];
    if (member_->unboxed.contains(variable)) {
      values.push_back(float_number(next));
    } else {
      const std::size_t index = index_of(variable);
      const bool is_bound_input = index < callee.modes.size() && callee.modes[index] != Mode::any;
      values.push_back(is_bound_input ? dereferenced(next) : term(next));
    }
  }
  return values;
}

void Lowering::loop_back(const step::Call& op, std::span<const Expression> destinations) {
  Expressions values = next_round(op);
  values.insert(values.end(), destinations.begin(), destinations.end());
  const Member& callee = member_for(*op.callee);
  std::vector<Slot> parameters = callee.carried;
  for (const std::optional<Slot>& destination : callee.destinations) {
    if (destination) parameters.push_back(*destination);
  }
  // All the assignments happen at once, so a value that an earlier one would spoil is put aside.
  for (std::size_t i = 0; i < values.size(); ++i) {
    const auto is_spoilt = [&](Slot slot) {
      return std::find(parameters.begin(), parameters.begin() + static_cast<std::ptrdiff_t>(i),
                       slot) != parameters.begin() + static_cast<std::ptrdiff_t>(i);
    };
    if (std::ranges::none_of(slots_in(values[i]), is_spoilt)) continue;
    const Type type = routine_[parameters[i]].type;
    values[i] = temporary(type == type::term ? "t" : "x", type, values[i]);
  }
  std::vector<Slot> changed;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (values[i].is_slot(parameters[i])) continue;
    assign(parameters[i], values[i]);
    changed.push_back(parameters[i]);
  }
  // What changes counts as live, so that a loop that only hoards data still runs out of memory.
  if (!path_.has_polled) emit(instruction::SafePoint{changed});
  if (top_) assign(*top_, node::Special::heap_top);
  jump(callee.start);
}

/// Writes a call and the exit after it as one jump, if they can be.
bool Lowering::last_call(const Op& op, const step::Succeed& exit) {
  if (!is_call(op)) return false;
  const auto* const own = op.as<step::Call>();
  const std::vector<bool>& by_destination = member_->version->by_destination;
  if (next_) {
    if (!effects_of(op).is_generator || !can_precede(exit, by_destination, outputs_of(op).results))
      return false;
    const Expressions destinations = pass_destinations(op, exit);
    emit(instruction::Return{generator_call(op, *next_, destinations)});
  } else if (own == nullptr) {
    return false;
  } else if (own->callee->loop == version_.loop) {
    loop_back(*own, pass_destinations(op, exit));
  } else {
    const bool has_destinations =
        std::ranges::any_of(results_, [](const auto& slot) { return slot.has_value(); });
    if (has_destinations || result_type_of(*own->callee) != result_type_of(version_) ||
        !can_precede(exit, by_destination, own->outputs) ||
        exit.outputs.size() != own->outputs.size() ||
        std::ranges::count(by_destination, true) != 0) {
      return false;
    }
    before_recursion(*own);
    emit(instruction::Return{Expression(node::Call{own->callee}, inputs_of(*own))});
  }
  path_.is_reachable = false;
  return true;
}

void Lowering::succeed(const step::Succeed& exit) {
  Variables undefined(exit.fresh.begin(), exit.fresh.end());
  Expressions values;
  for (std::size_t i = 0; i < exit.outputs.size(); ++i) {
    if (const std::optional<Slot>& destination = member_->destinations[i]) {
      deliver(exit.outputs[i], *destination, undefined);
    } else {
      values.push_back(build(exit.outputs[i], undefined));
    }
  }
  path_.is_reachable = false;
  if (next_) {
    values.insert(values.begin(), *next_);
    return emit(instruction::Return{runtime::proceed(std::move(values))});
  }
  for (std::size_t i = 0; i < results_.size(); ++i) {
    if (const std::optional<Slot>& result = results_[i]) {
      values.insert(values.begin() + static_cast<std::ptrdiff_t>(i), runtime::deref({*result}));
    }
  }
  instruction::Return answer;
  if (result_type_of(version_) == type::boolean) answer.value = node::Special::success;
  if (values.size() == 1) answer.value = values[0];
  if (values.size() > 1) answer.value = Expression(node::Bundle{}, values);
  emit(std::move(answer));
}

}  // namespace hornc::detail::codegen
