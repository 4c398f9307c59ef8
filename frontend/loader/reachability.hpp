// A rough answer, while a program is still being loaded, to what a goal may call.
#pragma once

#include <functional>

#include "frontend/program/program.hpp"

namespace hornc::detail::frontend {

/// Does `is_sought` hold of a callable subterm of the goal, or of the body of a rule that the goal
/// may lead to? Any subterm is taken to call all the program's predicates of its name.
bool may_reach(const Program& program, const Goal& goal,
               const std::function<bool(const Node*)>& is_sought);

}  // namespace hornc::detail::frontend
