// The Prolog flags by name.
#pragma once

#include "runtime/core/flags.hpp"

namespace hornc::detail {

/// The value of any flag, or `Term::none` if there is no such flag.
Term flag_value(Machine& m, Term name);

/// set_prolog_flag/2, with its errors.
void set_flag(Machine& m, Term name, Term value);

}  // namespace hornc::detail
