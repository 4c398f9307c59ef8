#include "analysis/control/components.hpp"

#include <algorithm>
#include <limits>
#include <unordered_map>

namespace hornc::detail::analysis {
namespace {

/// Tarjan's algorithm.
struct Search {
  static constexpr std::size_t finished = std::numeric_limits<std::size_t>::max();

  /// Returns the least number that is reachable from the version and still on the stack.
  std::size_t visit(Version* version) {
    const auto [entry, is_new] = numbers.try_emplace(version, stack.size());
    if (!is_new) return entry->second;
    const std::size_t own = stack.size();
    stack.push_back(version);
    std::size_t least = own;
    for (Version* const next : successors(*version)) least = std::min(least, visit(next));
    if (least < own) return least;
    components.emplace_back(stack.begin() + static_cast<std::ptrdiff_t>(own), stack.end());
    stack.resize(own);
    for (const Version* member : components.back()) numbers[member] = finished;
    return finished;
  }

  const Successors& successors;
  std::unordered_map<const Version*, std::size_t> numbers;
  std::vector<Version*> stack;
  std::vector<std::vector<Version*>> components;
};

}  // namespace

std::vector<std::vector<Version*>> components_of(std::span<Version* const> versions,
                                                 const Successors& successors) {
  Search search{successors, {}, {}, {}};
  for (Version* const version : versions) search.visit(version);
  return std::move(search.components);
}

}  // namespace hornc::detail::analysis
