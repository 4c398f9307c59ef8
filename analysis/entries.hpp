// Where the analysis starts, and what it must assume of the whole program.
//
// Start-up goals and exports are entries from the beginning. Once a goal is found that is only
// known at run time, the predicates that it could name get general entries too: those whose names
// occur in data, or all of the user's if the program can make atoms. These have versions of their
// own, so the rest of the program keeps its precision.
#pragma once

#include "analysis/ir/compilation.hpp"

namespace hornc::detail::analysis {

/// Analyses modes from all entries. Returns the features that the program turns out to need; if
/// they are not those of the compilation, its result is void.
Features analyse_modes(Compilation& compilation);

}  // namespace hornc::detail::analysis
