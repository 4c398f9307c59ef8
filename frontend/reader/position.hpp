// A place in source text.
#pragma once

#include <compare>
#include <cstdint>

namespace hornc::detail::frontend {

/// Names a file among the `SourceFiles` of a compilation. Zero is text that belongs to no file.
using FileId = std::uint32_t;

/// Lines and columns count from one, and columns count characters. Line zero means "nowhere".
struct Position {
  FileId file = 0;
  std::uint32_t line = 0;
  std::uint32_t column = 0;

  [[nodiscard]] bool is_known() const { return line != 0; }
  friend auto operator<=>(const Position&, const Position&) = default;
};

}  // namespace hornc::detail::frontend
