// The token grammar in Spirit X3. The rules are constants, so nothing runs at start-up.
#include "frontend/reader/token_grammar.hpp"

#include <boost/spirit/home/x3/auxiliary/eoi.hpp>
#include <boost/spirit/home/x3/char/char_parser.hpp>
#include <boost/spirit/home/x3/core/parse.hpp>
#include <boost/spirit/home/x3/operator.hpp>

namespace hornc::detail::frontend {
namespace {

namespace x3 = boost::spirit::x3;

/// One code point that passes a test. The character parsers of X3 would narrow it to a byte.
template <typename Test>
class Character : public x3::char_parser<Character<Test>> {
 public:
  using attribute_type = x3::unused_type;  // NOLINT(readability-identifier-naming): X3's name
  static constexpr bool has_attribute = false;

  constexpr explicit Character(Test accepts) : accepts_(accepts) {}

  template <typename Context>
  [[nodiscard]] bool test(char32_t character, const Context& /*context*/) const {
    return accepts_(character);
  }

 private:
  Test accepts_;
};

constexpr auto exactly(char32_t wanted) {
  return Character([wanted](char32_t character) { return character == wanted; });
}

constexpr auto digit_in(unsigned radix) {
  return Character([radix](char32_t character) { return digit_value(character) < radix; });
}

constexpr auto any = Character([](char32_t) { return true; });
constexpr auto blank = Character([](char32_t character) { return is_layout(character); });
constexpr auto symbol = Character([](char32_t character) { return is_symbol(character); });
constexpr auto alphanumeric =
    Character([](char32_t character) { return is_alphanumeric(character); });
constexpr auto digit = digit_in(10);
constexpr auto hex_digit = digit_in(16);
constexpr auto four_hex_digits = hex_digit >> hex_digit >> hex_digit >> hex_digit;

constexpr auto line_comment = exactly('%') >> *(any - exactly('\n'));
constexpr auto comment_close = exactly('*') >> exactly('/');
constexpr auto block_comment = exactly('/') >> exactly('*') >>
                               *(any - comment_close) >> comment_close;
constexpr auto end = exactly('.') >> &(blank | exactly('%') | x3::eoi);

constexpr auto digit_groups =
    +((exactly('_') >> *blank >> +digit) | (exactly(' ') >> digit >> digit >> digit >> !digit));
constexpr auto fraction = exactly('.') >> +digit;
constexpr auto exponent = (exactly('e') | exactly('E')) >> -(exactly('+') | exactly('-')) >> +digit;
constexpr auto infinity = exactly('I') >> exactly('n') >> exactly('f');
constexpr auto not_a_number = exactly('N') >> exactly('a') >> exactly('N');
constexpr auto denominator = (exactly('r') | exactly('/')) >> +digit >> !alphanumeric >> !fraction;
constexpr auto radix_prefix = exactly('0') >>
                              ((exactly('x') >> &hex_digit) | (exactly('o') >> &digit_in(8)) |
                               (exactly('b') >> &digit_in(2)));
constexpr auto character_prefix = exactly('0') >> exactly('\'');

constexpr auto short_unicode = exactly('u') >> four_hex_digits;
constexpr auto long_unicode = exactly('U') >> four_hex_digits >> four_hex_digits;

template <typename Rule>
bool parse(const Rule& rule, Cursor& cursor) {
  return x3::parse(cursor, Cursor(), rule);
}

}  // namespace

[[gnu::flatten]] bool match(Shape shape, Cursor& cursor) {
  switch (shape) {
    case Shape::layout: return parse(+blank, cursor);
    case Shape::line_comment: return parse(line_comment, cursor);
    case Shape::block_comment: return parse(block_comment, cursor);
    case Shape::end: return parse(end, cursor);
    case Shape::alphanumerics: return parse(+alphanumeric, cursor);
    case Shape::symbols: return parse(+symbol, cursor);
    case Shape::digits: return parse(+digit, cursor);
    case Shape::digit_groups: return parse(digit_groups, cursor);
    case Shape::fraction: return parse(fraction, cursor);
    case Shape::exponent: return parse(exponent, cursor);
    case Shape::infinity: return parse(infinity, cursor);
    case Shape::not_a_number: return parse(not_a_number, cursor);
    case Shape::denominator: return parse(denominator, cursor);
    case Shape::radix_prefix: return parse(radix_prefix, cursor);
    case Shape::character_prefix: return parse(character_prefix, cursor);
    case Shape::short_unicode: return parse(short_unicode, cursor);
    case Shape::long_unicode: return parse(long_unicode, cursor);
  }
  return false;
}

bool match_digits(unsigned radix, Cursor& cursor) { return parse(+digit_in(radix), cursor); }

}  // namespace hornc::detail::frontend
