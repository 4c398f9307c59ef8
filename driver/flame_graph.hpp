// A tree of calls as a picture: each box lies on its caller, and is as wide as its time.
#pragma once

#include <span>
#include <string>

namespace hornc::detail::driver {

struct Flame {
  std::string name;
  std::size_t parent;  ///< its place, which is an earlier one; the first is its own parent
  double seconds;      ///< with what it called
};

std::string flame_graph_svg(std::span<const Flame> flames);

}  // namespace hornc::detail::driver
