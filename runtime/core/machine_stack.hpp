// Moving between C++ stacks and jumping along them, in the quickest way that the platform has.
#pragma once

#include <csetjmp>
#include <cstdint>

#include "hornc/detail/control.hpp"

#if defined(__has_feature)
#define HORNC_HAS_FEATURE(feature) __has_feature(feature)
#else
#define HORNC_HAS_FEATURE(feature) 0
#endif
#if defined(__SANITIZE_ADDRESS__) || HORNC_HAS_FEATURE(address_sanitizer)
#define HORNC_ADDRESS_SANITIZER
#endif

// Sanitizers have to see each jump, so they get the portable way.
#if defined(__x86_64__) && defined(__ELF__) && !defined(HORNC_ADDRESS_SANITIZER) && \
    !defined(__SANITIZE_THREAD__) && !HORNC_HAS_FEATURE(thread_sanitizer)
#define HORNC_CALLS_ON_STACK
#endif

namespace hornc::detail {

#ifdef HORNC_CALLS_ON_STACK

/// Makes the `hornc_enter` that was given `driver` return `Next::raised`.
extern "C" [[noreturn]] void hornc_leave(Driver* driver);

// The compiler's own jump saves three words, where the library's saves eight and scrambles them.
using Landing = void* [5];
#define HORNC_MARK_LANDING(landing) __builtin_setjmp(landing)
#define HORNC_JUMP_TO(landing) __builtin_longjmp(landing, 1)

#else

using Landing = std::jmp_buf;
#define HORNC_MARK_LANDING(landing) _setjmp(landing)
#define HORNC_JUMP_TO(landing) _longjmp(landing, 1)

#endif

/// Where `throw_ball` jumps to.
struct Driver {
  Landing landing;
};

/// Sets `Machine::outermost`, where the platform has `hornc_enter`.
void prepare_stack(Machine& m);

/// Whether some call is running on the machine's stack.
bool is_stack_taken(const Machine& m);

}  // namespace hornc::detail
