// Lays the functions of a program out in files. Equal input gives equal bytes.
#pragma once

#include <span>

#include "analysis/ir/compilation.hpp"
#include "codegen/codegen.hpp"
#include "codegen/linear/routine.hpp"

namespace hornc::detail::codegen {

/// Leaves out the routines that nothing calls.
Output lay_out(const analysis::Compilation& compilation, std::span<const Routine> routines,
               const Options& options);

}  // namespace hornc::detail::codegen
