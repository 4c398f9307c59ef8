// Translating control constructs and calls.
#include "runtime/bytecode/control_operations.hpp"
#include "runtime/bytecode/term_operations.hpp"
#include "runtime/bytecode/translator.hpp"
#include "runtime/database/body.hpp"

namespace hornc::detail::bytecode {
namespace {

/// The goals after these are built and run as a term. That bounds the recursion here, the size of
/// the frames in all, and what is allocated between two safe points.
constexpr std::size_t most_goals = 500;

/// A deeper goal of \+/1 is not looked at in advance.
constexpr std::size_t deepest_negation = 24;

constexpr Term truth = "true"_atom;
constexpr Term falsity = "fail"_atom;

bool is_if_then(Term term) {
  return has_functor(term, "->"_atom / 2) || has_functor(term, "*->"_atom / 2);
}

}  // namespace

Translator::Translator(Machine& m, Routine& routine, Origin origin)
    : m_(m),
      routine_(routine),
      clause_(routine.clause()),
      origin_(origin),
      failure_(code_.new_label()),
      homes_(clause_.variable_count) {}

void Translator::run(const RulePlaces* places) {
  if (places != nullptr) find_places(*places);
  const std::size_t arity = arity_of(routine_.functor);
  const std::size_t barrier = new_variable();
  homes_[barrier] = m_.arguments + arity;
  if (m_.state->observer != nullptr) code_.add(Locate{});
  head();
  goal(clause_.is_rule ? clause_.cells() + arity : &truth,
       {routine_.module, barrier, false, true, {}});
  code_.place(failure_);
  code_.add(Fail{});
  routine_.code = code_.finish();
}

/// The variables of a goal, and the barrier if it may cut.
VariableSet Translator::uses(Cell goal, const Context& context) const {
  VariableSet used;
  image::for_each_cell(clause_, goal, [&](Term cell) {
    if (is_variable(cell)) used.add(image::variable_number(cell));
    if (is_atom(cell) && name_of(as_functor(cell)) == "!"_atom) used.add(context.barrier);
  });
  return used;
}

/// Whether call/1 of a term does what its goals would do if they stood in a condition.
bool Translator::is_fixed(Cell goal, std::size_t depth) const {
  const Term term = at(goal);
  if (!is_transparent_control(term)) return is_callable(term);
  return depth < deepest_negation && functor_of(term) != "|"_atom / 2 &&
         is_fixed(part(goal, 0), depth + 1) && is_fixed(part(goal, 1), depth + 1);
}

std::vector<Register> Translator::live(const VariableSet& later) {
  std::vector<Register> registers;
  later.for_each([&](std::size_t variable) {
    if (path_.seen.contains(variable)) registers.push_back(home(variable));
  });
  return registers;
}

void Translator::goal(Cell cell, const Context& context) {
  if (!path_.is_reachable) return;
  temporary_count_ = 0;
  note_place(cell);
  if (++goal_count_ > most_goals && is_transparent_control(at(cell))) {
    call_body(cell, context);
  } else if (!control(cell, context) && !builtin(cell, context)) {
    call(cell, context);
  }
}

/// False if the goal is no control construct.
bool Translator::control(Cell cell, const Context& context) {
  const Term term = at(cell);
  const Functor functor = principal_functor(term);
  if (term == truth) {
    succeed(context);
  } else if (term == falsity || term == "false"_atom) {
    fail(context);
  } else if (term == "!"_atom) {
    routine_.commits |= path_.is_opening;
    cut(context.barrier, context);
    succeed(context);
  } else if (functor == ","_atom / 2) {
    conjunction(cell, context);
  } else if (functor == ";"_atom / 2) {
    disjunction(cell, context);
  } else if (is_if_then(term)) {
    conditional({part(cell, 0), part(cell, 1), &falsity, name_of(term) == "*->"_atom}, context);
  } else if (functor == "\\+"_atom / 1) {
    conditional({part(cell, 0), &falsity, &truth, false}, context);
  } else if (functor == ":"_atom / 2 && is_atom(*part(cell, 0))) {
    Context inner = context;
    inner.module = *part(cell, 0);
    goal(part(cell, 1), inner);
  } else if (functor == ":"_atom / 2 || arity_of(functor) > max_procedure_arity) {
    call_body(cell, context);
  } else if (functor == "!"_atom / 1 && origin_ == Origin::built_goal) {
    call_body(part(cell, 0), context);
  } else if (is_structure(term) && name_of(term) == "call"_atom) {
    call_closure(part(cell, 0), cell, context);
  } else {
    return false;
  }
  return true;
}

void Translator::conjunction(Cell cell, const Context& context) {
  std::vector<Cell> goals;
  for (; has_functor(at(cell), ","_atom / 2) && goals.size() < most_goals; cell = part(cell, 1))
    goals.push_back(part(cell, 0));
  std::vector<VariableSet> later(goals.size());
  later.back() = context.later | uses(cell, context);
  for (std::size_t i = goals.size() - 1; i > 0; --i)
    later[i - 1] = later[i] | uses(goals[i], context);
  for (std::size_t i = 0; i < goals.size(); ++i) {
    goal(goals[i],
         {context.module, context.barrier, context.in_condition, false, std::move(later[i])});
  }
  goal(cell, context);
}

void Translator::disjunction(Cell cell, const Context& context) {
  const Cell left = part(cell, 0);
  const Cell right = part(cell, 1);
  if (is_if_then(at(left))) {
    return conditional({part(left, 0), part(left, 1), right, name_of(at(left)) == "*->"_atom},
                       context);
  }
  const VariableSet used = uses(cell, context);
  const Target otherwise = code_.new_label();
  wake(context.later | used, context.in_condition);
  push_choice(otherwise, context.later | uses(right, context), temporary());
  two_ways(Path(path_), otherwise, used, context,
           [&](bool is_first) { goal(is_first ? left : right, context); });
}

void Translator::conditional(const Conditional& parts, const Context& context) {
  const VariableSet in_then = uses(parts.then, context);
  const VariableSet in_else = uses(parts.otherwise, context);
  const VariableSet used = variables_in(parts.condition) | in_then | in_else;
  const Target otherwise = code_.new_label();
  wake(context.later | used, context.in_condition);
  path_.is_opening = false;
  const Path entry = path_;
  if (is_test(parts.condition, context.module)) {
    test(parts.condition, otherwise);
  } else {
    rule_out(parts.condition, otherwise);
    const std::size_t before = new_variable();
    Context inner{context.module, new_variable(), true, false, context.later | in_then};
    push_choice(otherwise, context.later | in_else, home(before));
    if (parts.is_soft || uses(parts.condition, inner).contains(inner.barrier))
      code_.add(MarkChoice{home(inner.barrier)});
    inner.later.add(parts.is_soft ? inner.barrier : before);
    // Only the goal of \+/1 has not been converted.
    if (parts.otherwise == &truth && !is_fixed(parts.condition)) {
      call_closure(parts.condition, nullptr, inner);
    } else {
      goal(parts.condition, inner);
    }
    if (path_.is_reachable && parts.is_soft) {
      wake(inner.later, true);
      code_.add(SoftCut{home(inner.barrier)});
    } else if (path_.is_reachable) {
      cut(before, inner);
    }
  }
  two_ways(entry, otherwise, used, context,
           [&](bool is_first) { goal(is_first ? parts.then : parts.otherwise, context); });
}

void Translator::push_choice(Target otherwise, const VariableSet& needed, Register before) {
  path_.is_opening = false;
  code_.add_with_list<longest_unrolled>(
      live(needed), [&]<std::size_t Length>() { return PushChoice<Length>{before, otherwise}; });
}

/// Writes two branches, the second at `otherwise` and from the state `entry`, and joins them. Each
/// gives a value to those `used` variables that are needed later.
void Translator::two_ways(const Path& entry, Target otherwise, const VariableSet& used,
                          const Context& context, const std::function<void(bool)>& write) {
  const Target end = code_.new_label();
  Path joined{entry.seen, false, false, false};
  for (const bool is_first : {true, false}) {
    if (!is_first) {
      code_.place(otherwise);
      if (m_.state->observer != nullptr) code_.add(Locate{});
      path_ = entry;
    }
    write(is_first);
    if (!path_.is_reachable) continue;
    used.for_each([&](std::size_t variable) {
      if (!context.later.contains(variable)) return;
      if (path_.seen.add(variable)) code_.add(NewVariable{home(variable)});
      joined.seen.add(variable);
    });
    joined.is_reachable = true;
    joined.may_have_woken |= path_.may_have_woken;
    if (is_first) code_.add(Jump{end});
  }
  code_.place(end);
  path_ = joined;
}

void Translator::cut(std::size_t barrier, const Context& context) {
  VariableSet needed = context.later;
  needed.add(barrier);
  wake(needed, context.in_condition);
  code_.add(Cut{home(barrier)});
}

void Translator::wake(const VariableSet& later, bool in_condition) {
  if (!std::exchange(path_.may_have_woken, false)) return;
  const Target after = code_.new_label();
  code_.add(SkipWaking{after});
  push_frame(after, later, in_condition);
  code_.add(Wake{});
  code_.place(after);
}

void Translator::push_frame(Target after, const VariableSet& later, bool in_condition) {
  code_.add_with_list<longest_unrolled>(
      live(later), [&]<std::size_t Length>() { return PushFrame<Length>{{after, in_condition}}; });
}

/// Writes a call whose operands are ready, with its continuation.
void Translator::ending_in_call(const Context& context, const std::function<void()>& write) {
  const Target after = code_.new_label();
  if (!context.is_last) push_frame(after, context.later, context.in_condition);
  write();
  code_.place(after);
  path_.may_have_woken = path_.is_opening = false;
  path_.is_reachable = !context.is_last;
}

void Translator::call(Cell cell, const Context& context) {
  const std::vector<Operand> terms = arguments(cell);
  const Callee& callee = database(m_).callee(context.module, principal_functor(at(cell)));
  ending_in_call(context, [&] {
    code_.add_with_list<longest_unrolled>(
        terms, [&]<std::size_t Length>() { return Call<Length>{&callee}; });
  });
}

/// The extra arguments are those after the first of `goal`, if there is one.
void Translator::call_closure(Cell closure, Cell goal, const Context& context) {
  wake(context.later | variables_in(goal != nullptr ? goal : closure), context.in_condition);
  Term module = context.module;
  for (; has_functor(at(closure), ":"_atom / 2) && is_atom(*part(closure, 0));
       closure = part(closure, 1))
    module = *part(closure, 0);
  const Operand term = operand(closure);
  const std::vector<Operand> extra = goal != nullptr ? arguments(goal, 1) : std::vector<Operand>();
  ending_in_call(context, [&] {
    code_.add_with_list<3>(extra,
                           [&]<std::size_t Length>() { return CallGoal<Length>{term, module}; });
  });
}

void Translator::call_body(Cell body, const Context& context) {
  VariableSet used = uses(body, context);
  if (is_variable(*body)) used.add(context.barrier);
  wake(context.later | used, context.in_condition);
  const CallBody operation{operand(body), context.module,
                           used.contains(context.barrier) ? home(context.barrier) : &nil};
  ending_in_call(context, [&] { code_.add(operation); });
}

/// Ends a goal that has made no call.
void Translator::succeed(const Context& context) {
  if (!context.is_last) return;
  code_.add(Proceed{});
  path_.is_reachable = false;
}

void Translator::fail(const Context& context) {
  wake({}, context.in_condition);
  code_.add(Fail{});
  path_.is_reachable = false;
}

}  // namespace hornc::detail::bytecode
