// ASCII is classified by a table, and the rest by its general category in Unicode.
#include "frontend/reader/characters.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <charconv>

namespace hornc::detail::frontend {
namespace {

constexpr char32_t replacement_character = 0xFFFD;

utf8proc_category_t category_of(char32_t character) {
  return utf8proc_category(static_cast<utf8proc_int32_t>(character));
}

bool all_characters(std::string_view text, bool (*test)(char32_t)) {
  for (std::size_t offset = 0; offset < text.size();) {
    if (!test(next_utf8(text, offset))) return false;
  }
  return true;
}

void append_escape(std::string& out, char32_t character) {
  out += '\\';
  if (character >= U'\a' && character <= U'\r') {
    out += std::string_view("abtnvfr")[character - U'\a'];
    return;
  }
  std::array<char, 8> digits{};
  const auto written =
      std::to_chars(digits.begin(), digits.end(), static_cast<std::uint32_t>(character), 16);
  out += 'x';
  out.append(digits.begin(), written.ptr);
  out += '\\';
}

}  // namespace

CharacterClass classify_beyond_ascii(char32_t character) {
  if (is_typographic_quote(character)) return CharacterClass::other;
  if (character == U'\uFEFF') return CharacterClass::layout;  // left by joining two files
  if (character == U'\u200C' || character == U'\u200D') return CharacterClass::continuing;
  switch (category_of(character)) {
    case UTF8PROC_CATEGORY_LU:
    case UTF8PROC_CATEGORY_LT: return CharacterClass::capital_letter;
    case UTF8PROC_CATEGORY_LL:
    case UTF8PROC_CATEGORY_LM:
    case UTF8PROC_CATEGORY_LO:
    case UTF8PROC_CATEGORY_NL: return CharacterClass::small_letter;
    case UTF8PROC_CATEGORY_MN:
    case UTF8PROC_CATEGORY_MC:
    case UTF8PROC_CATEGORY_ME:
    case UTF8PROC_CATEGORY_ND:
    case UTF8PROC_CATEGORY_NO:
    case UTF8PROC_CATEGORY_PC: return CharacterClass::continuing;
    case UTF8PROC_CATEGORY_ZS:
    case UTF8PROC_CATEGORY_ZL:
    case UTF8PROC_CATEGORY_ZP: return CharacterClass::layout;
    case UTF8PROC_CATEGORY_CN:
    case UTF8PROC_CATEGORY_CC:
    case UTF8PROC_CATEGORY_CF:
    case UTF8PROC_CATEGORY_CS:
    case UTF8PROC_CATEGORY_CO: return CharacterClass::other;
    default: return CharacterClass::symbol;
  }
}

bool is_printable(char32_t character) {
  if (character < first_non_ascii) return character >= U' ' && character != U'\x7F';
  if (is_typographic_quote(character)) return true;
  const CharacterClass kind = classify_beyond_ascii(character);
  return kind != CharacterClass::other && kind != CharacterClass::layout;
}

bool atom_needs_quotes(std::string_view name) {
  if (name.empty()) return true;
  std::size_t offset = 0;
  switch (classify(next_utf8(name, offset))) {
    case CharacterClass::small_letter: return !all_characters(name, is_alphanumeric);
    case CharacterClass::symbol:
      return name == "." || name.starts_with("/*") || !all_characters(name, is_symbol);
    case CharacterClass::solo: return name.size() != 1;
    default: return name != "[]" && name != "{}";
  }
}

void append_quoted(std::string& out, std::string_view text, char quote) {
  out += quote;
  for (std::size_t offset = 0; offset < text.size();) {
    const char32_t character = next_utf8(text, offset);
    if (!is_printable(character)) {
      append_escape(out, character);
      continue;
    }
    if (character == U'\\' || character == static_cast<char32_t>(quote)) out += '\\';
    append_utf8(out, character);
  }
  out += quote;
}

void append_beyond_ascii(std::string& out, char32_t character) {
  if (!is_code_point(character)) character = replacement_character;
  std::array<utf8proc_uint8_t, 4> bytes{};
  const auto size = utf8proc_encode_char(static_cast<utf8proc_int32_t>(character), bytes.data());
  out.append(bytes.begin(), bytes.begin() + size);
}

char32_t next_utf8(std::string_view text, std::size_t& offset) {
  const auto lead = static_cast<unsigned char>(text[offset]);
  if (lead < first_non_ascii) {
    ++offset;
    return lead;
  }
  std::array<utf8proc_uint8_t, 4> bytes{};
  const std::string_view rest = text.substr(offset, bytes.size());
  std::ranges::copy(rest, bytes.begin());
  utf8proc_int32_t character = 0;
  const auto size = utf8proc_iterate(bytes.data(), std::ssize(rest), &character);
  if (size <= 0) {
    ++offset;
    return replacement_character;
  }
  offset += static_cast<std::size_t>(size);
  return static_cast<char32_t>(character);
}

}  // namespace hornc::detail::frontend
