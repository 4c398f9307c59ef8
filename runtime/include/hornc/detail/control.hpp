// Generators: continuations, choice points, cut and exceptions.
//
// A generator takes a continuation and ends in a tail call: `proceed` with an answer, `backtrack`
// without one, or a call of another generator. Nothing relies on the C++ compiler making jumps of
// these calls: once the C++ stack has grown by a small window they return to the driver loop.
//
// A continuation is an immutable frame on the heap, '$frame'(Code, Next, Slot...). Its code gets
// the frame, and finds the generator's results in `Machine::arguments`.
#pragma once

#include <utility>

#include "hornc/detail/machine.hpp"

namespace hornc::detail {

/// The code of a continuation, given its frame. Also a general entry of a predicate, given its
/// continuation, with its arguments in `Machine::arguments`.
using Code = Next (*)(Machine&, Term);

// Continuations.

template <class... Slots>
inline Term continuation(Machine& m, Code code, Term next, Slots... slots) {
  return structure(m, "$frame"_atom, opaque(code), next, slots...);
}
inline Code code_of(Term frame) { return from_opaque<Code>(argument(frame, 1)); }
inline Term next_of(Term frame) { return argument(frame, 2); }
inline Term slot(Term frame, std::size_t index) { return argument(frame, 3 + index); }

/// The code of a frame that only marks a continuation as that of a call within a condition.
Next leave_condition(Machine& m, Term frame);
inline Term in_condition(Machine& m, Term k) { return continuation(m, leave_condition, k); }

/// How far generators go down the stack before they return to their driver loop: deep enough that
/// unwinding is rare, and shallow enough for the processor to predict it.
inline constexpr std::uintptr_t window_size = 4096;

inline bool window_used_up(const Machine& m) {
#if defined(__x86_64__)
  bool is_below = false;
  asm volatile("cmp %1, %%rsp" : "=@ccb"(is_below) : "m"(m.stack_window));
  return is_below;
#else
  return stack_pointer() < m.stack_window;
#endif
}

/// Gives an answer to a continuation.
template <class... Results>
inline Next proceed(Machine& m, Term frame, Results... results) {
  [[maybe_unused]] Term* result = m.arguments;
  ((*result++ = results), ...);
  if (window_used_up(m)) [[unlikely]]
    return static_cast<Next>(frame);
  return code_of(frame)(m, frame);
}

// Safe points of generators. Every cycle of calls passes one.

inline bool must_pause(Machine& m) { return needs_attention(m) || window_used_up(m); }

/// The safe point of a continuation or general entry: runs `code` again with `frame` and the first
/// `count` of `Machine::arguments`, by way of the collector and the driver loop.
[[gnu::cold]] Next pause(Machine& m, Code code, Term frame, std::size_t count);

template <class... Terms>
Next resume_generator(Machine& m, Term frame) {
  safe_point(m, frame);
  const auto generator = from_opaque<Next (*)(Machine&, Term, Terms...)>(slot(frame, 0));
  return [&]<std::size_t... Index>(std::index_sequence<Index...>) {
    return generator(m, next_of(frame), slot(frame, 1 + Index)...);
  }(std::index_sequence_for<Terms...>());
}

/// The safe point of a generator: calls it again by way of the driver loop and the collector.
template <class... Terms>
[[gnu::cold, gnu::noinline]] Next pause(Machine& m, Next (*generator)(Machine&, Term, Terms...),
                                        Term k, Terms... terms) {
  return static_cast<Next>(
      continuation(m, resume_generator<Terms...>, k, opaque(generator), terms...));
}

// Choice points.

/// Resumes the newest choice point.
Next backtrack(Machine& m);

/// Pushes a choice point with room for `count` terms, which the caller fills in.
inline Term* open_choice(Machine& m, Alternative alternative, std::size_t count) {
  Term* const saved = reinterpret_cast<Term*>(m.choice + 1);
  auto* const choice = reinterpret_cast<Choice*>(saved + count);
  if (choice > m.choice_limit) [[unlikely]]
    note_lack_of_room(m);
  *choice = Choice{alternative, m.choice, m.heap, m.trail};
  m.choice = choice;
  m.old_heap = m.heap;
  return saved;
}

template <class... Roots>
inline void push_choice(Machine& m, Alternative alternative, Roots... roots) {
  [[maybe_unused]] Term* saved = open_choice(m, alternative, sizeof...(roots));
  ((*saved++ = roots), ...);
}

/// The terms saved in a choice point.
inline Term* saved_terms(const Choice* choice) {
  return reinterpret_cast<Term*>(choice->previous + 1);
}

/// Removes the newest choice point, which has no cleanup goal.
inline void drop_choice(Machine& m) {
  m.choice = m.choice->previous;
  m.old_heap = m.choice->heap;
}

/// Reads the terms of the newest choice point.
template <class... Terms>
inline void read_choice(const Machine& m, Terms&... terms) {
  [[maybe_unused]] const Term* saved = reinterpret_cast<Term*>(m.choice) - sizeof...(terms);
  ((terms = *saved++), ...);
}

/// Reads them and leaves it in place, with a new alternative.
template <class... Terms>
inline void retry_choice(Machine& m, Alternative alternative, Terms&... terms) {
  m.choice->alternative = alternative;
  read_choice(m, terms...);
}

/// Reads all of them and removes it. Counting back to the previous one is quicker than loading it.
template <class... Terms>
inline void pop_choice(Machine& m, Terms&... terms) {
  read_choice(m, terms...);
  m.choice = reinterpret_cast<Choice*>(reinterpret_cast<Term*>(m.choice) - sizeof...(terms)) - 1;
  m.old_heap = m.choice->heap;
}

/// Does what removing the newest choice point and pushing it with other terms would do.
template <class... Terms>
inline void renew_choice(Machine& m, Terms... terms) {
  [[maybe_unused]] Term* saved = reinterpret_cast<Term*>(m.choice) - sizeof...(terms);
  ((*saved++ = terms), ...);
  m.choice->heap = m.old_heap = m.heap;
  m.choice->trail = m.trail;
}

/// Returns the heap and all bindings to their state at the newest choice point.
inline void rewind(Machine& m) {
  undo_bindings(m, m.choice->trail);
  m.heap = m.choice->heap;
}

/// Undoes a test that ran above a choice point of its own, pushed only to mark the state.
inline void undo_choice(Machine& m) {
  rewind(m);
  drop_choice(m);
}

// Cut. A barrier is the address of a choice point with the tag of a reference. It points outside
// the heap, so the collector ignores it, but it must never be dereferenced.

inline Term barrier(const Machine& m) { return reference(reinterpret_cast<Term*>(m.choice)); }
inline Choice* choice_of(Term barrier) { return reinterpret_cast<Choice*>(word(barrier)); }

[[gnu::cold]] void run_cleanups(Machine& m, Choice* keep);

inline void cut(Machine& m, Term barrier) {
  Choice* const choice = choice_of(barrier);
  if (choice < m.cleanup) [[unlikely]]
    run_cleanups(m, choice);
  m.choice = choice;
  m.old_heap = choice->heap;
}

/// Removes the alternatives of one choice point, which may lie below others.
void soft_cut(Machine& m, Term barrier);

// Exceptions.

/// throw/1. It jumps to the nearest driver loop, so no C++ frame in between may have a destructor.
/// Built-ins throw a `PrologError` instead.
[[noreturn]] void throw_ball(Machine& m, Term ball);

/// Throws the ball that was caught last again, when a catcher does not match it.
[[noreturn]] void rethrow_ball(Machine& m);

/// Starts a catch/3. An exception resumes `handler` with the ball as its result. The returned token
/// goes to `exit_catch` on each exit of the protected goal.
Term enter_catch(Machine& m, Term handler);
void exit_catch(Machine& m, Term token);

// Committing to a first answer from a plain function.

/// The continuation that ends a driver loop with success.
Term stop();

/// Runs `frame`, whose chain of continuations ends in `stop()`, up to its first answer, and leaves
/// the results in `Machine::arguments`. Failure undoes its bindings. This is a safe point.
bool first_answer(Machine& m, Term frame);

// Goals that are not known until run time. The interpreter serves these.

/// call/N in `module`, with the extra arguments in `Machine::arguments`.
Next call_goal(Machine& m, Term k, Term module, Term goal, std::size_t extra);

/// Calls a predicate by name, as seen from `module`, with its arguments in `Machine::arguments`.
Next call_procedure(Machine& m, Term k, Term module, Functor functor);

/// The first answer of `call_procedure`, as `first_answer` gives it. Facts need no choice point.
bool call_procedure_once(Machine& m, Term module, Functor functor);

// The same for a module's own predicate, whose meta-arguments have been qualified already.
Next call_own(Machine& m, Term k, Term module, Functor functor);
bool call_own_once(Machine& m, Term module, Functor functor);

/// Empties `pending_wakeups` and runs the goals that they wake.
Next wake(Machine& m, Term k);

/// Gives an answer after bindings, which may have woken goals.
inline Next proceed_after_wakeups(Machine& m, Term k) {
  if (pending_wakeups(m) != nil) [[unlikely]]
    return wake(m, k);
  return proceed(m, k);
}

template <class... Terms>
inline void set_arguments(Machine& m, Terms... terms) {
  [[maybe_unused]] Term* argument = m.arguments;
  ((*argument++ = terms), ...);
}

}  // namespace hornc::detail
