// A text, and the three ways to name a place in it: a byte offset, the reader's line and column,
// and the protocol's line and character.
#pragma once

#include "frontend/reader/position.hpp"

#include <compare>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace hornc::detail::driver::lsp {

/// What the characters of a `Place` count.
enum class Encoding : std::uint8_t { utf8, utf16, utf32 };

/// Both count from zero.
struct Place {
  std::uint32_t line = 0;
  std::uint32_t character = 0;

  friend auto operator<=>(const Place&, const Place&) = default;
};

struct Range {
  Place start;
  Place end;

  /// A cursor just behind a name is still on it.
  [[nodiscard]] bool touches(Place place) const { return start <= place && place <= end; }
  [[nodiscard]] bool touches(Range other) const { return start <= other.end && other.start <= end; }
  friend auto operator<=>(const Range&, const Range&) = default;
};

struct Location {
  std::string file;
  Range range;

  friend auto operator<=>(const Location&, const Location&) = default;
};

/// UTF-8, whose lines end in LF, CRLF or CR. A place past the end of a line or of the text stands
/// for that end.
class Text {
 public:
  Text(std::string content, Encoding encoding);

  [[nodiscard]] const std::string& content() const { return content_; }
  /// Without its end.
  [[nodiscard]] std::string_view line(std::size_t index) const;

  [[nodiscard]] std::size_t offset_of(Place place) const { return offset_of(place, encoding_); }
  [[nodiscard]] std::size_t offset_of(frontend::Position position) const;
  [[nodiscard]] Place place_of(std::size_t offset) const;
  [[nodiscard]] Range range_of(std::size_t begin, std::size_t end) const {
    return {place_of(begin), place_of(end)};
  }

  void replace(Range range, std::string_view replacement);

 private:
  struct Line {
    std::size_t begin = 0;
    std::size_t end = 0;
    bool is_ascii = true;
  };

  [[nodiscard]] std::size_t offset_of(Place place, Encoding encoding) const;
  void find_lines();

  std::string content_;
  Encoding encoding_;
  std::vector<Line> lines_;
};

}  // namespace hornc::detail::driver::lsp
