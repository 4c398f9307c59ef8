// Running a body. Built-ins are called on the spot; for any other goal the rest of its conjunction
// becomes a frame, and a last goal gets the body's own continuation.
#include "runtime/interpreter/solve.hpp"

#include "runtime/builtins/table.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/interpreter/call.hpp"

namespace hornc::detail {
namespace {

constexpr Functor conjunction = ","_atom / 2;
constexpr Functor disjunction = ";"_atom / 2;
constexpr Functor if_then = "->"_atom / 2;
constexpr Functor soft_if_then = "*->"_atom / 2;

/// Where a body runs.
struct Scope {
  Term module;
  Term cut_to;
};

Next resume_body(Machine& m, Term frame) {
  return solve(m, next_of(frame), slot(frame, 0), slot(frame, 1), slot(frame, 2));
}

Next take_alternative(Machine& m) {
  Term k = nil;
  Term body = nil;
  Scope scope{};
  pop_choice(m, k, body, scope.module, scope.cut_to);
  return solve(m, k, body, scope.module, scope.cut_to);
}

void push_alternative(Machine& m, Term k, Term body, Scope scope) {
  push_choice(m, take_alternative, k, body, scope.module, scope.cut_to);
}

// Conditions. Their frames are those of bodies, with the barrier to commit to in a further slot.

Next commit(Machine& m, Term frame) {
  cut(m, slot(frame, 3));
  return resume_body(m, frame);
}

Next skip_alternative(Machine& m) {
  drop_choice(m);
  return Next::backtrack;
}

Next commit_softly(Machine& m, Term frame) {
  Choice* const otherwise = choice_of(slot(frame, 3));
  if (otherwise == m.choice) {
    drop_choice(m);
  } else {
    otherwise->alternative = skip_alternative;
  }
  return resume_body(m, frame);
}

enum class Test { holds, fails, undecided };

/// Decides a conjunction of pure built-ins without a choice point.
Test try_test(Machine& m, Term condition, Term module) {
  const Mark before = mark(m);
  for (Term rest = condition; rest != Term::none;) {
    Term goal = deref(rest);
    rest = Term::none;
    if (has_functor(goal, conjunction)) {
      rest = argument(goal, 2);
      goal = deref(argument(goal, 1));
    }
    const Procedure* const procedure = database(m).resolved.find(module, principal_functor(goal));
    const bool is_pure = procedure != nullptr && procedure->is_pure;
    const bool failed = is_pure && !procedure->builtin->invoke(m, head_arguments(goal));
    if (!is_pure || failed || pending_wakeups(m) != nil) {
      undo(m, before);
      return failed ? Test::fails : Test::undecided;
    }
  }
  keep(m, before);
  return Test::holds;
}

Next solve_if(Machine& m, Term k, Term arrow, Term otherwise, Scope scope) {
  const Term condition = argument(arrow, 1);
  const Term then = argument(arrow, 2);
  if (const Test test = try_test(m, condition, scope.module); test != Test::undecided) {
    return solve(m, k, test == Test::holds ? then : otherwise, scope.module, scope.cut_to);
  }
  const Term before = barrier(m);
  push_alternative(m, k, otherwise, scope);
  const bool is_soft = functor_of(arrow) == soft_if_then;
  k = continuation(m, is_soft ? commit_softly : commit, k, then, scope.module, scope.cut_to,
                   is_soft ? barrier(m) : before);
  return solve(m, k, condition, scope.module, barrier(m));
}

Next solve_disjunction(Machine& m, Term k, Term goal, Scope scope) {
  const Term left = deref(argument(goal, 1));
  if (has_functor(left, if_then) || has_functor(left, soft_if_then)) {
    return solve_if(m, k, left, argument(goal, 2), scope);
  }
  push_alternative(m, k, argument(goal, 2), scope);
  return solve(m, k, left, scope.module, scope.cut_to);
}

Next solve_negation(Machine& m, Term k, Term goal, Scope scope) {
  const Term before = barrier(m);
  push_alternative(m, k, "true"_atom, scope);
  k = continuation(m, commit, stop(), "fail"_atom, scope.module, before, before);
  return call_goal(m, k, scope.module, goal, 0);
}

// catch/3.

Next recover(Machine& m, Term frame) {
  if (!try_unify(m, slot(frame, 0), m.arguments[0])) rethrow_ball(m);
  const Term recovery = structure(m, "call"_atom, slot(frame, 1));
  return proceed_after_wakeups(m,
                               body_frame(m, next_of(frame), recovery, slot(frame, 2), barrier(m)));
}

Next leave_protected_goal(Machine& m, Term frame) {
  exit_catch(m, slot(frame, 0));
  return proceed(m, next_of(frame));
}

Next solve_catch(Machine& m, Term k, Term goal, Term module) {
  const Term handler = continuation(m, recover, k, argument(goal, 2), argument(goal, 3), module);
  const Term token = enter_catch(m, handler);
  return call_goal(m, continuation(m, leave_protected_goal, k, token), module, argument(goal, 1),
                   0);
}

Next solve_qualified(Machine& m, Term k, Term goal, Term cut_to) {
  const Term module = deref(argument(goal, 1));
  if (!is_atom(module)) {
    forget_context(m);
    type_error(m, "module"_atom, must_be_bound(m, module));
  }
  return solve(m, k, argument(goal, 2), module, cut_to);
}

Next solve_call(Machine& m, Term k, Term goal, Term module) {
  const std::size_t extra = arity_of(goal) - 1;
  for (std::size_t i = 0; i < extra; ++i) m.arguments[i] = argument(goal, 2 + i);
  return call_goal(m, k, module, argument(goal, 1), extra);
}

Next solve_control(Machine& m, Term k, Term goal, Scope scope) {
  const Functor functor = principal_functor(goal);
  if (functor == disjunction) return solve_disjunction(m, k, goal, scope);
  if (name_of(functor) == "call"_atom) return solve_call(m, k, goal, scope.module);
  if (functor == if_then || functor == soft_if_then) {
    return solve_if(m, k, goal, "fail"_atom, scope);
  }
  if (functor == "\\+"_atom / 1) return solve_negation(m, k, argument(goal, 1), scope);
  if (functor == "catch"_atom / 3) return solve_catch(m, k, goal, scope.module);
  if (functor == ":"_atom / 2) return solve_qualified(m, k, goal, scope.cut_to);
  return solve(m, k, goal, scope.module, scope.cut_to);
}

bool can_call_in_place(const Procedure& procedure, Term module) {
  return procedure.kind == ProcedureKind::builtin &&
         procedure.builtin->kind != BuiltinKind::control &&
         (procedure.meta_arguments == 0 || module == "user"_atom);
}

}  // namespace

Term body_frame(Machine& m, Term k, Term body, Term module, Term cut_to) {
  return continuation(m, resume_body, k, body, module, cut_to);
}

bool ends_condition(Term frame) {
  return code_of(frame) == commit || code_of(frame) == commit_softly;
}

Next solve(Machine& m, Term k, Term body, Term module, Term cut_to) {
  if (window_used_up(m)) [[unlikely]]
    return static_cast<Next>(body_frame(m, k, body, module, cut_to));
  for (;;) {
    safe_point(m, k, body, module);
    Term goal = deref(body);
    body = Term::none;
    if (has_functor(goal, conjunction)) {
      body = argument(goal, 2);
      goal = deref(argument(goal, 1));
    }
    const auto rest = [&] {
      return body == Term::none ? k : body_frame(m, k, body, module, cut_to);
    };

    if (goal == "!"_atom) {
      cut(m, cut_to);
    } else {
      const Functor functor = principal_functor(goal);
      const Procedure* const procedure = callee(m, module, functor);
      if (procedure == nullptr) return call_goal(m, rest(), module, goal, 0);
      if (procedure->kind == ProcedureKind::control) {
        return solve_control(m, rest(), goal, {module, cut_to});
      }
      const Term* const arguments = head_arguments(goal);
      if (!can_call_in_place(*procedure, module)) {
        for (std::size_t i = 0; i < arity_of(functor); ++i) m.arguments[i] = arguments[i];
        return enter(m, rest(), *procedure, module);
      }
      if (!procedure->builtin->invoke(m, arguments)) return backtrack(m);
      if (pending_wakeups(m) != nil) return wake(m, rest());
    }
    if (body == Term::none) return proceed(m, k);
  }
}

}  // namespace hornc::detail
