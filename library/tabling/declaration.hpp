// A tabled predicate p/N keeps its clauses in a worker, 'p tabled'/N, and has the single clause
//
//   p(A...) :- '$tabled'(Module:p(A...), Module:'p tabled'(A...), Modes).
//
// Modes is `all`, or the head with modes as it was declared. The compiler does the same.
#pragma once

#include "runtime/database/database.hpp"

namespace hornc::detail {

/// Moves the clauses that a static, interpreted procedure has so far to its worker.
void declare_tabled(Machine& m, Procedure& procedure, Term modes);

Procedure& worker_of(Machine& m, const Procedure& tabled);

/// Whether a name is that of a worker.
bool is_worker(Machine& m, Functor functor);

}  // namespace hornc::detail
