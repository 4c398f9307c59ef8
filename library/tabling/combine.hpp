// What a mode-directed table keeps of two values of an argument.
#pragma once

#include "runtime/database/table_modes.hpp"

namespace hornc::detail {

/// `Term::none` if a lattice's predicate fails. No terms move.
Term combine(Machine& m, const Aggregate& aggregate, Term old_value, Term new_value);

}  // namespace hornc::detail
