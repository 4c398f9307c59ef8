// The quickest way from C++ into Prolog code.
#pragma once

#include "hornc/detail/control.hpp"

namespace hornc::detail {

/// The alternative of the choice point at the base of a driver loop.
Next exhausted(Machine& m);

/// Runs `code(m, frame)` in a driver loop on the machine's stack, from any stack. True if `stop()`
/// is reached. Otherwise the machine is rewound to `base`, which stays on the stack, and a ball
/// that no catch/3 above it has caught is thrown as a `PrologError`.
bool solve_for_cpp(Machine& m, Term frame, Code code, Choice* base);

/// The code that makes `solve_for_cpp` look for another answer.
Next solve_again(Machine& m, Term /*unused*/);

}  // namespace hornc::detail
