// Delimited continuations: the frames between a shift/1 and its reset/3, as a list of terms.
//
// Each is a copy of a frame under another name, without its link to the next. Its barriers point at
// choice points that may be gone when it is called, so they are left out and filled in then.
#include "runtime/builtins/table.hpp"
#include "runtime/core/collector.hpp"
#include "runtime/core/terms.hpp"

namespace hornc::detail {
namespace {

constexpr Term part_name = "$continuation"_atom;
constexpr Term barrier_mark = "$barrier"_atom;

/// Its slots are the ball and the continuation of reset/3.
Next leave_reset(Machine& m, Term frame) {
  return unify(m, slot(frame, 1), small(0)) ? proceed_after_wakeups(m, next_of(frame))
                                            : backtrack(m);
}

Term detached(Machine& m, Term frame) {
  const Term part = make_compound(m, part_name, {arguments_of(frame), arity_of(frame)});
  argument(part, 2) = nil;
  for (Term& cell : std::span(arguments_of(part), arity_of(part))) {
    if (has_tag(cell, Tag::reference) && !on_heap(m, cell_of(cell))) cell = barrier_mark;
  }
  return part;
}

Next pass_by(Machine& m) {
  drop_choice(m);
  return backtrack(m);
}

[[gnu::noinline]] Term attached(Machine& m, Term parts, Term k) {
  const Choice* const before = m.choice;
  const std::vector<Term> items = list_items(m, parts);
  for (auto part = items.rbegin(); part != items.rend(); ++part) {
    if (!is_structure(*part) || name_of(*part) != part_name || arity_of(*part) < 2)
      type_error(m, "continuation"_atom, must_be_bound(m, *part));
    const Term frame = make_compound(m, "$frame"_atom, {arguments_of(*part), arity_of(*part)});
    for (Term& cell : std::span(arguments_of(frame), arity_of(frame))) {
      if (cell != barrier_mark) continue;
      // A soft cut disables the choice point of its barrier, so that must be one of our own.
      if (m.choice == before) push_choice(m, pass_by);
      cell = barrier(m);
    }
    argument(frame, 2) = std::exchange(k, frame);
  }
  return k;
}

}  // namespace

namespace builtin {

/// Calls a goal. If that calls shift/1 with a term that unifies with the ball, the last argument
/// becomes a goal for the rest of it, and otherwise 0.
Next reset(Machine& m, Term k) {
  return call_goal(m, continuation(m, leave_reset, k, m.arguments[1], m.arguments[2]), "user"_atom,
                   m.arguments[0], 0);
}

/// Returns from the nearest reset/3 whose ball unifies with a term.
Next shift(Machine& m, Term k) {
  const Term ball = m.arguments[0];
  Term parts = nil;
  for (Term* end = &parts; code_of(k) != leave_reset || !try_unify(m, slot(k, 0), ball);
       k = next_of(k)) {
    if (!is_structure(next_of(k))) {
      raise(m, structure(m, "existence_error"_atom, "reset"_atom, ball),
            "no matching reset/3 call");
    }
    *end = cons(m, detached(m, k), nil);
    end = &tail_of(*end);
  }
  const Term rest = structure(m, "call_continuation"_atom, parts);
  return unify(m, slot(k, 1), rest) ? proceed_after_wakeups(m, next_of(k)) : backtrack(m);
}

/// Runs a continuation that reset/3 has given.
Next call_continuation(Machine& m, Term k) { return proceed(m, attached(m, m.arguments[0], k)); }

}  // namespace builtin

std::span<const Builtin> continuation_builtins() {
  constexpr unsigned transfers = effects | calls_goals;
  static const Builtin rows[] = {
      HORNC_BUILTIN("reset", reset, ":callable, ?any, ?any", control, transfers),
      HORNC_BUILTIN("shift", shift, "?any", control, transfers, .role = BuiltinRole::captures),
      HORNC_BUILTIN("call_continuation", call_continuation, "+list(any)", control, transfers),
  };
  return rows;
}

}  // namespace hornc::detail
