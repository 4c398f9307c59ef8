#include <fmt/format.h>

#include <algorithm>

#include "analysis/verify/verify.hpp"
#include "frontend/reader/printer.hpp"

namespace hornc::detail::analysis {
namespace {

bool has_right_size(const Goal& goal) {
  const std::size_t count = goal.arguments.size();
  switch (goal.kind) {
    case GoalKind::unify: return count % 2 == 0;
    case GoalKind::call: return count == goal.procedure->arity;
    case GoalKind::builtin: return count == goal.builtin->arity;
    case GoalKind::call_by_name: return true;
    case GoalKind::call_closure: return count >= 1;
    case GoalKind::qualify: return count == 3;
    case GoalKind::catch_goal: return count == 1 && goal.alternatives.size() == 2;
    case GoalKind::mark_choice:
    case GoalKind::soft_cut: return count == 1;
    case GoalKind::clause:
    case GoalKind::choice:
    case GoalKind::cut:
    case GoalKind::fail:
    case GoalKind::rethrow: break;
  }
  return count == 0;
}

void verify(const Procedure& procedure, const Body& body, std::vector<ChoiceId>& open) {
  for (const Goal& goal : body) {
    const auto require = [&](bool holds, const char* problem) {
      if (holds) return;
      throw Fault(
          fmt::format("{} at line {}", frontend::indicator_to_text(procedure.name, procedure.arity),
                      goal.position.line),
          problem);
    };
    require(has_right_size(goal), "a goal has the wrong number of arguments");
    for (const Value& argument : goal.arguments) {
      for_each_variable(argument, [&](Variable variable) {
        require(index_of(variable) < procedure.scope.names.size(), "a variable is out of scope");
      });
    }
    const bool is_open = std::ranges::count(open, goal.choice) != 0;
    require(goal.kind != GoalKind::cut || is_open, "a cut stands outside its choice");
    require(goal.kind != GoalKind::choice || !is_open, "a choice stands inside itself");
    if (goal.kind == GoalKind::choice) open.push_back(goal.choice);
    for (const Body& inner : goal.alternatives) verify(procedure, inner, open);
    if (goal.kind == GoalKind::choice) open.pop_back();
  }
}

}  // namespace

void verify_normal_form(const Procedure& procedure) {
  std::vector<ChoiceId> open;
  verify(procedure, procedure.body, open);
}

}  // namespace hornc::detail::analysis
