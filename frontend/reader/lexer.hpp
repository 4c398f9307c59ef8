// Splits input into the tokens of one term after another.
//
// A whole term is split before it is parsed. So the parser may look ahead freely, and after any
// error the input already stands behind the next full stop.
#pragma once

#include "frontend/reader/input.hpp"
#include "frontend/reader/reader.hpp"
#include "frontend/reader/token_grammar.hpp"
#include "frontend/reader/tokens.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace hornc::detail::frontend {

class Lexer {
 public:
  Lexer(std::string_view text, Position start) : input_(text), position_(start) {}
  Lexer(CharacterSource& source, Position start) : input_(source), position_(start) {}

  void restart(std::string_view text) {
    input_ = Input(text);
    position_ = {position_.file, 1, 1};
    offset_ = 0;
  }

  /// Asks for the extents of tokens.
  void count_characters_from(std::int64_t offset) { characters_ = offset; }

  /// Splits the next term. Its comments and its first error go to `result`.
  void scan(const SyntaxFlags& flags, Arena& arena, ReadResult& result);

  [[nodiscard]] const TokenList& tokens() const { return list_; }
  [[nodiscard]] std::size_t offset() const { return offset_; }

 private:
  enum class Escape : std::uint8_t { character, nothing, invalid };

  // lexer.cpp
  void note_extent(std::size_t& counted, std::size_t start);
  bool skip_layout();
  bool skip_comment();
  TokenKind scan_token();
  TokenKind scan_run(Shape shape, TokenKind kind);
  bool take(Shape shape);
  TokenKind scan_punctuation(char32_t character);
  TokenKind scan_illegal(char32_t character);
  void append_text(Cursor from, const Cursor& to);
  Position position_at(std::size_t offset);
  void fail(Position position, std::string message,
            SyntaxError::Kind kind = SyntaxError::Kind::syntax);

  // lexer_numbers.cpp
  TokenKind scan_number();
  bool scan_character_code();
  void scan_radix_quote(std::size_t text_start);
  TokenKind scan_denominator();
  void scan_radix_digits(unsigned radix);
  void scan_decimal_digits();
  TokenKind scan_float_rest(std::size_t text_start);

  // lexer_quotes.cpp
  TokenKind scan_quoted(char32_t quote);
  TokenKind scan_quotation_text();
  TokenKind abandon_quoted(const Cursor& cursor);
  Escape scan_escape(Cursor& cursor, char32_t& character) const;
  Escape scan_numeric_escape(Cursor& cursor, unsigned radix, char32_t& character) const;
  static Escape scan_extended_escape(Cursor& cursor, char32_t& character);

  /// Quoted text is not subject to character conversion.
  Cursor raw(const Cursor& cursor) { return {input_, cursor.offset(), nullptr}; }
  Cursor converted(const Cursor& cursor) {
    return {input_, cursor.offset(), flags_.char_conversion};
  }
  [[nodiscard]] bool reads_swi() const { return flags_.dialect == Dialect::swi && !flags_.strict; }

  Input input_;
  Position position_;       ///< of the character at `offset_`
  std::size_t offset_ = 0;  ///< trails the cursor; only `position_at` moves it
  TokenList list_;
  std::optional<std::int64_t> characters_;  ///< before the next term

  // These hold during `scan`.
  SyntaxFlags flags_;
  Arena* arena_ = nullptr;
  ReadResult* result_ = nullptr;
  Cursor cursor_;
  Position token_start_;
  bool awaits_quotation_text_ = false;
};

}  // namespace hornc::detail::frontend
