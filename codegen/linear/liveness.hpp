// Which slots still have a use, at each point of a routine.
//
// Sweeps from the end carry the live slots backwards, and note them at each label. A slot that only
// feeds a dead assignment is dead too. The sets at labels only grow, so the sweeps end.
#pragma once

#include "codegen/linear/routine.hpp"

namespace hornc::detail::codegen {

/// Removes code that is unreachable or has no use, and the targets of assignments that have none.
/// Sets `Routine::live_at`, `Routine::saved` and the roots of instructions.
void find_liveness(Routine& routine);

}  // namespace hornc::detail::codegen
