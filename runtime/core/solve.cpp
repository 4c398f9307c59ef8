// The outermost call from C++ mostly gets its answer without returning to a driver loop. So it
// starts with no more than a landing, on the caller's stack, and a loop takes over from all else.
#include "hornc/detail/solve.hpp"

#include <new>

#include "runtime/core/driver.hpp"
#include "runtime/core/errors.hpp"
#include "runtime/core/machine_stack.hpp"
#include "runtime/core/query.hpp"
#include "runtime/core/state.hpp"

namespace hornc::detail {
namespace {

[[gnu::noinline]] bool solve_from(Machine& m, Next next, Choice* base) {
  Outcome outcome = Outcome::failure;
  on_machine_stack(m, [&] { outcome = drive(m, base, next); });
  if (outcome == Outcome::exception) throw PrologError{caught_ball(m)};
  return outcome == Outcome::success;
}

Next start_code(Machine& m, Term frame) {
  return from_opaque<Code>(slot(frame, 0))(m, next_of(frame));
}

[[gnu::noinline]] bool solve_in_loop(Machine& m, Term frame, Code code, Choice* base) {
  return solve_from(m, static_cast<Next>(continuation(m, start_code, frame, opaque(code))), base);
}

}  // namespace

#ifdef HORNC_CALLS_ON_STACK

namespace {

Next throw_again(Machine& m, Term /*unused*/) { rethrow_ball(m); }
Next throw_anew(Machine& m, Term ball) { throw_ball(m, ball); }
Next overflow(Machine& m, Term /*unused*/) { stack_overflow(m); }

void leave_stack(Machine& m) {
  m.driver = nullptr;
  m.state->areas.on_stack = false;
}

void leave_stack_abruptly(Machine& m) {
  leave_stack(m);
  m.roots = reinterpret_cast<Term*>(m.state->areas.roots());
}

/// A frame that raises the C++ exception that is being handled again, inside a loop.
[[gnu::noinline]] Next rethrowing_frame(Machine& m) {
  leave_stack_abruptly(m);
  try {
    throw;
  } catch (const PrologError& error) {
    return static_cast<Next>(continuation(m, start_code, error.ball, opaque(throw_anew)));
  } catch (const std::bad_alloc&) {
    return static_cast<Next>(continuation(m, start_code, nil, opaque(overflow)));
  }
}

}  // namespace

bool solve_for_cpp(Machine& m, Term frame, Code code, Choice* base) {
  Areas& areas = m.state->areas;
  if (areas.on_stack) [[unlikely]]
    return solve_in_loop(m, frame, code, base);
  Driver driver;
  if (HORNC_MARK_LANDING(driver.landing) != 0) [[unlikely]] {
    leave_stack_abruptly(m);
    return solve_in_loop(m, nil, throw_again, base);
  }
  std::byte* const top = areas.stack_top();
  areas.on_stack = true;
  m.driver = &driver;
  m.stack_window = reinterpret_cast<std::uintptr_t>(top) - window_size;
  Next next = Next::exhausted;
  try {
    next = hornc_call_on_stack(m, frame, code, top);
    leave_stack(m);
  } catch (...) {
    next = rethrowing_frame(m);
  }
  if (next == Next::succeeded) [[likely]]
    return true;
  return next != Next::exhausted && solve_from(m, next, base);
}

#else

bool solve_for_cpp(Machine& m, Term frame, Code code, Choice* base) {
  return solve_in_loop(m, frame, code, base);
}

#endif

Next solve_again(Machine& m, Term /*unused*/) {
  rewind(m);
  return m.choice->alternative(m);
}

}  // namespace hornc::detail
