// The tokens of a whole file. A node knows only where its term starts; they tell where its name is
// and where that ends, and they exist for terms that cannot be parsed as well.
#pragma once

#include "driver/lsp/text.hpp"
#include "frontend/reader/syntax.hpp"
#include "frontend/reader/tokens.hpp"

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace hornc::detail::driver::lsp {

struct Token {
  frontend::TokenKind kind;
  std::string text;  ///< without quotes and escapes
  std::size_t begin;
  std::size_t end;
  std::size_t term;  ///< counts the full stops before it

  [[nodiscard]] bool is_name() const { return kind == frontend::TokenKind::name; }
  [[nodiscard]] bool is_variable() const { return kind == frontend::TokenKind::variable; }
};

/// A search that finds nothing gives null.
class Tokens {
 public:
  /// The lines of the text end in LF.
  Tokens(std::string text, Encoding encoding, frontend::Dialect dialect);

  [[nodiscard]] const Text& text() const { return text_; }
  [[nodiscard]] std::span<const Token> all() const { return tokens_; }
  [[nodiscard]] Range range_of(const Token& token) const {
    return text_.range_of(token.begin, token.end);
  }

  /// The token that has the character.
  [[nodiscard]] const Token* at(std::size_t offset) const;
  [[nodiscard]] const Token* at(frontend::Position position) const {
    return at(text_.offset_of(position));
  }
  /// The variable that a cursor is on, or just behind.
  [[nodiscard]] const Token* variable_at(Place place) const;

  /// The clause or directive that has the token, with its full stop.
  [[nodiscard]] std::span<const Token> term_of(const Token& token) const;
  /// In that term, the nearest token with the text: from `start` on, or before it.
  [[nodiscard]] const Token* next(const Token& start, std::string_view text) const;
  [[nodiscard]] const Token* previous(const Token& start, std::string_view text) const;

 private:
  Text text_;
  std::vector<Token> tokens_;
};

}  // namespace hornc::detail::driver::lsp
