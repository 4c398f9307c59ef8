// Moving to the machine's own C++ stack, and leaving many frames of it at once.
#pragma once

#include "runtime/platform/jumps.hpp"

namespace hornc::detail {

/// Takes the place of a jump in a program with a sanitizer, which has to see each frame go.
struct Leaving {};

/// Calls `code(m, term)` on the present stack, with `driver` as its landing.
inline Next hornc_call(Machine& m, Term term, Code code, Driver* driver) try {
  return hornc_land(m, term, code, driver);
} catch (const Leaving&) {
  return Next::raised;
}

/// Makes the `hornc_call` or `hornc_enter` that was given `driver` return `Next::raised`.
[[noreturn]] void hornc_leave(Driver* driver);

/// Sets `Machine::outermost`. Throws std::runtime_error if the thread has a shadow stack.
void prepare_stack(Machine& m);

/// Whether some call is running on the machine's stack.
bool is_stack_taken(const Machine& m);

}  // namespace hornc::detail
