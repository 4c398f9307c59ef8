// The inside of `hornc::Term`: numbers of 64 bits are immediate, and all else is a counted node.
//
// Nodes are immutable and built from the leaves up, so they form no cycles. They may be a million
// deep, so every walk keeps its own stack.
#pragma once

#include <atomic>
#include <string>
#include <string_view>
#include <vector>

#include "hornc/term.hpp"

namespace hornc::detail {

struct TermNode {
  std::string text;  // a name, a string, or the digits of a big integer or of a fraction `1/3`
  std::vector<hornc::Term> arguments;
  bool is_ground = true;
  std::atomic<std::size_t> references = 1;
  TermNode* next_to_free = nullptr;
};

class TermAccess {
 public:
  using Kind = hornc::Term::Kind;

  static hornc::Term make(Kind kind, std::string_view text,
                          std::vector<hornc::Term> arguments = {});

  /// Null for `_` and for immediate numbers.
  static const TermNode* node(const hornc::Term& term) {
    return term.shared_ ? term.payload_.node : nullptr;
  }
  static std::int64_t integer(const hornc::Term& term) { return term.payload_.integer; }
  static double floating(const hornc::Term& term) { return term.payload_.floating; }
  static bool is_ground(const hornc::Term& term) {
    return term.shared_ ? term.payload_.node->is_ground : !term.is_variable();
  }
};

/// Throws `ConversionError` unless the text is UTF-8.
void require_utf8(std::string_view text);

/// The text of a term, cut short for a message.
std::string abbreviated(const hornc::Term& term);

}  // namespace hornc::detail
