// A tabled predicate p/N keeps its clauses in a worker, 'p tabled'/N, and has the single clause
//
//   p(A...) :- '$tabled'(Module:p(A...), Module:'p tabled'(A...), Modes).
//
// Modes is `all`, or the head with modes as it was declared. The compiler does the same.
//
// A dynamic predicate keeps its clauses where assert and retract look for them. If it is tabled or
// incremental, it is observed: its calls go through the tabling engine.
#pragma once

#include "runtime/database/database.hpp"

namespace hornc::detail {

/// What the runtime asks of library/tabling, whose service exists from the first tabled call on.
class TablingEngine : public Service {
 public:
  static constexpr ServiceId id = ServiceId::tables;

  /// Drops all tables: at once, or when the evaluation that is under way has ended.
  virtual void abolish_all() = 0;
  [[nodiscard]] virtual bool is_evaluating() const = 0;
};

/// Moves the clauses that a static, interpreted procedure has so far to its worker.
void declare_tabled(Machine& m, Procedure& procedure, Term modes);

/// Moves them back, for a procedure that has become dynamic.
void reclaim_clauses(Machine& m, Procedure& tabled);

/// Makes a table follow the changes to a dynamic procedure, if both are so declared.
void declare_incremental(Machine& m, Procedure& procedure);

/// The procedure that has the clauses.
Procedure& worker_of(Machine& m, const Procedure& tabled);

/// Whether a name is that of a worker.
bool is_worker(Machine& m, Functor functor);

}  // namespace hornc::detail
