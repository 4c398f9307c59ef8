#include "frontend/diagnostics/excerpt.hpp"

#include <utf8proc.h>

#include <algorithm>

#include "frontend/reader/characters.hpp"

namespace hornc::detail::frontend {
namespace {

/// Of a long line, so many characters are shown on each side of the caret.
constexpr std::uint32_t context_width = 100;

char32_t visible(char32_t character) {
  if (character == '\t' || character == '\n' || is_printable(character)) return character;
  return is_layout(character) ? U' ' : U'\uFFFD';
}

}  // namespace

std::string printable(std::string_view text) {
  std::string shown;
  for (std::size_t offset = 0; offset < text.size();) {
    append_utf8(shown, visible(next_utf8(text, offset)));
  }
  return shown;
}

/// The caret's line repeats the tabs of the source line, so it is right at any tab width.
std::string excerpt(std::string_view line, std::uint32_t caret_column, std::string_view caret) {
  if (line.empty()) return {};
  const std::uint32_t first = caret_column - std::min(caret_column, context_width);
  std::string shown = first > 1 ? "..." : "";
  std::string indent(shown.size(), ' ');

  std::size_t offset = 0;
  for (std::uint32_t column = 1; offset < line.size() && column <= caret_column + context_width;
       ++column) {
    const char32_t raw = next_utf8(line, offset);
    if (column < first) continue;
    const char32_t character = visible(raw);
    append_utf8(shown, character);
    if (column >= caret_column) continue;
    const int width = utf8proc_charwidth(static_cast<utf8proc_int32_t>(character));
    indent += character == '\t' ? "\t" : std::string(static_cast<std::size_t>(width), ' ');
  }
  if (offset < line.size()) shown += "...";
  return shown + "\n" + indent + std::string(caret) + "\n";
}

}  // namespace hornc::detail::frontend
