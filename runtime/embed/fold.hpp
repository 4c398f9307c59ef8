// Translates a tree from its leaves up, with a stack of its own.
#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace hornc::detail {

/// `rules.enter` gives the result for a tree at once, or nothing if that takes the results for its
/// children, of which there is at least one. Those then go to `rules.leave`.
template <class Rules>
typename Rules::Result fold(Rules rules, typename Rules::Source tree) {
  using Result = typename Rules::Result;
  struct Parent {
    typename Rules::Source tree;
    std::vector<Result> children;
  };
  std::vector<Parent> parents;
  for (;;) {
    std::optional<Result> result = rules.enter(tree);
    if (!result) {
      parents.push_back({tree, {}});
      parents.back().children.reserve(rules.arity(tree));
    }
    while (result) {
      if (parents.empty()) return *std::move(result);
      Parent& parent = parents.back();
      parent.children.push_back(*std::move(result));
      if (parent.children.size() < rules.arity(parent.tree)) break;
      result = rules.leave(parent.tree, std::move(parent.children));
      parents.pop_back();
    }
    tree = rules.child(parents.back().tree, parents.back().children.size());
  }
}

}  // namespace hornc::detail
