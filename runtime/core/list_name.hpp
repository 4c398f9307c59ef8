// A list cell is '.'/2 to the machine. The swi dialect shows it to programs as '[|]'/2.
#pragma once

#include "runtime/core/state.hpp"

namespace hornc::detail {

inline Term list_name(Machine& m) {
  return m.state->options.swi_dialect ? "[|]"_atom : name_of(list_functor);
}

/// The name that a program sees a callable term to have.
inline Term shown_name(Machine& m, Term callable) {
  return is_cons(callable) ? list_name(m) : name_of(callable);
}

}  // namespace hornc::detail
