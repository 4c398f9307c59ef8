// What a loop carries from round to round, taken out of its terms.
//
// A plain function that calls itself last with a structure that it has just built, only to take it
// apart again, carries the arguments of the structure instead and builds it when it ends. Floats
// that it computes with are carried as doubles, and those that never change are read only once:
//
//   again(P):  load P 1 -> X; evaluate X + 0.5 -> Y; assign at(Y) -> Q; call again(Q)
//   becomes    load P 1 -> X;  again(X):  evaluate X + 0.5 -> Y; call again(Y)
//
// The steps that are left without a use are pure, so the code generator drops them.
#pragma once

#include "analysis/ir/compilation.hpp"

namespace hornc::detail::analysis {

/// Sets `Version::rounds`, and rewrites the bodies to match.
void find_loop_variables(Compilation& compilation);

}  // namespace hornc::detail::analysis
