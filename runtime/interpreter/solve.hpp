// The interpreter. It runs bodies as the terms that they are, in the continuation-passing style of
// compiled code, so each can call the other and a frame holds nothing but terms and barriers.
#pragma once

#include "runtime/database/database.hpp"

namespace hornc::detail {

/// Runs a converted body, in which `!` cuts back to the barrier `cut_to`.
Next solve(Machine& m, Term k, Term body, Term module, Term cut_to);

/// Gives an answer after bindings, which may have woken goals.
inline Next proceed_after_wakeups(Machine& m, Term k) {
  if (pending_wakeups(m) != nil) [[unlikely]]
    return wake(m, k);
  return proceed(m, k);
}

/// A frame that runs a converted body.
Term body_frame(Machine& m, Term k, Term body, Term module, Term cut_to);

/// Whether a frame commits to the answer of a condition.
bool ends_condition(Term frame);

}  // namespace hornc::detail
