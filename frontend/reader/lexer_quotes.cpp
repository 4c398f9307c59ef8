// Quoted tokens and their escape sequences.
#include "frontend/reader/lexer.hpp"

#include <algorithm>

namespace hornc::detail::frontend {
namespace {

TokenKind kind_of_quote(char32_t quote) {
  if (quote == '\'') return TokenKind::name;
  return quote == '"' ? TokenKind::double_quoted : TokenKind::back_quoted;
}

/// Gives a value above `max_code_point` for any number that is.
char32_t value_of_digits(Cursor from, const Cursor& to, unsigned radix) {
  char32_t value = 0;
  for (; from != to; ++from) {
    value = std::min<char32_t>((value * radix) + digit_value(*from), max_code_point + 1);
  }
  return value;
}

}  // namespace

TokenKind Lexer::scan_quoted(char32_t quote) {
  Cursor cursor = std::next(raw(cursor_));
  while (!cursor.at_end()) {
    const std::size_t offset = cursor.offset();
    char32_t character = *cursor;
    if (character == '\n' && !reads_swi()) break;
    ++cursor;
    if (character == quote) {
      if (cursor.at_end() || *cursor != quote) {
        cursor_ = converted(cursor);
        return kind_of_quote(quote);
      }
      ++cursor;
    } else if (character == '\\') {
      const Escape escape = scan_escape(cursor, character);
      if (escape == Escape::invalid) {
        fail(position_at(offset), "invalid escape sequence; write \\\\ for a backslash");
      }
      if (escape != Escape::character) continue;
    } else if (character < ' ' && flags_.strict) {
      fail(position_at(offset), "a control character must be written as an escape sequence");
    }
    append_utf8(list_.texts, character);
  }
  return abandon_quoted(cursor);
}

/// The cursor is at the second bar of `||`. The text has no escapes.
TokenKind Lexer::scan_quotation_text() {
  awaits_quotation_text_ = false;
  Cursor cursor = std::next(raw(cursor_));
  while (!cursor.at_end()) {
    const char32_t character = *cursor;
    ++cursor;
    if (character == '|' && !cursor.at_end() && *cursor == '}') {
      cursor_ = converted(std::next(cursor));
      return TokenKind::quotation_text;
    }
    append_utf8(list_.texts, character);
  }
  fail(token_start_, "this quasi quotation is never closed by |}");
  cursor_ = converted(cursor);
  return TokenKind::quotation_text;
}

/// If the unclosed text ends in a full stop, that is taken to end the clause, so that the next
/// clause is not lost too.
TokenKind Lexer::abandon_quoted(const Cursor& cursor) {
  fail(token_start_, cursor.at_end() ? "this quote is never closed"
                                     : "this quote is not closed on its line; write \\n for a "
                                       "new line, or end the line with \\ to continue it");
  cursor_ = converted(cursor);
  const std::string_view text = input_.text().substr(0, cursor.offset());
  const bool ends_clause = text[text.find_last_not_of(" \t\r")] == '.';
  return ends_clause ? TokenKind::end : TokenKind::name;
}

/// The cursor stands behind the backslash.
Lexer::Escape Lexer::scan_escape(Cursor& cursor, char32_t& character) const {
  if (cursor.at_end()) return Escape::invalid;
  character = *cursor;
  if (digit_value(character) < 8) return scan_numeric_escape(cursor, 8, character);
  if (character == 'x') return scan_numeric_escape(++cursor, 16, character);

  if (character == '\n') {
    ++cursor;
    return Escape::nothing;
  }
  if (const auto control = std::u32string_view(U"abtnvfr").find(character);
      control != std::u32string_view::npos) {
    character = U'\a' + static_cast<char32_t>(control);
  } else if (character != '\\' && classify(character) != CharacterClass::quote) {
    return flags_.strict ? Escape::invalid : scan_extended_escape(cursor, character);
  }
  ++cursor;
  return Escape::character;
}

Lexer::Escape Lexer::scan_numeric_escape(Cursor& cursor, unsigned radix,
                                         char32_t& character) const {
  const Cursor first = cursor;
  if (!match_digits(radix, cursor)) return Escape::invalid;
  character = value_of_digits(first, cursor, radix);
  if (!cursor.at_end() && *cursor == '\\') {
    ++cursor;
  } else if (flags_.strict) {
    return Escape::invalid;
  }
  return is_code_point(character) ? Escape::character : Escape::invalid;
}

/// The escapes that the standard lacks.
Lexer::Escape Lexer::scan_extended_escape(Cursor& cursor, char32_t& character) {
  const Cursor letter = cursor;
  if (match(Shape::short_unicode, cursor) || match(Shape::long_unicode, cursor)) {
    character = value_of_digits(std::next(letter), cursor, 16);
    return is_code_point(character) ? Escape::character : Escape::invalid;
  }
  switch (character) {
    case 'e': character = U'\x1B'; break;
    case 's': character = U' '; break;
    case 'c': match(Shape::layout, ++cursor); return Escape::nothing;
    case '\r':  // a continued line, on a stream with CRLF line ends
      if (!(++cursor).at_end() && *cursor == '\n') ++cursor;
      return Escape::nothing;
    default: return Escape::invalid;
  }
  ++cursor;
  return Escape::character;
}

}  // namespace hornc::detail::frontend
