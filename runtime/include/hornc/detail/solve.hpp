// The quickest way from C++ into Prolog code.
//
// The outermost call mostly gets its answer without returning to a driver loop. So it starts with
// no more than a landing at the top of the machine's stack, if that, and a loop takes over from all
// else.
#pragma once

#include "hornc/detail/control.hpp"

namespace hornc::detail {

/// The alternative of the choice point at the base of a driver loop.
Next exhausted(Machine& m);

/// Calls `code(m, frame)` on the stack below `driver`. `throw_ball` makes it return `Next::raised`.
extern "C" Next hornc_enter(Machine& m, Term frame, Code code, Driver* driver);

/// `solve_for_cpp` where that is not possible.
[[gnu::cold]] bool solve_in_loop(Machine& m, Term frame, Code code, Choice* base);
/// Goes on from what `hornc_enter` has returned.
bool continue_in_loop(Machine& m, Next next, Choice* base);
/// A frame that raises the C++ exception that is being handled again, inside a loop.
[[gnu::cold]] Next rethrowing_frame(Machine& m);

/// Where code starts. The caller's stack serves code that neither recurses on it nor jumps out by
/// `throw_ball`: generators leave it at their first pause.
enum class Stack : bool { machine, caller };

/// Whether `start` may be called.
template <Stack Where>
bool can_start(const Machine& m) {
  return m.driver == nullptr && (Where == Stack::caller || m.outermost != nullptr);
}

/// Calls `code(m, frame)` with no driver loop.
template <Stack Where>
[[gnu::always_inline]] inline Next start(Machine& m, Term frame, Code code) try {
  if constexpr (Where == Stack::caller) {
    m.stack_window = stack_pointer() - window_size;
    return code(m, frame);
  } else {
    m.stack_window = reinterpret_cast<std::uintptr_t>(m.outermost) - window_size;
    m.driver = m.outermost;
    const Next next = hornc_enter(m, frame, code, m.outermost);
    m.driver = nullptr;
    return next;
  }
} catch (...) {
  return rethrowing_frame(m);
}

/// Runs `code(m, frame)`, from any stack. True if `stop()` is reached. Otherwise the machine is
/// rewound to `base`, which stays on the stack, and a ball that no catch/3 above it has caught is
/// thrown as a `PrologError`.
template <Stack Where>
[[gnu::always_inline]] inline bool solve_for_cpp(Machine& m, Term frame, Code code, Choice* base) {
  if (!can_start<Where>(m)) [[unlikely]]
    return solve_in_loop(m, frame, code, base);
  const Next next = start<Where>(m, frame, code);
  if (next == Next::succeeded) [[likely]]
    return true;
  return continue_in_loop(m, next, base);
}

/// The code that looks for another answer, once the machine has been rewound.
inline Next resume_choice(Machine& m, Term /*unused*/) { return m.choice->alternative(m); }

}  // namespace hornc::detail
