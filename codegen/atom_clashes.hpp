// Compiled code knows an atom only by the hash of its text, so it cannot have two with one hash.
// Stored clauses can, since their atoms are looked up when the program starts.
#pragma once

#include "analysis/ir/compilation.hpp"
#include "frontend/diagnostics/diagnostics.hpp"

namespace hornc::detail::codegen {

/// Gives an error for each such pair.
void report_atom_clashes(const analysis::Compilation& compilation,
                         frontend::Diagnostics& diagnostics);

}  // namespace hornc::detail::codegen
