// Generators that enumerate by calling themselves keep one choice point for all their answers.
//
// In member/2 or between/3, a retry removes the choice point, takes a step and calls the generator,
// which pushes the same choice point again. The retry gets a copy of that start of the generator
// instead, and updates the choice point in place:
//
//   start: A; push retry; B          retry: read the choice point; C; A; renew it; B
//   retry: pop; C; call start
//
// A path that leaves the copy before the renewal drops the choice point first.
#pragma once

#include "codegen/linear/routine.hpp"

namespace hornc::detail::codegen {

/// Liveness has been found, and is kept up to date.
void renew_choice_points(Routine& routine);

}  // namespace hornc::detail::codegen
