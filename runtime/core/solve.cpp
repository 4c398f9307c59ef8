// The unusual courses of a call from C++, which need a driver loop.
#include "hornc/detail/solve.hpp"

#include <new>

#include "runtime/core/driver.hpp"
#include "runtime/core/errors.hpp"
#include "runtime/core/query.hpp"
#include "runtime/core/state.hpp"

namespace hornc::detail {
namespace {

Next start_code(Machine& m, Term frame) {
  return from_opaque<Code>(slot(frame, 0))(m, next_of(frame));
}

Next frame_for(Machine& m, Code code, Term frame) {
  return static_cast<Next>(continuation(m, start_code, frame, opaque(code)));
}

Next throw_again(Machine& m, Term /*unused*/) { rethrow_ball(m); }
Next throw_anew(Machine& m, Term ball) { throw_ball(m, ball); }
Next overflow(Machine& m, Term /*unused*/) { stack_overflow(m); }

void leave_stack_abruptly(Machine& m) {
  m.driver = nullptr;
  m.roots = reinterpret_cast<Term*>(m.state->areas.roots());
}

}  // namespace

bool solve_in_loop(Machine& m, Term frame, Code code, Choice* base) {
  return continue_in_loop(m, frame_for(m, code, frame), base);
}

bool continue_in_loop(Machine& m, Next next, Choice* base) {
  if (next == Next::exhausted) return false;
  if (next == Next::raised) {
    leave_stack_abruptly(m);
    next = frame_for(m, throw_again, nil);
  }
  Outcome outcome = Outcome::failure;
  on_machine_stack(m, [&] { outcome = drive(m, base, next); });
  if (outcome == Outcome::exception) throw PrologError{caught_ball(m), true};
  return outcome == Outcome::success;
}

Next rethrowing_frame(Machine& m) {
  leave_stack_abruptly(m);
  try {
    throw;
  } catch (const PrologError& error) {
    return frame_for(m, throw_anew, error.ball);
  } catch (const std::bad_alloc&) {
    return frame_for(m, overflow, nil);
  }
}

}  // namespace hornc::detail
