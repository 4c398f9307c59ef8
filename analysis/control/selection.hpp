// Clause selection: which alternatives of a choice are still worth trying, at each step of another.
//
//   len([], ...).               [ test_key A nil, CUT, ... |
//   len([_|T], ...) :- ...        CUT, (test_key A cons), ... ]
//
// Where the tests that an alternative has passed exclude all that follow, a cut is inserted. Each
// test learns where to go when it fails, a test that the failure of earlier ones implies is marked
// as unable to fail, and runs of alternatives with many keys get a dispatch. An alternative is
// skipped only if it would fail without raising an error.
#pragma once

#include "analysis/ir/compilation.hpp"

namespace hornc::detail::analysis {

void select_clauses(Compilation& compilation);

}  // namespace hornc::detail::analysis
