// What a declaration does to a procedure, whether a directive or a goal makes it.
#pragma once

#include "runtime/database/database.hpp"

namespace hornc::detail {

/// Keeps the clauses that it has. Raises a permission error if it is compiled or tabled.
void declare_dynamic(Machine& m, Procedure& procedure);
void declare_discontiguous(Machine& m, Procedure& procedure);
void declare_multifile(Machine& m, Procedure& procedure);

/// `specification` is a predicate indicator, or a head with modes.
void declare_table(Machine& m, Procedure& procedure, Term specification);

}  // namespace hornc::detail
