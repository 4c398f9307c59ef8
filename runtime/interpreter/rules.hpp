// Running a stored clause.
#pragma once

#include "runtime/database/clause_list.hpp"

namespace hornc::detail {

/// Unifies the head with `Machine::arguments`, and runs the body.
Next run_clause(Machine& m, Term k, ClauseList& list, const Clause& clause, Term cut_to);

}  // namespace hornc::detail
