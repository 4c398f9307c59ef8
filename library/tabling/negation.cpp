// Negation under the well-founded semantics, and the delays that it leaves.
#include "library/tabling/evaluation.hpp"
#include "runtime/builtins/table.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/interpreter/resolve.hpp"

namespace hornc::detail {

Next negated_call(Machine& m, Term /*frame*/) {
  system_error(m, "tnot/1 has called a predicate that is no longer tabled");
}

Next call_not_exists(Machine& m, Term k, Term module, Term goal) {
  const Term key = structure(m, "tabled_call"_atom, structure(m, ":"_atom, module, goal));
  return call_table(m, k, {module, key, goal, "any"_atom}, Use::negation);
}

namespace builtin {

/// The goal is false, or is delayed as undefined. For a goal that is not tabled, this is \+/1.
Next tnot(Machine& m, Term k) {
  Term module = "user"_atom;
  const Term goal = must_be_callable(m, strip_module(m.arguments[0], module));
  const Procedure* const procedure = resolve(m, module, principal_functor(goal));
  if (procedure == nullptr || !procedure->is_tabled)
    return call_goal(m, k, module, structure(m, "\\+"_atom, goal), 0);
  service<Tables>(m).is_negating = true;
  return call_goal(m, continuation(m, negated_call, k), module, goal, 0);
}

/// As tnot/1, for any goal. One that is not tabled gets a table.
Next not_exists(Machine& m, Term k) {
  Term module = "user"_atom;
  const Term goal = must_be_callable(m, strip_module(m.arguments[0], module));
  const Procedure* const procedure = resolve(m, module, principal_functor(goal));
  if (procedure != nullptr && procedure->is_tabled) return tnot(m, k);
  ready_tables(m);
  return call_not_exists(m, k, module, goal);
}

/// Succeeds with the third truth value.
bool undefined(Machine& m) {
  service<Tables>(m).delays.add(m, {});
  return true;
}

/// Exchanges the delays of the running derivation, which are lists of integers, newest first.
bool swap_delays(Machine& m, Term old_delays, Term new_delays) {
  DelayList& delays = service<Tables>(m).delays;
  if (!unify(m, old_delays, delays.list())) return false;
  delays.set(m, deref(new_delays));
  return true;
}

}  // namespace builtin

std::span<const Builtin> negation_builtins() {
  constexpr unsigned delays = effects | keeps_heap;
  static const Builtin rows[] = {
      HORNC_BUILTIN("tnot", tnot, ":callable", control, effects | calls_goals),
      HORNC_BUILTIN("not_exists", not_exists, ":callable", control, effects | calls_goals),
      HORNC_BUILTIN("undefined", undefined, "", det, delays),
      HORNC_BUILTIN("$swap_delays", swap_delays, "-list(integer), ?any", det, delays),
  };
  return rows;
}

}  // namespace hornc::detail
