// Dividing the code of a large program among files, so that an edit changes few of them.
//
// Routines keep the order of the source, so that neighbours can be inlined into each other. A file
// ends where the name of a predicate says so, and its number comes from the name of its first. So
// neither depends on anything far away.
#pragma once

#include <span>
#include <string>
#include <vector>

namespace hornc::detail::codegen {

struct Portion {
  std::string name;  // of the predicate; the portions of one follow each other
  std::size_t size;
};

/// For each portion, a number below `count`.
std::vector<std::size_t> partition(std::span<const Portion> portions, std::size_t count);

}  // namespace hornc::detail::codegen
