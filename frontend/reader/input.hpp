// The characters of a term, as the token grammar sees them.
//
// A grammar backtracks and a stream cannot, so characters pulled from a stream are kept until the
// term ends. They are pulled only when the grammar compares a cursor with the end, and the last
// one is only peeked at until its successor is wanted.
#pragma once

#include "frontend/reader/characters.hpp"
#include "frontend/reader/reader.hpp"

#include <cstddef>
#include <iterator>
#include <string>
#include <string_view>

namespace hornc::detail::frontend {

class Input {
 public:
  explicit Input(std::string_view text) : text_(text) {}
  explicit Input(CharacterSource& source) : source_(&source) {}

  /// Is there a character at this offset, which is at most one past the last that was seen?
  bool has(std::size_t offset) { return offset < text_.size() || pull(); }
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] bool is_too_long() const { return buffer_.size() > limits::max_text_bytes; }

  /// Ends a term at `offset`, and gives the offset at which the next one starts.
  std::size_t commit(std::size_t offset) {
    if (source_ == nullptr) return offset;
    if (peeked_ && offset == text_.size()) source_->advance();
    buffer_.clear();
    text_ = {};
    peeked_ = false;
    exhausted_ = false;
    return 0;
  }

 private:
  bool pull() {
    if (source_ == nullptr || exhausted_ || is_too_long()) return false;
    if (peeked_) source_->advance();
    peeked_ = false;
    const int character = source_->peek();
    exhausted_ = character == CharacterSource::end_of_input;
    if (exhausted_) return false;
    peeked_ = true;
    append_utf8(buffer_, static_cast<char32_t>(character));
    text_ = buffer_;
    return true;
  }

  std::string_view text_;
  CharacterSource* source_ = nullptr;
  std::string buffer_;
  bool peeked_ = false;
  bool exhausted_ = false;  ///< a terminal must not be asked again after its end of file
};

/// A forward iterator over code points, through a character conversion if it has one.
/// A default-constructed cursor is the end.
class Cursor {
 public:
  // NOLINTBEGIN(readability-identifier-naming): the names that iterator_traits looks for
  using iterator_category = std::forward_iterator_tag;
  using value_type = char32_t;
  using difference_type = std::ptrdiff_t;
  using pointer = const char32_t*;
  using reference = char32_t;
  // NOLINTEND(readability-identifier-naming)

  Cursor() = default;
  Cursor(Input& input, std::size_t offset, const CharConversion* conversion)
      : input_(&input), offset_(offset), conversion_(conversion) {}

  [[nodiscard]] std::size_t offset() const { return offset_; }
  [[nodiscard]] bool at_end() const { return input_ == nullptr || !input_->has(offset_); }

  char32_t operator*() const {
    char32_t character = byte();
    if (character >= first_multibyte) {
      std::size_t offset = offset_;
      character = next_utf8(input_->text(), offset);
    }
    if (conversion_ == nullptr) return character;
    const auto converted = conversion_->find(character);
    return converted == conversion_->end() ? character : converted->second;
  }

  Cursor& operator++() {
    if (byte() < first_multibyte) {
      ++offset_;
    } else {
      next_utf8(input_->text(), offset_);
    }
    return *this;
  }

  Cursor operator++(int) {
    const Cursor before = *this;
    ++*this;
    return before;
  }

  bool operator==(const Cursor& other) const {
    if (other.input_ == nullptr) return at_end();
    return input_ == nullptr ? other.at_end() : offset_ == other.offset_;
  }

 private:
  static constexpr char32_t first_multibyte = 0x80;

  [[nodiscard]] char32_t byte() const {
    return static_cast<unsigned char>(input_->text()[offset_]);
  }

  Input* input_ = nullptr;
  std::size_t offset_ = 0;
  const CharConversion* conversion_ = nullptr;
};

}  // namespace hornc::detail::frontend
