// The places of the goals in a body.
#pragma once

#include <vector>

#include "frontend/reader/node.hpp"

namespace hornc::detail::frontend {

/// From left to right, of whatever is no conjunction, disjunction, if-then, negation or qualified
/// goal. One that has no position of its own gets that of the nearest term around it.
std::vector<Position> goal_positions(const Node* body, Position clause);

}  // namespace hornc::detail::frontend
