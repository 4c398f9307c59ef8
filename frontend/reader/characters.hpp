// The classes of characters, in any script, and UTF-8. The reader and the writers share them.
#pragma once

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

CharacterClass classify(char32_t character);

/// May it continue an atom or a variable?
bool is_alphanumeric(char32_t character);
inline bool is_symbol(char32_t character) { return classify(character) == CharacterClass::symbol; }
inline bool is_layout(char32_t character) { return classify(character) == CharacterClass::layout; }
/// May it be written between quotes as it is? Quotes and the backslash are the writer's concern.
bool is_printable(char32_t character);

bool atom_needs_quotes(std::string_view name);
/// Appends the text between two `quote` characters, with the escapes that it needs.
void append_quoted(std::string& out, std::string_view text, char quote = '\'');

void append_utf8(std::string& out, char32_t character);
/// Decodes the character at `offset` and steps over it. A malformed byte gives U+FFFD.
char32_t next_utf8(std::string_view text, std::size_t& offset);

}  // namespace hornc::detail::frontend
