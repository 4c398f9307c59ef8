// The dialect that a program asks for. It must be known before a machine or a loader is made.
#pragma once

#include "driver/options.hpp"

#include <string_view>

namespace hornc::detail::driver {

/// Honours `:- expects_dialect(swi).` among the directives that open the first file, whose bytes
/// these are, unless a dialect has been chosen.
void adopt_expected_dialect(CompileOptions& options, std::string_view bytes);

/// Reads the first file for that, if it is one that can be read twice.
void adopt_expected_dialect(CompileOptions& options);

}  // namespace hornc::detail::driver
