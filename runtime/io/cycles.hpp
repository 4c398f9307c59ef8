// Finite descriptions of cyclic terms.
#pragma once

#include <vector>

#include "hornc/detail/machine.hpp"

namespace hornc::detail {

/// Unifying each Variable = Value in `equations` makes `skeleton` the original term again.
struct Factorization {
  Term skeleton;
  std::vector<Term> equations;
};

/// Puts a new variable in the place of each subterm that contains itself.
Factorization factorize_cycles(Machine& m, Term term);

/// Likewise for each compound that is reached twice, as one term in memory.
Factorization factorize_shared(Machine& m, Term term);

}  // namespace hornc::detail
