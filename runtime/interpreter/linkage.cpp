// The way to all that a goal can name: see core/linkage.hpp.
#include "runtime/builtins/table.hpp"
#include "runtime/core/state.hpp"
#include "runtime/interpreter/resolve.hpp"

namespace hornc::detail {
namespace {

std::optional<BuiltinName> name_in_table(void (*function)()) {
  const Builtin* const builtin = find_builtin(function);
  if (builtin == nullptr) return std::nullopt;
  return BuiltinName{builtin->name, builtin->arity};
}

}  // namespace

void link_everything(Machine& m) {
  m.state->linkage.resolve = resolve_uncached;
  m.state->linkage.find_builtin = find_builtin;
  m.state->linkage.name_in_table = name_in_table;
}

}  // namespace hornc::detail
