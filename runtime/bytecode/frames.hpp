// What tabling and backtraces have to know of a continuation.
#pragma once

#include "hornc/detail/term.hpp"

namespace hornc::detail::bytecode {

/// The instruction that made a frame, or null if it was none.
const void* instruction_of(Term frame);

/// Whether a frame, of bytecode or compiled, goes on within a negation or the condition of an
/// if-then-else.
bool is_in_condition(Term frame);

}  // namespace hornc::detail::bytecode
