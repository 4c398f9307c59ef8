// Converting a term to a goal, as ISO defines it for clause bodies and for call/1.
#pragma once

#include "hornc/detail/machine.hpp"

namespace hornc::detail {

/// Whether cuts inside the arguments of this dereferenced term reach beyond it.
inline bool is_transparent_control(Term term) {
  if (!is_structure(term)) return false;
  const Functor functor = functor_of(term);
  return functor == ","_atom / 2 || functor == ";"_atom / 2 || functor == "->"_atom / 2 ||
         functor == "*->"_atom / 2 || functor == ":"_atom / 2 || functor == "|"_atom / 2;
}

/// The dereferenced term with call/1 around each variable that stands for a goal, and `;` for `|`.
/// Raises type_error(callable, Body) if any goal is not callable.
Term convert_body(Machine& m, Term body);

}  // namespace hornc::detail
