// Running a body that is a term.
//
// Its shape, which is its control constructs and the names of its goals, is translated once, as a
// clause whose parameters are all the arguments of those goals. So a loop that builds goals of one
// shape translates nothing. A large body is taken in pieces.
#pragma once

#include "hornc/detail/control.hpp"

namespace hornc::detail::bytecode {

/// `body` is a converted body, in which `!` cuts back to the barrier `cut_to`.
Next run_body(Machine& m, Term k, Term body, Term module, Term cut_to);

}  // namespace hornc::detail::bytecode
