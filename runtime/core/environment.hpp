// Settings that a program takes from its environment when it starts.
#pragma once

#include "runtime/core/state.hpp"

namespace hornc::detail {

/// Applies HORNC_MEMORY_LIMIT (bytes, or with K, M or G) and HORNC_STRESS_COLLECTOR. Throws
/// std::invalid_argument for a limit that cannot be read.
MachineOptions with_environment(MachineOptions options);

}  // namespace hornc::detail
