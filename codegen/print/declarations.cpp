#include "codegen/print/declarations.hpp"

#include <string_view>

namespace hornc::detail::codegen {

Slots slots_in(const Statements& statements) {
  Slots slots;
  for_each_statement(statements, [&](const Statement& each) {
    const auto* const assign = each.as<statement::Assign>();
    if (assign != nullptr && assign->target) slots.insert(*assign->target);
    if (const Expression* const expression = expression_of(each)) {
      for (const Slot slot : slots_in(*expression)) slots.insert(slot);
    }
  });
  return slots;
}

void declare_variables(Part& part, const Routine& routine) {
  std::set<std::string_view> names;
  for (const Slot parameter : part.parameters) names.insert(routine[parameter].name);
  statement::Declare all;
  for (const Slot slot : slots_in(part.body)) {
    if (names.insert(routine[slot].name).second) all.slots.push_back(slot);
  }
  part.body.emplace(part.body.begin(), std::move(all), frontend::Position());
}

}  // namespace hornc::detail::codegen
