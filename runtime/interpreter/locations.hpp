// From a site in running code to its place in the source.
#pragma once

#include <optional>

#include "runtime/interpreter/backtrace.hpp"

namespace hornc::detail {

/// Nothing for the library's code, a built goal, or bytecode that is gone.
std::optional<Location> location_of(Machine& m, Site site);

}  // namespace hornc::detail
