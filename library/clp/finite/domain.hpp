// Sets of integers as lists of intervals, for the operations that look at a whole domain.
//
// The solver works in machine words on the ordinary integers, whose magnitude is below `edge`. Any
// other is huge: all that a `Domain` can say of it is its sign, by reaching from `edge` to `sup` or
// from `inf` to `-edge`. An `ExactDomain` says the rest, more slowly.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "library/clp/finite/exact.hpp"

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

/// Whether a bound is one that a `Domain` can hold.
inline bool is_ordinary_bound(Exact bound) {
  return bound.is_infinite() || !is_huge(clamped(bound.term()));
}

/// A bound of a `Domain`.
inline Exact exact_bound(Machine& m, Value bound) {
  return bound == inf || bound == sup ? Exact::infinity(bound == sup ? 1 : -1)
                                      : Exact(m, small(bound));
}

template <class Number>
struct Range {
  Number low;
  Number high;

  bool operator==(const Range&) const = default;
};

/// In ascending order, with a gap between neighbours. `Number` is `Value` or `Exact`.
template <class Number>
using Ranges = std::vector<Range<Number>>;

using Interval = Range<Value>;
using Domain = Ranges<Value>;
using ExactDomain = Ranges<Exact>;

/// Makes a domain of intervals that are in any order, and may overlap or be empty.
template <class Number>
void normalize(Ranges<Number>& intervals);

template <class Number>
Ranges<Number> intersection(const Ranges<Number>& a, const Ranges<Number>& b);

template <class Number>
Ranges<Number> negation(const Ranges<Number>& domain);

ExactDomain complement(const ExactDomain& domain);

ExactDomain widened(Machine& m, const Domain& domain);
/// The least `Domain` that holds an exact one.
Domain coarsened(const ExactDomain& domain);
/// Whether `coarsened` loses nothing.
bool is_ordinary(const ExactDomain& domain);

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
ExactDomain domain_from_term(Machine& m, Term term);
Term domain_to_term(Machine& m, const ExactDomain& domain);

/// The intervals of a domain as a structure of bounds, and the reverse.
Term pack_ranges(Machine& m, const ExactDomain& domain);
ExactDomain unpack_ranges(Machine& m, Term ranges);

}  // namespace hornc::detail::fd
