// The lexer's main loop: layout, comments, names and punctuation.
#include "frontend/reader/lexer.hpp"

#include <array>
#include <charconv>
#include <utility>

namespace hornc::detail::frontend {
namespace {

std::string code_point_name(char32_t character) {
  std::array<char, 8> buffer{};
  const auto written =
      std::to_chars(buffer.begin(), buffer.end(), static_cast<std::uint32_t>(character), 16);
  std::string digits(buffer.begin(), written.ptr);
  for (char& digit : digits) {
    if (digit >= 'a') digit = static_cast<char>(digit - 'a' + 'A');
  }
  if (digits.size() < 4) digits.insert(0, 4 - digits.size(), '0');
  return "U+" + digits;
}

bool is_continuation_byte(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

}  // namespace

void Lexer::scan(const SyntaxFlags& flags, Arena& arena, ReadResult& result) {
  flags_ = flags;
  arena_ = &arena;
  result_ = &result;
  cursor_ = Cursor(input_, offset_, flags.char_conversion);
  list_.tokens.clear();
  list_.texts.clear();
  list_.extents.clear();
  awaits_quotation_text_ = false;

  std::size_t counted = offset_;
  for (Token token; list_.tokens.empty() || !token.is_last();) {
    token.follows_layout = skip_layout();
    const std::size_t start = cursor_.offset();
    token.position = token_start_ = position_at(start);
    token.text_offset = static_cast<std::uint32_t>(list_.texts.size());
    token.kind = scan_token();
    token.text_size = static_cast<std::uint32_t>(list_.texts.size()) - token.text_offset;
    list_.tokens.push_back(token);
    if (characters_) note_extent(counted, start);
  }
  if (input_.is_too_long()) {
    result.error.reset();
    fail(list_.tokens.front().position, "the term is longer than the limit of 1 GiB",
         SyntaxError::Kind::other_limit);
  }
  position_at(cursor_.offset());
  offset_ = input_.commit(offset_);
}

/// Of the token from `start` to the cursor. The characters before `counted` have been counted.
void Lexer::note_extent(std::size_t& counted, std::size_t start) {
  std::int64_t count = characters_.value_or(0);
  const auto count_to = [&](std::size_t end) {
    for (; counted < end; ++counted) count += is_continuation_byte(input_.text()[counted]) ? 0 : 1;
    return count;
  };
  list_.extents.push_back({count_to(start), count_to(cursor_.offset())});
  characters_ = count;
}

bool Lexer::skip_layout() {
  const std::size_t start = cursor_.offset();
  while (!cursor_.at_end()) {
    const char32_t character = *cursor_;
    if (is_layout(character)) {
      match(Shape::layout, cursor_);
    } else if ((character != '%' && character != '/') || !skip_comment()) {
      break;
    }
  }
  return cursor_.offset() != start;
}

bool Lexer::skip_comment() {
  const std::size_t start = cursor_.offset();
  if (!match(Shape::line_comment, cursor_) && !match(Shape::block_comment, cursor_)) {
    const Cursor second = std::next(cursor_);
    if (second.at_end() || *second != '*') return false;
    fail(position_at(start), "this comment is never closed by */");
    while (!cursor_.at_end()) ++cursor_;
  } else if (flags_.keep_comments) {
    const std::string_view text = input_.text().substr(start, cursor_.offset() - start);
    result_->comments.push_back({arena_->copy(text), position_at(start)});
  }
  return true;
}

TokenKind Lexer::scan_token() {
  if (cursor_.at_end()) return TokenKind::end_of_input;
  const char32_t character = *cursor_;
  switch (classify(character)) {
    case CharacterClass::small_letter: return scan_run(Shape::alphanumerics, TokenKind::name);
    case CharacterClass::capital_letter: return scan_run(Shape::alphanumerics, TokenKind::variable);
    case CharacterClass::digit: return scan_number();
    case CharacterClass::symbol:
      if (character == '.' && match(Shape::end, cursor_)) return TokenKind::end;
      return scan_run(Shape::symbols, TokenKind::name);
    case CharacterClass::solo:
    case CharacterClass::punctuation: return scan_punctuation(character);
    case CharacterClass::quote: return scan_quoted(character);
    default: return scan_illegal(character);
  }
}

TokenKind Lexer::scan_run(Shape shape, TokenKind kind) {
  take(shape);
  return kind;
}

/// Matches a shape and adds its text to the token.
bool Lexer::take(Shape shape) {
  const Cursor start = cursor_;
  if (!match(shape, cursor_)) return false;
  append_text(start, cursor_);
  return true;
}

TokenKind Lexer::scan_punctuation(char32_t character) {
  ++cursor_;
  const auto bar_follows = [&] { return !cursor_.at_end() && *cursor_ == '|'; };
  if (character == '|' && awaits_quotation_text_ && bar_follows()) return scan_quotation_text();
  list_.texts += static_cast<char>(character);
  if (character == '{' && reads_swi() && bar_follows()) {
    ++cursor_;
    list_.texts += '|';
    awaits_quotation_text_ = true;
    return TokenKind::open_quotation;
  }
  switch (character) {
    case '(': return TokenKind::open;
    case ')': return TokenKind::close;
    case '[': return TokenKind::open_list;
    case ']': return TokenKind::close_list;
    case '{': return TokenKind::open_curly;
    case '}': return TokenKind::close_curly;
    case ',': return TokenKind::comma;
    case '|': return TokenKind::bar;
    default: return TokenKind::name;
  }
}

TokenKind Lexer::scan_illegal(char32_t character) {
  ++cursor_;
  if (result_->error) return TokenKind::name;
  std::string message;
  if (is_typographic_quote(character)) {
    message = "typographic quote ";
    append_utf8(message, character);
    message += " (" + code_point_name(character) + "): write a plain ";
    message += character < U'\u201C' ? '\'' : '"';
  } else {
    message = "the character " + code_point_name(character) + " is allowed only inside quotes";
  }
  fail(token_start_, std::move(message));
  return TokenKind::name;
}

void Lexer::append_text(Cursor from, const Cursor& to) {
  if (flags_.char_conversion == nullptr) {
    list_.texts += input_.text().substr(from.offset(), to.offset() - from.offset());
    return;
  }
  for (; from != to; ++from) append_utf8(list_.texts, *from);
}

/// Offsets are asked for in increasing order, so all the counting is linear.
Position Lexer::position_at(std::size_t offset) {
  for (const std::string_view text = input_.text(); offset_ < offset; ++offset_) {
    if (text[offset_] == '\n') {
      ++position_.line;
      position_.column = 1;
    } else if (!is_continuation_byte(text[offset_])) {
      ++position_.column;
    }
  }
  return position_;
}

void Lexer::fail(Position position, std::string message, SyntaxError::Kind kind) {
  if (!result_->error) result_->error = SyntaxError{position, std::move(message), kind};
}

}  // namespace hornc::detail::frontend
