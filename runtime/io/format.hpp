// format/2.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/core/state.hpp"

namespace hornc::detail {

class Stream;

/// Appends the formatted text to `out`, which after an error holds the text up to it. Columns are
/// counted from the position of `destination`, if there is one; nothing is written to it.
void format_text(Machine& m, std::string& out, Term format, Term arguments,
                 Stream* destination = nullptr);

// Numbers, dereferenced.

/// An integer with a point before its last `decimals` digits, and `separator` (unless it is zero)
/// between groups of digits.
void append_grouped(Machine& m, std::string& out, Term integer, std::size_t decimals,
                    char separator, std::size_t group = 3);

/// How a locale writes numbers.
struct NumberStyle {
  std::string point = ".";
  std::string separator = ",";
  std::vector<std::size_t> groups{3};  ///< from the point to the left
  bool repeats_last = true;
};

/// The directives that format_predicate/2 has added, and the numbers of the current locale.
struct FormatSettings final : Service {
  static constexpr ServiceId id = ServiceId::format_predicates;
  explicit FormatSettings(Machine& /*m*/) {}

  struct Handler {
    Term module;
    Functor functor;
  };
  std::map<char32_t, Handler> handlers;  // their atoms are pinned
  NumberStyle numbers;
};

/// Appends the text of a number with the point and the groups of a style.
void append_localised(std::string& out, std::string_view number, const NumberStyle& style);

/// As C's %e, %f or %g, by `style`. With `f`, integers and rationals are exact.
void append_rounded(Machine& m, std::string& out, Term number, char style, std::size_t digits);

}  // namespace hornc::detail
