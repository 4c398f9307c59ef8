// Calls by name: call/N, and the calls that compiled code leaves to run time.
#include "runtime/interpreter/call.hpp"

#include <algorithm>
#include <bit>

#include "frontend/reader/hooks.hpp"
#include "frontend/reader/transparent.hpp"
#include "runtime/builtins/table.hpp"
#include "runtime/bytecode/built_goals.hpp"
#include "runtime/bytecode/call_marks.hpp"
#include "runtime/bytecode/selection.hpp"
#include "runtime/core/flags.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/database/body.hpp"
#include "runtime/database/exception_hook.hpp"
#include "runtime/database/tabling.hpp"
#include "runtime/database/update.hpp"
#include "runtime/io/messages.hpp"
#include "runtime/io/writer.hpp"

namespace hornc::detail {
namespace {

/// To the library and the built-ins, an unqualified meta-argument is one of `user`.
void qualify_arguments(Machine& m, const Procedure& procedure, Term module) {
  const bool implies_user = procedure.module->is_library;
  if (implies_user && module == "user"_atom) return;
  for (std::uint64_t bits = procedure.meta_arguments; bits != 0; bits &= bits - 1) {
    Term& place = m.arguments[std::countr_zero(bits)];
    const Term term = deref(place);
    if (!has_functor(term, ":"_atom / 2)) {
      place = structure(m, ":"_atom, module, term);
    } else if (implies_user && deref(argument(term, 1)) == "user"_atom) {
      place = argument(term, 2);
    }
  }
}

constexpr std::uint8_t most_marked_calls = 32;

[[gnu::noinline]] Term with_mark(Machine& m, Term k, const Procedure& procedure) {
  if (!m.state->options.debug) ++procedure.marked_calls;
  if (procedure.kind != ProcedureKind::interpreted || procedure.clauses->rule_count() == 0)
    return k;
  const Term name = name_of(procedure.functor);
  Term goal = procedure.module->is_library ? nil : name;
  if (goal != nil && procedure.arity() > 0)
    goal = make_compound(m, name, {m.arguments, procedure.arity()});
  return mark_call(m, k, goal, true);
}

/// Null if the procedure has no clauses.
[[gnu::noinline]] const Procedure* transparent_worker(Machine& m, const Procedure& procedure) {
  const Term name = intern(m, frontend::transparent_worker(text_of(m, name_of(procedure.functor))));
  return database(m).find_local(procedure.module->name, name / (procedure.arity() + 1));
}

/// The engine is called by name, so that only a program with tables links it.
[[gnu::noinline]] Next enter_observed(Machine& m, Term k, const Procedure& procedure, Term module) {
  const auto* const engine = existing_service<TablingEngine>(m);
  if (!procedure.is_tabled && (engine == nullptr || !engine->is_evaluating()))
    return enter_definition(m, k, procedure, module);
  const Term goal = make_compound(m, name_of(procedure.functor), {m.arguments, procedure.arity()});
  m.arguments[0] = structure(m, ":"_atom, procedure.module->name, goal);
  const Term name = procedure.is_tabled ? "$dynamic_tabled"_atom : "$observed_clauses"_atom;
  return call_procedure(m, k, "user"_atom, name / 1);
}

Next call_builtin(Machine& m, Term k, const Builtin& builtin) {
  if (builtin.kind == BuiltinKind::control) {
    m.builtin = builtin.function;
    return builtin.code()(m, k);
  }
  return builtin.invoke(m, m.arguments) ? proceed_after_wakeups(m, k) : backtrack(m);
}

Next call_body(Machine& m, Term k, Term body, Term module) {
  forget_context(m);
  return bytecode::run_body(m, k, convert_body(m, body), module, barrier(m));
}

Next resume_goal(Machine& m, Term frame) {
  safe_point(m, frame);
  return call_goal(m, next_of(frame), slot(frame, 0), slot(frame, 1), 0);
}

Next recover(Machine& m, Term frame) {
  if (!try_unify(m, slot(frame, 0), m.arguments[0])) rethrow_ball(m);
  return proceed_after_wakeups(
      m, continuation(m, resume_goal, next_of(frame), slot(frame, 2), slot(frame, 1)));
}

Next leave_protected_goal(Machine& m, Term frame) {
  exit_catch(m, slot(frame, 0));
  return proceed(m, next_of(frame));
}

Next call_control(Machine& m, Term k, Functor functor, Term module) {
  const Term first = m.arguments[0];
  if (name_of(functor) == "call"_atom) {
    std::copy_n(m.arguments + 1, arity_of(functor) - 1, m.arguments);
    return call_goal(m, k, module, first, arity_of(functor) - 1);
  }
  if (functor == "catch"_atom / 3) {
    const Term token =
        enter_catch(m, continuation(m, recover, k, m.arguments[1], m.arguments[2], module));
    return call_goal(m, continuation(m, leave_protected_goal, k, token), module, first, 0);
  }
  return call_body(m, k, make_compound(m, name_of(functor), {m.arguments, arity_of(functor)}),
                   module);
}

Next resume_control(Machine& m, Term frame) {
  return call_procedure(m, next_of(frame), slot(frame, 0),
                        slot(frame, 1) / static_cast<std::size_t>(small_value(slot(frame, 2))));
}

/// A goal such as `G = call(G)` goes round through nothing else that is a safe point.
[[gnu::cold]] Next pause_control(Machine& m, Term k, Functor functor, Term module) {
  const Term arity = small(static_cast<std::int64_t>(arity_of(functor)));
  return pause(m, resume_control,
               continuation(m, resume_control, k, module, name_of(functor), arity),
               arity_of(functor));
}

[[noreturn]] void unknown_procedure(Machine& m, Term module, Functor functor) {
  const Term culprit = qualified_indicator(m, module, functor);
  const Term formal = structure(m, "existence_error"_atom, "procedure"_atom, culprit);
  throw_ball(m, structure(m, "error"_atom, formal, culprit));
}

[[noreturn, gnu::cold]] void not_callable(Machine& m, Term goal) {
  forget_context(m);
  if (has_functor(goal, ":"_atom / 2)) {
    type_error(m, "module"_atom, must_be_bound(m, argument(goal, 1)));
  }
  type_error(m, "callable"_atom, must_be_bound(m, goal));
}

[[noreturn, gnu::cold]] void too_many_arguments(Machine& m) {
  forget_context(m);
  representation_error(m, "max_procedure_arity"_atom);
}

[[gnu::noinline]] void warn_of_unknown(Machine& m, Term module, Functor functor) {
  report(m,
         "warning: unknown procedure " + term_to_text(m, qualified_indicator(m, module, functor)));
}

/// The result of asking facts alone, which needs no choice point.
enum class FactAnswer { yes, no, wakes_goals };

FactAnswer first_fact(Machine& m, ClauseList& list) {
  for (std::size_t i = 0; i < list.arity(); ++i) m.arguments[i] = deref(m.arguments[i]);
  list.tidy(m);
  return list.search(m.arguments, [&](auto cursor) {
    for (; const Clause* const fact = list.seek(cursor, m.arguments); cursor.step()) {
      const Mark before = mark(m);
      const bool matches =
          ClauseInstance(m, list.store(), *fact).match_head(m.arguments, list.arity());
      if (matches && pending_wakeups(m) == nil) {
        keep(m, before);
        return FactAnswer::yes;
      }
      undo(m, before);
      if (matches) return FactAnswer::wakes_goals;
    }
    return FactAnswer::no;
  });
}

/// exception/3 may define the procedure before the flag `unknown` has its say.
[[gnu::cold, gnu::noinline]] Next call_missing(Machine& m, Term k, Term module, Functor functor) {
  const Term culprit = qualified_indicator(m, module, functor);
  const Remedy remedy = ask_exception_hook(m, "undefined_predicate"_atom, culprit);
  if (remedy == Remedy::fail) return Next::backtrack;
  const Procedure* const procedure = remedy == Remedy::retry ? callee(m, module, functor) : nullptr;
  return procedure == nullptr ? call_unknown(m, module, functor) : enter(m, k, *procedure, module);
}

[[gnu::cold]] Next interpret_from_now_on(Machine& m, Term k, const Procedure& procedure) {
  Database& db = database(m);
  return bytecode::call_clauses(
      m, k, *db.define_interpreted(procedure.module->name, procedure.functor).clauses);
}

/// `call_procedure`, where that has no selection to go to.
[[gnu::noinline]] Next resolve_and_call(Machine& m, Term k, Term module, Functor functor) {
  const Procedure* const procedure = callee(m, module, functor);
  if (procedure == nullptr) return call_missing(m, k, module, functor);
  if (procedure->is_plain_clauses() && procedure->clauses->selection() != nullptr &&
      m.state->observer == nullptr && !m.state->options.debug) {
    procedure->clauses->share_selection(database(m).callee(module, functor).selection);
  } else if (procedure->kind == ProcedureKind::compiled && !procedure->needs_caller_module() &&
             m.is_calm && m.state->observer == nullptr) {
    database(m).callee(module, functor).entry = procedure->entry;
  }
  return enter(m, k, *procedure, module);
}

[[gnu::always_inline]] inline Next call_by_name(Machine& m, Term k, Term module, Functor functor) {
  const Callee* const known = database(m).find_callee(module, functor);
  if (known == nullptr) return resolve_and_call(m, k, module, functor);
  if (known->entry != nullptr && m.is_calm) return known->entry(m, k);
  if (known->selection == nullptr || !bytecode::is_clear(m))
    return resolve_and_call(m, k, module, functor);
  return bytecode::call_selected(m, k, *known->selection, arity_of(functor));
}

/// Nothing between here and the call touches `Machine::arguments`.
template <Next (*Call)(Machine&, Term, Term, Functor)>
bool first_answer_of(Machine& m, Term module, Functor functor) {
  const Code start = [](Machine& machine, Term frame) {
    const auto arity = static_cast<std::size_t>(small_value(slot(frame, 2)));
    return Call(machine, next_of(frame), slot(frame, 0), slot(frame, 1) / arity);
  };
  return first_answer(m, continuation(m, start, stop(), module, name_of(functor),
                                      small(static_cast<std::int64_t>(arity_of(functor)))));
}

}  // namespace

Procedure* find_callee(Machine& m, Term module, Functor functor) {
  if (const auto resolve = m.state->linkage.resolve) return resolve(m, module, functor);
  Procedure* const procedure = database(m).find_visible(module, functor);
  if (procedure != nullptr) database(m).callee(module, functor).procedure = procedure;
  return procedure;
}

Next call_unknown(Machine& m, Term module, Functor functor) {
  if (arity_of(functor) > max_procedure_arity) too_many_arguments(m);
  // In SWI-Prolog the hooks exist from the start.
  if (m.state->options.swi_dialect &&
      frontend::is_hook(text_of(m, module), text_of(m, name_of(functor)), arity_of(functor))) {
    return Next::backtrack;
  }
  const Unknown action = flags(m).unknown_in(module);
  if (action == Unknown::error) unknown_procedure(m, module, functor);
  if (action == Unknown::warning) warn_of_unknown(m, module, functor);
  return Next::backtrack;
}

Next enter(Machine& m, Term k, const Procedure& procedure, Term module) {
  if (m.state->observer != nullptr) [[unlikely]] {
    k = m.state->observer->enter(m, k, procedure);
  } else if (procedure.marked_calls < most_marked_calls) [[unlikely]] {
    k = with_mark(m, k, procedure);
  }
  if (procedure.meta_arguments != 0) qualify_arguments(m, procedure, module);
  if (procedure.is_transparent && !procedure.is_dynamic) [[unlikely]] {
    if (const Procedure* const worker = transparent_worker(m, procedure)) {
      m.arguments[procedure.arity()] = module;
      return enter(m, k, *worker, module);
    }
  }
  return (procedure.is_observed ? enter_observed : enter_definition)(m, k, procedure, module);
}

Next enter_definition(Machine& m, Term k, const Procedure& procedure, Term module) {
  switch (procedure.kind) {
    case ProcedureKind::interpreted: return bytecode::call_clauses(m, k, *procedure.clauses);
    case ProcedureKind::builtin: return call_builtin(m, k, *procedure.builtin);
    case ProcedureKind::guarded: return database(m).guard->call(m, k, procedure);
    case ProcedureKind::control:
      return (must_pause(m) ? pause_control : call_control)(m, k, procedure.functor, module);
    default:
      if (procedure.needs_calm && !m.is_calm) [[unlikely]]
        return interpret_from_now_on(m, k, procedure);
      if (procedure.entry == nullptr) unknown_procedure(m, module, procedure.functor);
      return procedure.entry(m, k);
  }
}

Next call_procedure(Machine& m, Term k, Term module, Functor functor) {
  return call_by_name(m, k, module, functor);
}

Next call_own(Machine& m, Term k, Term module, Functor functor) {
  const Procedure* const procedure = callee(m, module, functor);
  if (procedure == nullptr || !procedure->module->is_library)
    return call_procedure(m, k, module, functor);
  return enter(m, k, *procedure, "user"_atom);
}

bool call_own_once(Machine& m, Term module, Functor functor) {
  return first_answer_of<call_own>(m, module, functor);
}

bool call_procedure_once(Machine& m, Term module, Functor functor) {
  const Procedure* const procedure = callee(m, module, functor);
  if (procedure != nullptr && procedure->is_plain_clauses() &&
      procedure->clauses->rule_count() == 0) {
    const FactAnswer answer = first_fact(m, *procedure->clauses);
    if (answer != FactAnswer::wakes_goals) return answer == FactAnswer::yes;
  }
  return first_answer_of<call_procedure>(m, module, functor);
}

Next call_goal(Machine& m, Term k, Term module, Term goal, std::size_t extra) {
  goal = deref(goal);
  if (has_functor(goal, ":"_atom / 2)) goal = strip_module(goal, module);
  if (!is_callable(goal) || has_functor(goal, ":"_atom / 2)) not_callable(m, goal);
  if (extra == 0 && is_transparent_control(goal)) return call_body(m, k, goal, module);

  const std::size_t own = arity_of(principal_functor(goal));
  if (own + extra > max_procedure_arity) too_many_arguments(m);
  if (own != 0) {
    for (std::size_t i = extra; i-- > 0;) m.arguments[own + i] = m.arguments[i];
    for (std::size_t i = 0; i < own; ++i) m.arguments[i] = arguments_of(goal)[i];
  }
  return call_by_name(m, k, module, name_of(goal) / (own + extra));
}

Next wake(Machine& m, Term k) {
  m.arguments[0] = pending_wakeups(m);
  assign(m, &pending_wakeups(m), nil);
  return call_procedure(m, k, "user"_atom, "$wakeup"_atom / 1);
}

}  // namespace hornc::detail
