#include "driver/lsp/tokens.hpp"

#include "frontend/reader/lexer.hpp"

#include <algorithm>
#include <utility>

namespace hornc::detail::driver::lsp {

Tokens::Tokens(std::string text, Encoding encoding, frontend::Dialect dialect)
    : text_(std::move(text), encoding) {
  const std::string& content = text_.content();
  std::size_t offset = 0;
  std::int64_t characters = 0;
  const auto advance_to = [&](std::int64_t count) {
    for (; characters < count && offset < content.size(); ++characters)
      frontend::next_utf8(content, offset);
    return offset;
  };

  frontend::Arena arena;
  frontend::Lexer lexer(content, {0, 1, 1});
  lexer.count_characters_from(0);
  for (std::size_t term = 0;; ++term) {
    frontend::ReadResult ignored;
    lexer.scan(frontend::SyntaxFlags::initial(dialect), arena, ignored);
    const frontend::TokenList& list = lexer.tokens();
    for (std::size_t i = 0; i < list.tokens.size(); ++i) {
      const frontend::Token& token = list.tokens[i];
      if (token.kind == frontend::TokenKind::end_of_input) return;
      tokens_.push_back({token.kind, std::string(list.text(token)),
                         advance_to(list.extents[i].from), advance_to(list.extents[i].to), term});
    }
  }
}

const Token* Tokens::at(std::size_t offset) const {
  const auto found = std::ranges::upper_bound(tokens_, offset, {}, &Token::end);
  return found != tokens_.end() && found->begin <= offset ? &*found : nullptr;
}

const Token* Tokens::variable_at(Place place) const {
  const std::size_t offset = text_.offset_of(place);
  for (const Token* token : {at(offset), at(offset - 1)}) {
    if (token != nullptr && token->is_variable()) return token;
  }
  return nullptr;
}

std::span<const Token> Tokens::term_of(const Token& token) const {
  const auto found = std::ranges::equal_range(tokens_, token.term, {}, &Token::term);
  return {found.begin(), found.end()};
}

const Token* Tokens::next(const Token& start, std::string_view text) const {
  for (const Token* token = &start; token <= &term_of(start).back(); ++token) {
    if (token->text == text) return token;
  }
  return nullptr;
}

const Token* Tokens::previous(const Token& start, std::string_view text) const {
  const Token* const first = term_of(start).data();
  for (const Token* token = &start; token != first;) {
    if ((--token)->text == text) return token;
  }
  return nullptr;
}

}  // namespace hornc::detail::driver::lsp
