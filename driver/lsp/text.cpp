#include "driver/lsp/text.hpp"

#include "frontend/reader/characters.hpp"

#include <algorithm>
#include <utility>

namespace hornc::detail::driver::lsp {
namespace {

/// Steps over a character, and gives the units that it takes.
std::size_t step(std::string_view text, std::size_t& offset, Encoding encoding) {
  const std::size_t start = offset;
  const char32_t character = frontend::next_utf8(text, offset);
  if (encoding == Encoding::utf8) return offset - start;
  return encoding == Encoding::utf16 && character > 0xFFFF ? 2 : 1;
}

}  // namespace

Text::Text(std::string content, Encoding encoding)
    : content_(std::move(content)), encoding_(encoding) {
  find_lines();
}

void Text::find_lines() {
  lines_.assign(1, {});
  for (std::size_t offset = 0; offset < content_.size(); ++offset) {
    const char byte = content_[offset];
    if (static_cast<unsigned char>(byte) >= 0x80) lines_.back().is_ascii = false;
    if (byte != '\n' && byte != '\r') continue;
    lines_.back().end = offset;
    if (byte == '\r' && content_[offset + 1] == '\n') ++offset;
    lines_.push_back({.begin = offset + 1});
  }
  lines_.back().end = content_.size();
}

std::string_view Text::line(std::size_t index) const {
  if (index >= lines_.size()) return {};
  const Line& found = lines_[index];
  return std::string_view(content_).substr(found.begin, found.end - found.begin);
}

std::size_t Text::offset_of(Place place, Encoding encoding) const {
  if (place.line >= lines_.size()) return content_.size();
  const Line& line = lines_[place.line];
  if (line.is_ascii) return std::min(line.begin + place.character, line.end);
  std::size_t offset = line.begin;
  for (std::size_t units = 0; units < place.character && offset < line.end;)
    units += step(content_, offset, encoding);
  return offset;
}

std::size_t Text::offset_of(frontend::Position position) const {
  if (!position.is_known()) return 0;
  return offset_of({position.line - 1, std::max(position.column, 1U) - 1}, Encoding::utf32);
}

Place Text::place_of(std::size_t offset) const {
  const auto line = std::prev(std::ranges::upper_bound(lines_, offset, {}, &Line::begin));
  offset = std::min(offset, line->end);
  std::size_t units = line->is_ascii ? offset - line->begin : 0;
  for (std::size_t at = line->begin; !line->is_ascii && at < offset;)
    units += step(content_, at, encoding_);
  return {static_cast<std::uint32_t>(line - lines_.begin()), static_cast<std::uint32_t>(units)};
}

void Text::replace(Range range, std::string_view replacement) {
  const std::size_t begin = offset_of(range.start);
  content_.replace(begin, std::max(begin, offset_of(range.end)) - begin, replacement);
  find_lines();
}

}  // namespace hornc::detail::driver::lsp
