// The control constructs as rows of the built-in table, and the control built-ins that need C++.
#include "runtime/builtins/table.hpp"
#include "runtime/core/query.hpp"
#include "runtime/core/state.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/database/update.hpp"
#include "runtime/interpreter/call.hpp"
#include "runtime/interpreter/resolve.hpp"

namespace hornc::detail {
namespace {

/// The interpreter knows the constructs itself, and the compiler compiles them.
Next interpret(Machine& m, Term k, Functor construct) {
  return call_procedure(m, k, "user"_atom, construct);
}

}  // namespace

namespace builtin {

/// Calls one goal and then the other.
Next conjunction(Machine& m, Term k) { return interpret(m, k, ","_atom / 2); }
/// Calls either goal, or is an if-then-else.
Next disjunction(Machine& m, Term k) { return interpret(m, k, ";"_atom / 2); }
/// Calls the second goal for the first answer of the condition.
Next if_then(Machine& m, Term k) { return interpret(m, k, "->"_atom / 2); }
/// Calls the second goal for every answer of the condition.
Next soft_if_then(Machine& m, Term k) { return interpret(m, k, "*->"_atom / 2); }
/// Succeeds if the goal has no answer.
Next not_provable(Machine& m, Term k) { return interpret(m, k, "\\+"_atom / 1); }
/// Commits to the choices made since the predicate was entered.
Next cut_goal(Machine& m, Term k) { return proceed(m, k); }
/// Calls a goal in a module.
Next call_qualified(Machine& m, Term k) { return interpret(m, k, ":"_atom / 2); }
/// Calls a goal as its own module means it, but with another module as the context of its
/// meta-arguments.
Next call_in_context(Machine& m, Term k) {
  Term module = "user"_atom;
  const Term goal = must_be_callable(m, detail::strip_module(m.arguments[0], module));
  const Term context = must_be_atom(m, m.arguments[1]);
  const Procedure* const procedure = resolve(m, module, procedure_functor(m, goal));
  if (procedure == nullptr) return call_goal(m, k, module, goal, 0);
  for (std::size_t i = 0; i < procedure->arity(); ++i) m.arguments[i] = arguments_of(goal)[i];
  return enter(m, k, *procedure, context);
}
/// Calls a goal, and the recovery goal if that throws a ball which unifies with the catcher.
Next catch_ball(Machine& m, Term k) { return interpret(m, k, "catch"_atom / 3); }

/// Calls a goal with `Arity - 1` more arguments. Cuts inside it are local.
template <std::size_t Arity>
Next call(Machine& m, Term k) {
  return interpret(m, k, "call"_atom / Arity);
}

/// Throws a copy of a term to the nearest catch/3 that takes it.
Next throw_term(Machine& m, Term /*k*/) { throw_ball(m, must_be_bound(m, m.arguments[0])); }

/// Succeeds.
bool succeed(Machine& /*m*/) { return true; }
/// Fails.
bool fail(Machine& /*m*/) { return false; }

/// Succeeds while compiled code may go on as if no variable had attributes.
bool is_calm(Machine& m) { return m.is_calm; }

/// Ends the program with an exit status.
bool halt_with(Machine& m, Term status) {
  detail::halt(m, static_cast<int>(integer_value(m, status) & 0xff));
}
/// Ends the program with status 0.
bool halt(Machine& m) { detail::halt(m, 0); }

/// Splits a term into its innermost module, or `user`, and the rest.
bool strip_module(Machine& m, Term term, Term module, Term plain) {
  Term innermost = "user"_atom;
  const Term rest = detail::strip_module(term, innermost);
  return unify(m, module, innermost) && unify(m, plain, rest);
}

/// Starts the protection of setup_call_cleanup/3, and gives a token for '$exit_cleanup'/1.
Next push_cleanup(Machine& m, Term k) {
  Term module = "user"_atom;
  must_be_callable(m, detail::strip_module(m.arguments[0], module));
  const Term token = m.arguments[1];
  if (!unify(m, token, detail::push_cleanup(m, m.arguments[0]))) return backtrack(m);
  return proceed(m, k);
}

/// Runs the cleanup goal if the protected goal has left no choice points.
Next exit_cleanup(Machine& m, Term k) {
  detail::exit_cleanup(m, m.arguments[0]);
  return proceed_after_wakeups(m, k);
}

}  // namespace builtin

std::span<const Builtin> control_builtins() {
  constexpr unsigned construct = effects | calls_goals;
  static const Builtin rows[] = {
      HORNC_BUILTIN(",", conjunction, ":callable, :callable", control, construct),
      HORNC_BUILTIN(";", disjunction, ":callable, :callable", control, construct),
      HORNC_BUILTIN("->", if_then, ":callable, :callable", control, construct),
      HORNC_BUILTIN("*->", soft_if_then, ":callable, :callable", control, construct),
      HORNC_BUILTIN("\\+", not_provable, ":callable", control, construct),
      HORNC_BUILTIN("!", cut_goal, "", control, plain),
      HORNC_BUILTIN(":", call_qualified, "+atom, ?callable", control, construct),
      HORNC_BUILTIN("@", call_in_context, ":callable, +atom", control, construct),
      HORNC_BUILTIN("catch", catch_ball, ":any, ?any, :any", control, construct),
      HORNC_BUILTIN("call", call<1>, ":callable", control, construct),
      HORNC_BUILTIN("call", call<2>, ":callable, ?any", control, construct),
      HORNC_BUILTIN("call", call<3>, ":callable, ?any, ?any", control, construct),
      HORNC_BUILTIN("call", call<4>, ":callable, ?any, ?any, ?any", control, construct),
      HORNC_BUILTIN("call", call<5>, ":callable, ?any, ?any, ?any, ?any", control, construct),
      HORNC_BUILTIN("call", call<6>, ":callable, ?any, ?any, ?any, ?any, ?any", control, construct),
      HORNC_BUILTIN("call", call<7>, ":callable, ?any, ?any, ?any, ?any, ?any, ?any", control,
                    construct),
      HORNC_BUILTIN("call", call<8>, ":callable, ?any, ?any, ?any, ?any, ?any, ?any, ?any", control,
                    construct),
      HORNC_BUILTIN("throw", throw_term, "+nonvar", control, effects),
      HORNC_BUILTIN("true", succeed, "", det, plain),
      HORNC_BUILTIN("otherwise", succeed, "", det, plain),
      HORNC_BUILTIN("fail", fail, "", semidet, plain),
      HORNC_BUILTIN("false", fail, "", semidet, plain),
      HORNC_BUILTIN("$is_calm", is_calm, "", semidet, plain, .role = BuiltinRole::tests_calm),
      HORNC_BUILTIN("halt", halt, "", det, effects),
      HORNC_BUILTIN("halt", halt_with, "+integer", det, effects),
      HORNC_BUILTIN("strip_module", strip_module, ":any, -atom, -any", det, plain),
      HORNC_BUILTIN("$push_cleanup", push_cleanup, ":callable, -integer", control,
                    effects | calls_goals),
      HORNC_BUILTIN("$exit_cleanup", exit_cleanup, "+integer", control, effects | calls_goals),
  };
  return rows;
}

}  // namespace hornc::detail
