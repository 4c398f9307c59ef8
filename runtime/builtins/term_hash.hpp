// Hashing terms.
#pragma once

#include "hornc/detail/machine.hpp"

namespace hornc::detail {

/// A hash that is the same for identical terms, in every run. All variables count as one.
Word hash_of_term(Machine& m, Term term);

}  // namespace hornc::detail
