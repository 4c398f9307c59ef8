// A tabled predicate p/N keeps its clauses in a worker, 'p tabled'/N, and has the single clause
//
//   p(A...) :- '$tabled'(Module:p(A...), Module:'p tabled'(A...), Modes).
//
// Modes is `all`, or the head with modes as it was declared. The compiler does the same.
#pragma once

#include "runtime/database/database.hpp"

namespace hornc::detail {

/// What the runtime asks of library/tabling, whose service exists from the first tabled call on.
class TablingEngine : public Service {
 public:
  static constexpr ServiceId id = ServiceId::tables;

  /// Drops all tables: at once, or when the evaluation that is under way has ended.
  virtual void abolish_all() = 0;
};

/// Moves the clauses that a static, interpreted procedure has so far to its worker.
void declare_tabled(Machine& m, Procedure& procedure, Term modes);

Procedure& worker_of(Machine& m, const Procedure& tabled);

/// Whether a name is that of a worker.
bool is_worker(Machine& m, Functor functor);

}  // namespace hornc::detail
