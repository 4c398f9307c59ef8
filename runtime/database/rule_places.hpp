// Where the goals of a stored rule stand in the source.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "hornc/detail/term.hpp"

namespace hornc::detail {

struct SourceText {
  std::string path;
  std::string text;  // empty if the file is very large
};

struct RulePlaces {
  /// Null for a rule from the image of a compiled unit.
  std::shared_ptr<const SourceText> source;
  /// In the order of `frontend::goal_positions`. With a source, each is a line times 2^32 plus a
  /// column, and otherwise a number in the unit's table of places.
  std::vector<Word> goals;
};

}  // namespace hornc::detail
