#include "runtime/builtins/table.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "runtime/platform/sanitizers.hpp"

namespace hornc::detail {
namespace {

Functor functor_named(std::string_view name, std::size_t arity) {
  return natural_atom(name.data(), name.size()) / arity;
}

struct Index {
  Index() {
    for (const BuiltinFamily family : builtin_families()) {
      if (family == nullptr) continue;  // It is external, and has not been linked.
      for (const Builtin& builtin : family()) {
        rows.push_back(&builtin);
        by_functor.emplace_back(functor_named(builtin.name, builtin.arity), &builtin);
      }
    }
    std::ranges::sort(by_functor);
  }

  std::vector<const Builtin*> rows;
  std::vector<std::pair<Functor, const Builtin*>> by_functor;
};

const Index& index() {
  static const Index table = platform::unwatched([] { return Index(); });
  return table;
}

}  // namespace

std::span<const Builtin* const> all_builtins() { return index().rows; }

const Builtin* find_builtin(Functor functor) {
  const auto& rows = index().by_functor;
  const auto row =
      std::ranges::lower_bound(rows, functor, {}, &std::pair<Functor, const Builtin*>::first);
  return row != rows.end() && row->first == functor ? row->second : nullptr;
}

const Builtin* find_builtin(std::string_view name, std::size_t arity) {
  return arity < large_arity ? find_builtin(functor_named(name, arity)) : nullptr;
}

const Builtin* find_builtin(void (*function)()) {
  static const auto by_function = [] {
    std::unordered_map<void (*)(), const Builtin*> rows;
    for (const Builtin* const row : index().rows) rows.try_emplace(row->function, row);
    return rows;
  }();
  const auto row = by_function.find(function);
  return row == by_function.end() ? nullptr : row->second;
}

const Builtin* find_builtin(BuiltinRole role) {
  const auto& rows = index().rows;
  const auto row = std::ranges::find(rows, role, &Builtin::role);
  return row == rows.end() ? nullptr : *row;
}

}  // namespace hornc::detail
