// What must hold of linear code.
//
// Liveness works backwards from the uses of slots. This check goes forwards, with the slots that
// are sure to hold a value. A slot loses its value when another of its name is assigned, and, once
// liveness has been found, at a collection, a frame or a choice point that does not keep it. So a
// missing root is found here, and not by a crash in a collection.
#pragma once

#include "codegen/linear/routine.hpp"

namespace hornc::detail::codegen {

/// Throws an `analysis::Fault` unless expressions have their types, labels are placed once and
/// entered in their own way, and every slot holds a value wherever it is read.
void verify_routine(const Routine& routine);

}  // namespace hornc::detail::codegen
