// Entering a procedure whose arguments are in `Machine::arguments`.
#pragma once

#include "runtime/database/database.hpp"

namespace hornc::detail {

Procedure* find_callee(Machine& m, Term module, Functor functor);

/// As `resolve`, among what the program has linked.
inline Procedure* callee(Machine& m, Term module, Functor functor) {
  if (Procedure* const known = database(m).resolved(module, functor)) [[likely]]
    return known;
  return find_callee(m, module, functor);
}

/// `module` is the caller's, with which meta-arguments are qualified.
Next enter(Machine& m, Term k, const Procedure& procedure, Term module);

/// The rest of `enter`, once the arguments are qualified and the tabling engine has had its say.
Next enter_definition(Machine& m, Term k, const Procedure& procedure, Term module);

/// Does what the flag `unknown` says.
[[gnu::cold]] Next call_unknown(Machine& m, Term module, Functor functor);

}  // namespace hornc::detail
