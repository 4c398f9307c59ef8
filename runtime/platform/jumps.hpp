// Calls on another stack, and jumps out of many frames: all of the runtime's assembly.
// `hornc_enter`, in hornc/detail/solve.hpp, is here too.
#pragma once

#include "hornc/detail/control.hpp"

namespace hornc::detail {

/// Where `throw_ball` jumps to: the registers that a callee must preserve.
struct Driver {
#if defined(__x86_64__)
  Word registers[6];
#elif defined(__aarch64__)
  Word registers[20];
#else
#error "hornc's runtime is for x86-64 and AArch64"
#endif
};

/// Calls `code(m, term)` on the present stack, with `driver` as its landing.
extern "C" Next hornc_land(Machine& m, Term term, Code code, Driver* driver);

/// Makes the `hornc_land` or `hornc_enter` that was given `driver` return `Next::raised`.
extern "C" [[noreturn]] void hornc_jump(Driver* driver);

namespace platform {

/// Whether the processor checks this thread's returns against a second stack.
bool has_shadow_stack();

}  // namespace platform
}  // namespace hornc::detail
