#include "codegen/print/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

namespace hornc::detail::codegen {
namespace {

bool is_lower(char c) { return 'a' <= c && c <= 'z'; }
bool is_upper(char c) { return 'A' <= c && c <= 'Z'; }
bool is_digit(char c) { return '0' <= c && c <= '9'; }
bool is_printable(char c) { return ' ' <= c && c <= '~'; }

constexpr std::size_t longest_identifier = 60;

}  // namespace

std::string string_literal(std::string_view text) {
  std::string literal = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\' || (c == '?' && literal.back() == '?')) {
      literal += '\\';
      literal += c;
    } else if (is_printable(c)) {
      literal += c;
    } else {
      literal += fmt::format("\\{:03o}", static_cast<unsigned char>(c));
    }
  }
  return literal + '"';
}

std::string identifier(std::string_view name) {
  static const std::map<char, std::string_view> symbols{
      {'+', "plus"},  {'*', "star"},  {'/', "slash"}, {'<', "less"}, {'>', "greater"},
      {'=', "equal"}, {':', "colon"}, {'#', "hash"},  {'\\', "not"}, {'^', "caret"}};
  std::string result;
  const auto separate = [&] {
    if (!result.empty() && result.back() != '_') result += '_';
  };
  for (const char c : name.substr(0, longest_identifier)) {
    if (is_lower(c) || is_upper(c) || is_digit(c)) {
      result += c;
      continue;
    }
    separate();
    if (const auto symbol = symbols.find(c); symbol != symbols.end()) {
      result += symbol->second;
      separate();
    }
  }
  if (result.ends_with('_')) result.pop_back();
  return result.empty() || is_digit(result[0]) ? "p" + result : result;
}

std::string variable_name(std::string_view name) {
  static const std::set<std::string_view> types{"Machine", "Mark",  "Next", "Tag",
                                                "Term",    "Terms", "Word"};
  std::string result = identifier(name);
  if (!is_upper(result[0])) return "V" + result;
  // Macros are in capitals, and none is of one or two characters, or of one letter and digits.
  const bool looks_like_macro = result.size() > 2 && std::ranges::none_of(result, is_lower) &&
                                !std::all_of(result.begin() + 1, result.end(), is_digit);
  return looks_like_macro || types.contains(result) ? result + "_" : result;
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
