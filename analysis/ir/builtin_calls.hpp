// What a call of a built-in may do, by the arguments that it is given.
#pragma once

#include "analysis/ir/step.hpp"

namespace hornc::detail::analysis {

/// Whether a call of a built-in may run goals that the compiler cannot see.
bool runs_goals(const step::CallBuiltin& call);
bool may_add_rule(const step::CallBuiltin& call);

}  // namespace hornc::detail::analysis
