// The one crossing that must not fail: an exception's ball on its way to C++.
#pragma once

#include "hornc/detail/codecs.hpp"

namespace hornc::detail {

/// A copy of any term. Where a cycle closes, it has the atom `...`.
hornc::Term copy_of_ball(Machine& m, Term ball);

}  // namespace hornc::detail
