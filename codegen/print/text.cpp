#include "codegen/print/text.hpp"

#include <fmt/format.h>

namespace hornc::detail::codegen {
namespace {

bool is_printable(char c) { return ' ' <= c && c <= '~'; }

}  // namespace

std::string string_literal(std::string_view text) {
  std::string literal = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\' || (c == '?' && literal.back() == '?')) {
      literal += '\\';
      literal += c;
    } else if (c == '\n' || c == '\t') {
      literal += c == '\n' ? "\\n" : "\\t";
    } else if (is_printable(c)) {
      literal += c;
    } else {
      literal += fmt::format("\\{:03o}", static_cast<unsigned char>(c));
    }
  }
  return literal + '"';
}

std::string comment_line(std::string_view line) {
  std::string safe;
  for (std::size_t i = 0; i < line.size(); ++i) {
    // U+2000 to U+207F hold the marks that reorder text and the separators of lines.
    const bool is_mark = line.substr(i, 2) == "\xE2\x80" || line.substr(i, 2) == "\xE2\x81";
    const bool is_control = static_cast<unsigned char>(line[i]) < ' ' || line[i] == '\x7F';
    safe += is_mark || is_control ? '?' : line[i];
    if (is_mark) i += 2;
  }
  while (safe.ends_with(' ')) safe.pop_back();
  // A final backslash, or its trigraph, would join the next line to the comment.
  return safe.ends_with('\\') || safe.ends_with("?\?/") ? safe + " %" : safe;
}

std::string float_literal(double value) {
  const std::string digits = fmt::format("{}", value);
  return digits.find_first_of(".e") == std::string::npos ? digits + ".0" : digits;
}

}  // namespace hornc::detail::codegen
