// What a name means in a module: its own procedure, an import, a procedure of `user` (except from
// the library), a built-in, or an export of the library, which is then loaded.
#pragma once

#include "runtime/database/database.hpp"

namespace hornc::detail {

/// Null if the name means nothing. The terms that exist at the call do not move, and
/// `Machine::arguments` is kept, although autoloading may run directives.
Procedure* find_procedure(Machine& m, Term module, Functor functor);

/// As `find_procedure`, and makes the procedure ready to be called.
Procedure* resolve_uncached(Machine& m, Term module, Functor functor);

inline Procedure* resolve(Machine& m, Term module, Functor functor) {
  if (Procedure* const known = database(m).resolved(module, functor)) [[likely]]
    return known;
  return resolve_uncached(m, module, functor);
}

}  // namespace hornc::detail
