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

/// Where `throw_ball` jumps to.
struct Driver {
#ifdef HORNC_CALLS_ON_STACK
  Word registers[6];
#else
  std::jmp_buf landing;
#endif
};

/// Calls `code(m, term)` on the present stack, with `driver` as its landing.
extern "C" Next hornc_call(Machine& m, Term term, Code code, Driver* driver);

/// Makes the `hornc_call` or `hornc_enter` that was given `driver` return `Next::raised`.
extern "C" [[noreturn]] void hornc_leave(Driver* driver);

/// Sets `Machine::outermost`, where the platform has `hornc_enter`.
void prepare_stack(Machine& m);

/// Whether some call is running on the machine's stack.
bool is_stack_taken(const Machine& m);

}  // namespace hornc::detail
