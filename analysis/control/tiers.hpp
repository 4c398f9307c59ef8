// Leaving to the interpreter what is not worth its C++.
//
// An entry that is unlikely or cold is dropped, so that a call by name finds the predicate's
// clauses. A cold version that compiled code calls keeps its modes and its determinism, and only
// calls by name, so its callers stay as they are. The image then holds the clauses of the whole
// program.
#pragma once

#include "analysis/ir/compilation.hpp"

namespace hornc::detail::analysis {

void choose_tiers(Compilation& compilation);

}  // namespace hornc::detail::analysis
