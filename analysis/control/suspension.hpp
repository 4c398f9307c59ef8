// Finds the calls that tabling may suspend.
//
// A call of an incomplete table fails for now, and its continuation is resumed later with each
// answer. So the continuation has to reach the tabled clause without a nested driver loop in
// between, and has to show whether it passes through a condition, where suspending is an error.
//
// A table can be incomplete only for a call that lies on a cycle through a tabled predicate. The
// goals that are not known until they run count as one node, which leads to every general entry.
// This pass leaves `Op::in_condition` set only on such cycles, and sets `Version::may_suspend`.
#pragma once

#include "analysis/ir/compilation.hpp"

namespace hornc::detail::analysis {

void find_suspensions(Compilation& compilation);

}  // namespace hornc::detail::analysis
