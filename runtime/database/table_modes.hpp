// Mode-directed tables keep one answer for each binding of their index arguments.
#pragma once

#include <vector>

#include "hornc/detail/machine.hpp"

namespace hornc::detail {

/// How the values of one argument are combined.
struct Aggregate {
  enum class Kind { first, last, min, max, sum, lattice, partial_order };

  std::size_t argument;  // counted from 0
  Kind kind;
  Term module = Term::none;  // of the predicate of a lattice or a partial order
  Term name = Term::none;
};

/// The arguments of a head such as `path(_, _, min)` that are not indexes. There are none for
/// `all`. Raises domain_error(tabled_mode, _).
std::vector<Aggregate> aggregates_of(Machine& m, Term modes, Term module);

}  // namespace hornc::detail
