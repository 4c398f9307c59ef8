// The shapes of tokens, as recognisers. They are Spirit X3 rules, which stay in one source file.
#pragma once

#include "frontend/reader/input.hpp"

#include <cstdint>

namespace hornc::detail::frontend {

enum class Shape : std::uint8_t {
  layout,
  line_comment,
  block_comment,
  end,
  alphanumerics,
  symbols,
  digits,
  digit_groups,      ///< `_000_000` or ` 000 000`
  fraction,          ///< `.25`
  exponent,          ///< `e-9`
  infinity,          ///< `Inf`
  not_a_number,      ///< `NaN`
  denominator,       ///< `r3`
  radix_prefix,      ///< `0x`, `0o` or `0b`, before a digit of that radix
  character_prefix,  ///< `0'`
  short_unicode,     ///< `u00e9`
  long_unicode,      ///< `U0001F600`
};

/// Steps over text of this shape and gives true, or leaves the cursor where it is.
bool match(Shape shape, Cursor& cursor);

/// Likewise for one or more digits of a radix.
bool match_digits(unsigned radix, Cursor& cursor);

constexpr unsigned max_radix = 36;

/// Gives `max_radix` for a character that is no digit in any radix.
constexpr unsigned digit_value(char32_t character) {
  if (character >= U'0' && character <= U'9') return character - U'0';
  if (character >= U'a' && character <= U'z') return character - U'a' + 10;
  if (character >= U'A' && character <= U'Z') return character - U'A' + 10;
  return max_radix;
}

}  // namespace hornc::detail::frontend
