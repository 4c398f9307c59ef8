// Appends tokens to text, with a space wherever two would otherwise be read as something else.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "runtime/core/utf8.hpp"

namespace hornc::detail {

class TokenWriter {
 public:
  explicit TokenWriter(std::string& out) : out_(out) {}

  void token(std::string_view text) {
    if (text.empty()) return;
    if (last_ != Edge::other && last_ == edge_at(text, 0)) out_ += ' ';
    out_ += text;
    std::size_t offset = text.size() - 1;
    while (offset > 0 && is_continuation_byte(text[offset])) --offset;
    last_ = edge_at(text, offset);
    after_prefix_operator_ = false;
  }

  /// A character that joins with no other.
  void punctuation(char character) {
    out_ += character;
    reset();
  }

  /// Opens a bracketed term, which must not look like the arguments of the name before it.
  void open_bracket() {
    if (after_prefix_operator_ || last_ == Edge::alphanumeric) out_ += ' ';
    punctuation('(');
  }

  /// Opens braces that must not make the name before them look like the tag of a dict.
  void open_brace() {
    if (last_ == Edge::alphanumeric) out_ += ' ';
    punctuation('{');
  }

  /// Between a key and its value, which like an operand is set off if it is in brackets.
  void colon() {
    token(":");
    mark_prefix_operator();
  }

  void mark_prefix_operator() { after_prefix_operator_ = true; }

  void reset() {
    last_ = Edge::other;
    after_prefix_operator_ = false;
  }

 private:
  enum class Edge : std::uint8_t { alphanumeric, symbol, other };

  /// Quotes count as letters, which keeps `0 'a'` and `'a' 'b'` apart.
  static Edge edge_at(std::string_view text, std::size_t offset) {
    const char byte = text[offset];
    if ((byte >= 'a' && byte <= 'z') || (byte >= '0' && byte <= '9') || byte == '\'') {
      return Edge::alphanumeric;
    }
    const char32_t character = next_utf8(text, offset);
    if (frontend::is_alphanumeric(character)) return Edge::alphanumeric;
    return frontend::is_symbol(character) ? Edge::symbol : Edge::other;
  }

  std::string& out_;
  Edge last_ = Edge::other;
  bool after_prefix_operator_ = false;
};

}  // namespace hornc::detail
