// The built-ins that generated code falls back on where its inline versions do not serve.
#pragma once

#include "hornc/detail/machine.hpp"

namespace hornc::detail::builtin {

bool functor(Machine& m, Term term, Term name, Term arity);
bool arg(Machine& m, Term index, Term term, Term value);

}  // namespace hornc::detail::builtin
