// Sets of integers as lists of intervals, for the operations that look at a whole domain.
//
// The solver reasons about integers whose magnitude is below `edge`. Any other is huge: all that a
// domain can say of it is its sign, by reaching from `edge` to `sup` or from `inf` to `-edge`.
// Constraints deal with huge values in exact arithmetic, once they are known.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "hornc/detail/machine.hpp"

namespace hornc::detail::fd {

using Value = std::int64_t;
using Wide = __int128_t;

inline constexpr Value sup = largest_small;
inline constexpr Value inf = -sup;
inline constexpr Value edge = sup - 1;

constexpr bool is_huge(Wide value) { return value <= -edge || value >= edge; }
constexpr Value clamped(Wide value) {
  return static_cast<Value>(std::clamp<Wide>(value, -edge, edge));
}

/// The value of a dereferenced integer, or the edge that it lies beyond.
inline Value clamped(Term integer) {
  if (is_small(integer)) return std::clamp(small_value(integer), -edge, edge);
  return kind_of_box(integer) == BoxKind::negative_integer ? -edge : edge;
}

template <class Number>
constexpr Number floor_divide(Number a, Number b) {
  return a / b - (a % b != 0 && (a < 0) != (b < 0) ? 1 : 0);
}

struct Interval {
  Value low;
  Value high;

  bool operator==(const Interval&) const = default;
};

/// In ascending order, with a gap between neighbours.
using Domain = std::vector<Interval>;

/// Makes a domain of intervals that are in any order, and may overlap or be empty.
void normalize(Domain& intervals);

Domain intersection(const Domain& a, const Domain& b);
Domain complement(const Domain& domain);
Domain negation(const Domain& domain);

/// Adds a value that is above all those in the domain.
inline void append(Domain& domain, Value value) {
  if (!domain.empty() && domain.back().high == value - 1) {
    domain.back().high = value;
  } else {
    domain.push_back({value, value});
  }
}

/// The value of an integer that must not be huge.
Value must_be_ordinary(Machine& m, Term term);

/// Reads `N`, `Low..High` and `Domain \/ Domain`.
Domain domain_from_term(Machine& m, Term term);
Term domain_to_term(Machine& m, const Domain& domain);

/// An integer, `inf` or `sup`.
Term bound_to_term(Value bound);

}  // namespace hornc::detail::fd
