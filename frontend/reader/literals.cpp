// Numbers are converted by from_chars, which rounds correctly and ignores the locale.
#include "frontend/reader/literals.hpp"

#include "frontend/reader/characters.hpp"

#include <algorithm>
#include <charconv>
#include <limits>
#include <string>
#include <vector>

namespace hornc::detail::frontend {
namespace {

template <typename Number>
bool convert(std::string_view text, Number& value) {
  return std::from_chars(text.begin(), text.end(), value).ec == std::errc();
}

std::string with_sign(std::string_view text, bool negative) {
  return std::string(negative ? "-" : "").append(text);
}

const Node* make_integer(const NodeBuilder& build, std::string_view text, bool negative) {
  constexpr std::uint64_t largest = std::numeric_limits<std::int64_t>::max();
  std::uint64_t magnitude = 0;
  if (convert(text, magnitude) && magnitude <= largest + (negative ? 1 : 0)) {
    return build.integer(static_cast<std::int64_t>(negative ? 0 - magnitude : magnitude));
  }
  return build.big_integer(with_sign(text, negative));
}

/// For a float that is out of range, says at which end.
bool is_below_one(std::string_view text) {
  const std::size_t mark = std::min(text.find_first_of("eE"), text.size());
  const std::string_view digits = text.substr(0, mark);
  std::string_view exponent_text = text.substr(std::min(mark + 1, text.size()));
  if (exponent_text.starts_with('+')) exponent_text.remove_prefix(1);

  std::int32_t exponent = 0;
  if (!exponent_text.empty() && !convert(exponent_text, exponent)) {
    return exponent_text.starts_with('-');
  }
  const auto point = static_cast<std::int64_t>(std::min(digits.find('.'), digits.size()));
  const auto first_significant = static_cast<std::int64_t>(digits.find_first_not_of("0."));
  return point - first_significant + exponent <= 0;
}

const Node* make_float(const NodeBuilder& build, std::string_view text, bool negative) {
  double value = 0;
  if (!convert(text, value) && !is_below_one(text)) return nullptr;
  return build.floating(negative ? -value : value);
}

}  // namespace

const Node* make_number(const NodeBuilder& build, TokenKind kind, std::string_view text,
                        bool negative) {
  if (kind == TokenKind::integer) return make_integer(build, text, negative);
  if (kind == TokenKind::floating) return make_float(build, text, negative);
  return build.rational(with_sign(text, negative));
}

const Node* make_quoted(const NodeBuilder& build, QuotedAs form, std::string_view text) {
  if (form == QuotedAs::atom) return build.atom(text);
  if (form == QuotedAs::string) return build.string(text);

  std::vector<const Node*> elements;
  for (std::size_t offset = 0; offset < text.size();) {
    const std::size_t start = offset;
    const char32_t character = next_utf8(text, offset);
    elements.push_back(form == QuotedAs::codes ? build.integer(character)
                                               : build.atom(text.substr(start, offset - start)));
  }
  return build.list(elements);
}

}  // namespace hornc::detail::frontend
