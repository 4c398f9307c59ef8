// Calls, last calls and exits.
#include <fmt/format.h>

#include <algorithm>

#include "analysis/control/effects.hpp"
#include "codegen/lower/lowering.hpp"
#include "codegen/print/text.hpp"

namespace hornc::detail::codegen {
namespace {

using analysis::Mode;
using analysis::Op;
using analysis::Variable;
using Kind = Instruction::Kind;

Expression name_of(const Symbol& symbol) { return {symbol.name, {}, {&symbol}}; }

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
  const Label label = new_label(std::move(hint), LabelInfo::Kind::continuation);
  routine_.labels.back().next = next_.value_or(Slot{});
  routine_.labels.back().results = results;
  return label;
}

/// A callee takes it that the arguments that it knows to be bound are dereferenced.
std::vector<Expression> Lowering::inputs_of(const step::Call& call) {
  std::vector<Expression> inputs;
  for (const Mode mode : call.callee->modes) {
    if (mode == Mode::out) continue;
    const Value& operand = call.inputs[inputs.size()];
    inputs.push_back(mode == Mode::any ? term(operand) : dereferenced(operand));
  }
  return inputs;
}

void Lowering::before_recursion(const step::Call& call) {
  if (!recurses(call.callee, version_) || std::exchange(path_.has_polled, true)) return;
  emit(Kind::assign, {"check_stack(m)"});
  emit(Kind::safe_point);
}

void Lowering::call_plain(const step::Call& op, std::span<const Op> rest) {
  const Version& callee = *op.callee;
  before_recursion(op);
  std::vector<Expression> arguments = inputs_of(op);
  arguments.insert(arguments.begin(), {"m"});
  const Expression value = call(name_of(symbols_.function(callee)), arguments);
  const std::string type = result_type_of(callee);
  std::optional<Slot> target;
  if (type != "void")
    target =
        type == "Term" ? slot_of(op.outputs[0]) : new_slot(type == "bool" ? "ok" : "outputs", type);
  Instruction& instruction = emit(Kind::assign, value);
  instruction.target = target;
  instruction.collects = callee.effects.collects;
  instruction.allocates = true;
  const Expression result = target ? use(*target) : Expression{};
  for (std::size_t i = 0; op.outputs.size() > 1 && i < op.outputs.size(); ++i) {
    define(op.outputs[i], compose(fmt::format("{{}}.at[{}]", i), {result}), false);
  }
  const bool may_branch =
      callee.effects.can_fail && failure() != Label::give_up && failure() != Label::backtrack;
  if (recurses(op.callee, version_) && (may_branch || allocates_unchecked(rest, *member_->version)))
    emit(Kind::safe_point);
  if (callee.effects.can_fail) {
    require(type == "bool" ? Test::of(result)
                           : Test::comparing(use(slot_of(op.outputs[0])), "!=", {"Term::none"}));
  }
  if (callee.effects.binds) note_bindings();
}

void Lowering::call_builtin(const Op& op) {
  std::vector<Expression> arguments{{"m"}};
  const auto* const builtin = op.as<step::CallBuiltin>();
  if (builtin != nullptr) arguments.push_back(symbols_.builtin(*builtin->builtin));
  for (const Value& operand : operands_of(op)) arguments.push_back(term(operand));
  Expression value = call({builtin != nullptr ? "call_builtin" : "set_arguments"}, arguments);
  if (const auto* const lookup = op.as<step::CallByName>()) {
    emit(Kind::assign, value);
    value = {fmt::format("call_procedure_once(m, {}, {})", symbols_.atom(lookup->module->name),
                         symbols_.functor(lookup->name, lookup->arguments.size()))};
  }
  const Slot succeeded = new_slot("ok", "bool");
  Instruction& instruction = assign(succeeded, value);
  instruction.is_pure = false;
  instruction.allocates = true;
  // A built-in that runs goals keeps the terms of its callers in place.
  instruction.collects = builtin == nullptr;
  if (effects_of(op).can_fail) require(Test::of(use(succeeded)));
  note_bindings();
}

std::vector<Expression> Lowering::generator_arguments(const step::Call& call,
                                                      const Expression& next,
                                                      std::span<const Expression> destinations) {
  std::vector<Expression> arguments = inputs_of(call);
  arguments.insert(arguments.begin(), next);
  arguments.insert(arguments.end(), destinations.begin(), destinations.end());
  return arguments;
}

/// The call of a generator with the given continuation, after any steps that set its arguments.
Expression Lowering::generator_call(const Op& op, const Expression& next,
                                    std::span<const Expression> destinations) {
  if (const auto* const own = op.as<step::Call>()) {
    std::vector<Expression> arguments = generator_arguments(*own, next, destinations);
    arguments.insert(arguments.begin(), {"m"});
    return call(name_of(symbols_.function(*own->callee)), arguments);
  }
  if (op.is<step::Wake>()) return compose("wake(m, {})", {next});
  std::vector<Expression> arguments{{"m"}};
  for (const Value& operand : operands_of(op).subspan(op.is<step::CallClosure>() ? 1 : 0))
    arguments.push_back(term(operand));
  if (arguments.size() > 1) emit(Kind::assign, call({"set_arguments"}, arguments));
  if (const auto* const builtin = op.as<step::CallBuiltin>())
    return compose("call_builtin(m, {}, {})", {symbols_.builtin(*builtin->builtin), next});
  if (const auto* const lookup = op.as<step::CallByName>()) {
    return compose("call_procedure(m, {}, {}, {})",
                   {next,
                    {symbols_.atom(lookup->module->name)},
                    {symbols_.functor(lookup->name, lookup->arguments.size())}});
  }
  const auto& closure = std::get<step::CallClosure>(op);
  return compose("call_goal(m, {}, {}, {}, {})", {next,
                                                  {symbols_.atom(closure.module->name)},
                                                  term(closure.arguments[0]),
                                                  {std::to_string(arguments.size() - 1)}});
}

void Lowering::call_generator(const Op& op) {
  const Label end = new_label("woken");
  if (op.is<step::Wake>()) jump_if(Test::comparing({"pending_wakeups(m)"}, "==", {"nil"}), end);
  const auto [results, by_destination] = outputs_of(op);
  std::vector<Expression> destinations;
  for (const Variable output : by_destination) {
    Variables undefined{output};
    destinations.push_back(build(Value::of(output), undefined));
  }
  const std::string_view called = called_name(op);
  const Label after =
      new_continuation("after_" + identifier(called.empty() ? "call" : called), results.size());
  emit(Kind::exit, generator_call(op, {std::string(1, frame_placeholder)}, destinations)).label =
      after;
  place(after);
  for (std::size_t i = 0; i < results.size(); ++i)
    define(results[i], {fmt::format("m.arguments[{}]", i)}, false);
  place(end);
  note_bindings();
  note_choice_points();
  path_.has_polled = false;
}

void Lowering::deliver(const Value& output, Slot destination, Variables& undefined) {
  if (output.is_variable() && undefined.erase(output.variable) != 0) {
    define(output.variable, use(destination), false);
  } else {
    emit(Kind::assign, compose(next_ ? "bind(m, {}, {})" : "deliver(m, {}, {})",
                               {use(destination), build(output, undefined)}));
  }
}

/// Binds this version's destinations ahead of its last call, and returns those for the callee.
std::vector<Expression> Lowering::pass_destinations(const Op& op, const step::Succeed& exit) {
  Variables undefined(exit.fresh.begin(), exit.fresh.end());
  const std::vector<Variable> passed = outputs_of(op).by_destination;
  undefined.insert(passed.begin(), passed.end());
  for (std::size_t i = 0; i < exit.outputs.size(); ++i) {
    if (const std::optional<Slot>& destination = member_->destinations[i])
      deliver(exit.outputs[i], *destination, undefined);
  }
  std::vector<Expression> destinations;
  for (const Variable variable : passed)
    destinations.push_back(build(Value::of(variable), undefined));
  return destinations;
}

std::vector<Expression> Lowering::next_round(const step::Call& call) {
  const Version& callee = *call.callee;
  if (!callee.rounds) return inputs_of(call);
  std::vector<Expression> values;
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
  std::vector<Expression> values = next_round(op);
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
    if (std::ranges::none_of(values[i].uses, is_spoilt)) continue;
    const std::string type = routine_[parameters[i]].type;
    const Slot aside = new_slot(type == "Term" ? "t" : "x", type);
    assign(aside, values[i]);
    values[i] = use(aside);
  }
  std::vector<Slot> changed;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (values[i].text == routine_[parameters[i]].name) continue;
    assign(parameters[i], values[i]);
    changed.push_back(parameters[i]);
  }
  // What changes counts as live, so that a loop that only hoards data still runs out of memory.
  if (!path_.has_polled) emit(Kind::safe_point).value.uses = changed;
  if (top_) assign(*top_, {"m.heap"});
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
    const std::vector<Expression> destinations = pass_destinations(op, exit);
    emit(Kind::exit, generator_call(op, use(*next_), destinations));
    if (callee_of(op) == &version_) {
      // The call has dereferenced its inputs, so this writes no steps.
      routine_.code.back().own_arguments = generator_arguments(*own, use(*next_), destinations);
    }
  } else if (own == nullptr) {
    return false;
  } else if (own->callee->loop == version_.loop) {
    loop_back(*own, pass_destinations(op, exit));
  } else {
    const bool has_destinations =
        std::ranges::any_of(results_, [](const auto& slot) { return slot.has_value(); });
    if (has_destinations || result_type_of(*own->callee) != routine_.result_type ||
        !can_precede(exit, by_destination, own->outputs) ||
        exit.outputs.size() != own->outputs.size() ||
        std::ranges::count(by_destination, true) != 0) {
      return false;
    }
    before_recursion(*own);
    std::vector<Expression> arguments = inputs_of(*own);
    arguments.insert(arguments.begin(), {"m"});
    emit(Kind::exit, call(name_of(symbols_.function(*own->callee)), arguments));
  }
  path_.is_reachable = false;
  return true;
}

void Lowering::succeed(const step::Succeed& exit) {
  Variables undefined(exit.fresh.begin(), exit.fresh.end());
  std::vector<Expression> values;
  for (std::size_t i = 0; i < exit.outputs.size(); ++i) {
    if (const std::optional<Slot>& destination = member_->destinations[i]) {
      deliver(exit.outputs[i], *destination, undefined);
    } else {
      values.push_back(build(exit.outputs[i], undefined));
    }
  }
  path_.is_reachable = false;
  if (next_) {
    values.insert(values.begin(), {{"m"}, use(*next_)});
    emit(Kind::exit, call({"proceed"}, values));
    return;
  }
  for (std::size_t i = 0; i < results_.size(); ++i) {
    if (const std::optional<Slot>& result = results_[i]) {
      values.insert(values.begin() + static_cast<std::ptrdiff_t>(i),
                    compose("deref({})", {use(*result)}));
    }
  }
  Expression result{routine_.result_type == "bool" ? "true" : ""};
  if (values.size() == 1) result = values[0];
  if (values.size() > 1) {
    result = call({}, values);
    result.text = fmt::format("{{{{{}}}}}", result.text.substr(1, result.text.size() - 2));
  }
  emit(Kind::exit, result);
}

}  // namespace hornc::detail::codegen
