#include "runtime/core/linkage.hpp"

#include <algorithm>

#include "runtime/core/state.hpp"

namespace hornc::detail {
namespace {

/// In `Machine::builtin`, this stands for `Linkage::borrowed`.
void (*borrower())() { return reinterpret_cast<void (*)()>(&running_builtin); }

}  // namespace

void act_for(Machine& m, const BuiltinName& name) {
  m.state->linkage.borrowed = &name;
  m.builtin = borrower();
}

std::optional<BuiltinName> running_builtin(const Machine& m) {
  const Linkage& linkage = m.state->linkage;
  if (m.builtin == nullptr) return std::nullopt;
  if (m.builtin == borrower()) return *linkage.borrowed;
  if (linkage.name_in_table != nullptr) return linkage.name_in_table(m.builtin);
  const auto row = std::ranges::find(linkage.builtins, m.builtin, &LinkedBuiltin::function);
  if (row == linkage.builtins.end()) return std::nullopt;
  return BuiltinName{row->name, row->arity};
}

}  // namespace hornc::detail
