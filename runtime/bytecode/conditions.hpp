// What tabling has to know of a continuation.
#pragma once

#include "hornc/detail/term.hpp"

namespace hornc::detail::bytecode {

/// Whether a frame, of bytecode or compiled, goes on within a negation or the condition of an
/// if-then-else.
bool is_in_condition(Term frame);

}  // namespace hornc::detail::bytecode
