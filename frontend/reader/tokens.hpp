// The tokens of one term, from its first to its full stop.
#pragma once

#include "frontend/reader/position.hpp"

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace hornc::detail::frontend {

enum class TokenKind : std::uint8_t {
  name,
  variable,
  integer,   ///< its text is decimal, without leading zeros
  floating,  ///< its text is as `from_chars` wants it
  rational,  ///< `numerator/denominator`
  double_quoted,
  back_quoted,
  open,
  open_list,
  open_curly,
  open_quotation,  ///< `{|`
  close,           ///< no term starts with this or a later kind
  close_list,
  close_curly,
  comma,
  bar,
  quotation_text,  ///< what stands between `||` and `|}`
  end,
  end_of_input,
};

struct Token {
  TokenKind kind = TokenKind::end;
  bool follows_layout = false;
  std::uint32_t text_offset = 0;
  std::uint32_t text_size = 0;
  Position position;

  [[nodiscard]] bool is_number() const {
    return kind == TokenKind::integer || kind == TokenKind::floating || kind == TokenKind::rational;
  }
  [[nodiscard]] bool can_start_term() const { return kind < TokenKind::close; }
  [[nodiscard]] bool is_last() const {
    return kind == TokenKind::end || kind == TokenKind::end_of_input;
  }
};

/// In characters. `to` is that of the first one after it.
struct Extent {
  std::int64_t from = 0;
  std::int64_t to = 0;
};

struct TokenList {
  std::vector<Token> tokens;    ///< the last one, and no other, `is_last`
  std::string texts;            ///< of all tokens, with their escapes decoded
  std::vector<Extent> extents;  ///< of each token, if they are asked for

  [[nodiscard]] std::string_view text(const Token& token) const {
    return std::string_view(texts).substr(token.text_offset, token.text_size);
  }
};

}  // namespace hornc::detail::frontend
