// Number tokens. An integer leaves the lexer as decimal text, in whatever way it was written.
#include "frontend/reader/lexer.hpp"

#include <algorithm>
#include <vector>

namespace hornc::detail::frontend {
namespace {

constexpr std::uint64_t limb_base = 1'000'000'000;
constexpr std::size_t limb_digits = 9;

/// Limbs are in base 10^9, least significant first.
void multiply_and_add(std::vector<std::uint64_t>& limbs, std::uint64_t factor,
                      std::uint64_t carry) {
  for (std::uint64_t& limb : limbs) {
    carry += limb * factor;
    limb = carry % limb_base;
    carry /= limb_base;
  }
  for (; carry != 0; carry /= limb_base) limbs.push_back(carry % limb_base);
}

std::string to_decimal(std::string_view digits, unsigned radix) {
  std::vector<std::uint64_t> limbs{0};
  std::uint64_t factor = 1;
  std::uint64_t chunk = 0;
  for (const char digit : digits) {
    chunk = (chunk * radix) + digit_value(static_cast<unsigned char>(digit));
    factor *= radix;
    if (factor * radix > limb_base) {
      multiply_and_add(limbs, factor, chunk);
      factor = 1;
      chunk = 0;
    }
  }
  multiply_and_add(limbs, factor, chunk);

  std::string decimal = std::to_string(limbs.back());
  for (std::size_t index = limbs.size() - 1; index-- > 0;) {
    const std::string limb = std::to_string(limbs[index]);
    decimal.append(limb_digits - limb.size(), '0').append(limb);
  }
  return decimal;
}

unsigned radix_of_prefix(char32_t letter) {
  if (letter == 'x') return 16;
  return letter == 'o' ? 8 : 2;
}

}  // namespace

TokenKind Lexer::scan_number() {
  if (*cursor_ == '0') {
    const Cursor zero = cursor_;
    if (scan_character_code()) return TokenKind::integer;
    if (match(Shape::radix_prefix, cursor_)) {
      scan_radix_digits(radix_of_prefix(*std::next(zero)));
      return TokenKind::integer;
    }
  }

  const std::size_t start = list_.texts.size();
  scan_decimal_digits();
  if (cursor_.at_end()) return TokenKind::integer;
  switch (*cursor_) {
    case '\'': scan_radix_quote(start); return TokenKind::integer;
    case 'r': return reads_swi() ? scan_denominator() : TokenKind::integer;
    case '/': return flags_.natural_rationals ? scan_denominator() : TokenKind::integer;
    case 'e':
    case 'E':
      return !flags_.strict && take(Shape::exponent) ? TokenKind::floating : TokenKind::integer;
    case '.': return take(Shape::fraction) ? scan_float_rest(start) : TokenKind::integer;
    default: return TokenKind::integer;
  }
}

void Lexer::scan_decimal_digits() {
  std::string& texts = list_.texts;
  const std::size_t start = texts.size();
  take(Shape::digits);
  if (reads_swi() && take(Shape::digit_groups)) {
    const auto first = texts.begin() + static_cast<std::ptrdiff_t>(start);
    const auto is_separator = [](char byte) { return byte < '0' || byte > '9'; };
    texts.erase(std::remove_if(first, texts.end(), is_separator), texts.end());
  }
  if (texts[start] == '0') {
    texts.erase(start, std::min(texts.find_first_not_of('0', start), texts.size() - 1) - start);
  }
}

TokenKind Lexer::scan_denominator() {
  const std::size_t mark = list_.texts.size();
  if (!take(Shape::denominator)) return TokenKind::integer;
  list_.texts[mark] = '/';
  if (list_.texts.find_first_not_of('0', mark + 1) == std::string::npos) {
    fail(token_start_, "the denominator of a rational number must not be zero");
  }
  return TokenKind::rational;
}

TokenKind Lexer::scan_float_rest(std::size_t text_start) {
  if (take(Shape::exponent) || flags_.strict) return TokenKind::floating;
  if (match(Shape::infinity, cursor_)) {
    list_.texts.replace(text_start, std::string::npos, "inf");
  } else if (match(Shape::not_a_number, cursor_)) {
    list_.texts.replace(text_start, std::string::npos, "nan");
  }
  return TokenKind::floating;
}

/// Where no single character follows `0'`, the zero is a token and the quote opens an atom.
bool Lexer::scan_character_code() {
  Cursor cursor = cursor_;
  if (!match(Shape::character_prefix, cursor)) return false;
  cursor = raw(cursor);
  if (cursor.at_end()) return false;

  char32_t character = *cursor++;
  if (character == '\'') {
    if (!cursor.at_end() && *cursor == '\'') {
      ++cursor;
    } else if (flags_.strict) {
      return false;
    }
  } else if (character == '\\') {
    const Escape escape = scan_escape(cursor, character);
    if (escape == Escape::nothing) return false;
    if (escape == Escape::invalid) fail(token_start_, "unknown escape sequence after 0'");
  } else if (character < ' ' && (flags_.strict || (character == '\n' && !reads_swi()))) {
    fail(token_start_, "a control character after 0' must be written as an escape sequence");
  }
  cursor_ = converted(cursor);
  list_.texts += std::to_string(static_cast<std::uint32_t>(character));
  return true;
}

/// `16'ff`, where the token's text so far is the radix.
void Lexer::scan_radix_quote(std::size_t text_start) {
  if (flags_.strict || list_.texts.size() - text_start > 2) return;
  const auto radix = static_cast<unsigned>(std::stoul(list_.texts.substr(text_start)));
  const Cursor digits = std::next(cursor_);
  if (radix < 2 || radix > max_radix || digits.at_end() || digit_value(*digits) >= radix) return;
  list_.texts.resize(text_start);
  cursor_ = digits;
  scan_radix_digits(radix);
}

void Lexer::scan_radix_digits(unsigned radix) {
  const std::size_t text_start = list_.texts.size();
  for (Cursor group = cursor_;;) {
    const Cursor first = group;
    if (!match_digits(radix, group)) break;
    append_text(first, group);
    cursor_ = group;
    if (!reads_swi() || group.at_end()) break;
    // After a space, letters would be taken for the digits of a large radix.
    const char32_t separator = *group++;
    if (separator != '_' && (separator != ' ' || radix > 10)) break;
  }

  const std::string digits = list_.texts.substr(text_start);
  if (digits.size() > limits::max_radix_digits) {
    fail(token_start_, "an integer that is not decimal may have at most 100,000 digits",
         SyntaxError::Kind::other_limit);
    return;
  }
  list_.texts.replace(text_start, std::string::npos, to_decimal(digits, radix));
}

}  // namespace hornc::detail::frontend
