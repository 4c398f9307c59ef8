// A stream as the readers of data see it: a fault in it is an error that says where.
#pragma once

#include <string_view>

#include "runtime/io/stream.hpp"

namespace hornc::detail {

class DataInput {
 public:
  DataInput(Machine& m, Stream& stream);

  /// A character, or `Stream::end_of_file`. Bytes that are no text are a syntax error.
  int peek() {
    const std::string_view bytes = stream_.buffered();
    if (is_bytewise_ && !bytes.empty() && static_cast<signed char>(bytes.front()) > 0) [[likely]]
      return bytes.front();
    return peek_slowly();
  }
  /// Passes the character that `peek` has given.
  void advance() { stream_.get_character(); }

  /// Passes a byte-order mark, which a stream that was not opened as a file still has.
  void skip_byte_order_mark();
  /// Raises a resource error if one string or field has so many bytes.
  void check_token_size(std::size_t bytes) const {
    if (bytes > most_token_bytes_) [[unlikely]]
      refuse_size();
  }

  [[nodiscard]] const StreamPosition& position() const { return stream_.position(); }

  /// Raises error(Formal, file(Name, Line, Column, Offset)), or the same with stream(Stream, ...).
  [[noreturn]] void refuse(Term formal, const StreamPosition& place) const;
  [[noreturn]] void refuse(Term formal) const { refuse(formal, position()); }
  [[nodiscard]] Term syntax(std::string_view message) const;

 private:
  int peek_slowly();
  [[noreturn]] void refuse_size() const;

  Machine& m_;
  Stream& stream_;
  bool is_bytewise_;  // a byte below 128 is that character
  std::size_t most_token_bytes_;
};

}  // namespace hornc::detail
