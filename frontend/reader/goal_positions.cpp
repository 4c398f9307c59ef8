#include "frontend/reader/goal_positions.hpp"

#include <utility>

namespace hornc::detail::frontend {

std::vector<Position> goal_positions(const Node* body, Position clause) {
  std::vector<Position> positions;
  std::vector<std::pair<const Node*, Position>> pending{{body, clause}};
  while (!pending.empty()) {
    auto [goal, position] = pending.back();
    pending.pop_back();
    if (goal->position().is_known() && goal->position().file == clause.file)
      position = goal->position();
    if (goal->is(",", 2) || goal->is(";", 2) || goal->is("|", 2) || goal->is("->", 2) ||
        goal->is("*->", 2)) {
      pending.emplace_back(goal->argument(1), position);
      pending.emplace_back(goal->argument(0), position);
    } else if (goal->is(":", 2) || goal->is("\\+", 1)) {
      pending.emplace_back(goal->arguments().back(), position);
    } else {
      positions.push_back(position);
    }
  }
  return positions;
}

}  // namespace hornc::detail::frontend
