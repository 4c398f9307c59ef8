// The constraints on a variable, as goals.
#pragma once

#include "library/clp/finite/variable.hpp"

namespace hornc::detail::fd {

/// The list of goals that restore a variable's domain and constraints. It retires the propagators,
/// so that their other variables do not show them again: the caller must backtrack.
Term take_residual_goals(Machine& m, Variable x);

/// The number of constraints on a variable that can still fail.
std::size_t degree_of(Variable x);

}  // namespace hornc::detail::fd
