// When a negation that runs before its variable is bound is a mistake.
#pragma once

#include "frontend/program/program.hpp"

namespace hornc::detail::analysis::check {

/// Whether the goal is one that is there to bind the variable: no test, output or inner search.
bool may_bind(frontend::Program& program, const frontend::Module& module,
              const frontend::Node* goal, const frontend::Node* variable);

/// Whether the goal, or what it calls, asks if the variable is bound before using it, as the search
/// of an open list does. Such a goal means what it says of an unbound variable.
bool looks_at_instantiation(frontend::Program& program, const frontend::Module& module,
                            const frontend::Node* goal, const frontend::Node* variable);

}  // namespace hornc::detail::analysis::check
