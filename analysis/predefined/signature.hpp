// Reads what is stated of built-in and library predicates, in the language that
// runtime/builtins/table.hpp describes. The optimiser and the checker both start from this.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "frontend/program/program.hpp"

namespace hornc::detail {
struct Builtin;
}

namespace hornc::detail::analysis {

struct Parameter {
  enum class Sign : char {
    needed = '+',
    selector = '=',
    result = '-',
    text_result = '~',
    open = '?',
    qualified = ':',
    untouched = '@',
  };
  /// What the innermost part of the type owes to the other arguments.
  enum class Flow : std::uint8_t {
    none,
    same,     ///< `T`
    derived,  ///< `G`
  };

  Sign sign = Sign::open;
  Flow flow = Flow::none;
  int list_depth = 0;
  std::string_view innermost = "any";

  [[nodiscard]] bool is_result() const { return sign == Sign::result || sign == Sign::text_result; }
  /// Whether the call leaves the argument as it is.
  [[nodiscard]] bool is_input() const {
    return sign == Sign::needed || sign == Sign::selector || sign == Sign::untouched;
  }
};

struct Signature {
  std::vector<Parameter> parameters;
  bool can_fail = false;
  bool has_many_answers = false;
  bool has_effects = false;
  bool mutates = false;
};

/// What holds of every call.
Signature signature_of(const Builtin& builtin);

/// The further modes of a row, of which the first that applies is to be used.
std::vector<Signature> modes_of(const Builtin& builtin);

/// The `@mode` lines in the comment above a predicate of the library.
std::vector<Signature> modes_of(const frontend::Predicate& predicate,
                                const frontend::SourceFiles& sources);

}  // namespace hornc::detail::analysis
