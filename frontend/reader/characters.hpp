// The classes of characters, in any script, and UTF-8. The reader and the writers share them.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace hornc::detail::frontend {

constexpr char32_t max_code_point = 0x10FFFF;

/// Is it in range, and not one of the surrogates of UTF-16?
constexpr bool is_code_point(char32_t character) {
  return character <= max_code_point && (character < 0xD800 || character > 0xDFFF);
}

/// Is it one of the curly quotes that word processors put in place of ' and "?
constexpr bool is_typographic_quote(char32_t character) {
  return character >= U'\u2018' && character <= U'\u201F';
}

enum class CharacterClass : std::uint8_t {
  small_letter,    ///< starts an atom; letters without case are among these
  capital_letter,  ///< starts a variable; so does the underscore
  digit,           ///< 0 to 9
  continuing,      ///< marks and the digits of other scripts: only inside a name
  symbol,          ///< + - * / and the like, and the symbols of Unicode
  solo,            ///< ! and ;
  punctuation,     ///< ( ) [ ] { } , |
  quote,           ///< ' " `
  comment,         ///< %
  layout,
  other,  ///< control characters, typographic quotes: only inside quotes
};

inline constexpr char32_t first_non_ascii = 0x80;

inline constexpr auto ascii_classes = [] {
  std::array<CharacterClass, first_non_ascii> classes{};
  classes.fill(CharacterClass::other);
  const auto assign = [&](std::string_view characters, CharacterClass kind) {
    for (const char character : characters) classes.at(static_cast<std::size_t>(character)) = kind;
  };
  assign("abcdefghijklmnopqrstuvwxyz", CharacterClass::small_letter);
  assign("ABCDEFGHIJKLMNOPQRSTUVWXYZ_", CharacterClass::capital_letter);
  assign("0123456789", CharacterClass::digit);
  assign("#$&*+-./:<=>?@^~\\", CharacterClass::symbol);
  assign("!;", CharacterClass::solo);
  assign("()[]{},|", CharacterClass::punctuation);
  assign("'\"`", CharacterClass::quote);
  assign("%", CharacterClass::comment);
  assign(" \t\n\v\f\r", CharacterClass::layout);
  return classes;
}();

CharacterClass classify_beyond_ascii(char32_t character);

inline CharacterClass classify(char32_t character) {
  return character < first_non_ascii ? ascii_classes.at(character)
                                     : classify_beyond_ascii(character);
}

/// May it continue an atom or a variable?
inline bool is_alphanumeric(char32_t character) {
  return classify(character) <= CharacterClass::continuing;
}
inline bool is_symbol(char32_t character) { return classify(character) == CharacterClass::symbol; }
inline bool is_layout(char32_t character) { return classify(character) == CharacterClass::layout; }
/// May it be written between quotes as it is? Quotes and the backslash are the writer's concern.
bool is_printable(char32_t character);

bool atom_needs_quotes(std::string_view name);
/// Appends the text between two `quote` characters, with the escapes that it needs.
void append_quoted(std::string& out, std::string_view text, char quote = '\'');

void append_beyond_ascii(std::string& out, char32_t character);
inline void append_utf8(std::string& out, char32_t character) {
  if (character >= first_non_ascii) return append_beyond_ascii(out, character);
  out.push_back(static_cast<char>(character));
}
/// Decodes the character at `offset` and steps over it. A malformed byte gives U+FFFD.
char32_t next_utf8(std::string_view text, std::size_t& offset);

}  // namespace hornc::detail::frontend
