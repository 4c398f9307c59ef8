// Linear code as text, for --dump.
#pragma once

#include <string>

#include "codegen/linear/routine.hpp"

namespace hornc::detail::codegen {

/// Once liveness has been found, what is saved or stored follows in square brackets.
std::string to_text(const Routine& routine);

}  // namespace hornc::detail::codegen
