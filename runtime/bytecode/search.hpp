// Trying the clauses of a procedure in turn, by its indexes.
// The head's arguments are in `Machine::arguments`.
#pragma once

#include "runtime/database/clause_list.hpp"

namespace hornc::detail {

/// A fact is matched from its image, and a rule runs its routine.
Next search_clauses(Machine& m, Term k, ClauseList& list);

/// clause/2, clause/3 and retract/1.
Next inspect_clauses(Machine& m, Term k, ClauseList& list, Term body);
Next refer_to_clauses(Machine& m, Term k, ClauseList& list, Term body, Term reference);
Next retract_clauses(Machine& m, Term k, ClauseList& list, Term body);

}  // namespace hornc::detail
