// The trees that `hornc explain` draws, and their pictures.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace hornc::detail::driver {

enum class TreeNodeKind : std::uint8_t {
  answer,  ///< the root of a proof, or a round of a model
  goal,
  builtin,
  negation,
  success,
  failure,
  cut_off,
  error,
  bound,  ///< the search stopped here
};

struct TreeNode {
  std::size_t parent;  ///< counted from 1; a root has 0
  TreeNodeKind kind;
  std::string label;  ///< of the edge from the parent
  std::string text;
};

/// In preorder.
using Forest = std::vector<TreeNode>;

std::string draw_text(const Forest& forest);
std::string draw_dot(const Forest& forest);

/// Runs Graphviz. Throws `Failure`.
std::string draw_svg(const Forest& forest);

}  // namespace hornc::detail::driver
