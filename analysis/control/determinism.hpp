// Which versions become plain functions.
//
// Every version starts as one that cannot fail and leaves no choice point, and loses what its body
// contradicts, until nothing changes; effects only grow, so this ends. A generator that is followed
// by a cut does not make its caller a generator. Where it can, the call goes to a copy of the
// callee that stops at its first answer and is a plain function itself, as member/2 becomes
// memberchk/2. Otherwise the steps up to the cut are wrapped in `first_answer`, which runs a nested
// driver loop.
#pragma once

#include "analysis/ir/compilation.hpp"

namespace hornc::detail::analysis {

void find_determinism(Compilation& compilation);

}  // namespace hornc::detail::analysis
