// The first pass: from a loaded program to versions of predicates, in moded code.
#pragma once

#include <memory>

#include "analysis/ir/compilation.hpp"

namespace hornc::detail::analysis {

/// Warns of undefined predicates through the program's diagnostics.
std::unique_ptr<Compilation> analyse_program(frontend::Program& program, const Options& options);

}  // namespace hornc::detail::analysis
