// The driver loop, which runs continuations and is where exceptions land.
#pragma once

#include "hornc/detail/solve.hpp"

namespace hornc::detail {

enum class Outcome { failure, success, exception };

/// Runs from `next` until `stop()` is reached, or `base` is backtracked into, or an exception finds
/// no catch/3 above `base`. In the last two cases the machine is rewound to `base`, which stays on
/// the stack, and any ball is in `MachineState::ball`.
Outcome drive(Machine& m, Choice* base, Next next);

/// Takes down where an exception comes from, or adds to that. The interpreter serves this.
void note_exception(Machine& m, bool is_passing);

/// A copy of `MachineState::ball` on the heap, made even if the heap is full.
Term caught_ball(Machine& m);

}  // namespace hornc::detail
