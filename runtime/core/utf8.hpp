// Counting and indexing UTF-8 text by code points. Encoding and decoding are the reader's.
#pragma once

#include <cstddef>
#include <string_view>

#include "frontend/reader/characters.hpp"

namespace hornc::detail {

using frontend::append_utf8;
using frontend::next_utf8;

constexpr bool is_continuation_byte(char byte) { return (byte & 0xC0) == 0x80; }

/// Whether a character can have this code: surrogates have no UTF-8.
constexpr bool is_character_code(long long code) {
  return code >= 0 && code <= frontend::max_code_point && (code < 0xD800 || code > 0xDFFF);
}

std::size_t count_code_points(std::string_view text);

/// The code of a text of one character, or -1 for any other text.
inline int only_code_point(std::string_view text) {
  if (text.size() == 1) return static_cast<unsigned char>(text[0]);
  if (text.empty()) return -1;
  std::size_t offset = 0;
  const char32_t code = next_utf8(text, offset);
  return offset == text.size() ? static_cast<int>(code) : -1;
}

/// The byte offset `count` code points after `offset`, or the size of the text if it ends first.
constexpr std::size_t skip_code_points(std::string_view text, std::size_t offset,
                                       std::size_t count) {
  for (; count > 0 && offset < text.size(); --count) {
    ++offset;
    while (offset < text.size() && is_continuation_byte(text[offset])) ++offset;
  }
  return offset;
}

}  // namespace hornc::detail
