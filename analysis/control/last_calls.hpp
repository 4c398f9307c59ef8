// Last calls, and how outputs travel so that every cycle of them runs in constant space.
//
// An output is normally returned. That fails where a clause wraps what its last call returns, as
// append/3 does in `call append(T, L) -> R; succeed [H|R]`. The versions of such a loop take the
// output by destination: a variable to bind. The clause then binds it to [H|R] first, and passes R
// on.
#pragma once

#include <vector>

#include "analysis/ir/compilation.hpp"

namespace hornc::detail::analysis {

/// The versions of its own sort, plain or generator, that a version calls last, perhaps before a
/// cut.
std::vector<Version*> last_callees_of(const Version& version);

/// Sets `Version::loop` and `Version::by_destination`.
void find_last_calls(Compilation& compilation);

}  // namespace hornc::detail::analysis
