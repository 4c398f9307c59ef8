// Where the variables of a C++ function are declared.
#pragma once

#include "codegen/print/parts.hpp"

namespace hornc::detail::codegen {

/// The slots that the statements read or assign.
Slots slots_in(const Statements& statements);

/// Declares those that are no parameters.
void declare_variables(Part& part, const Routine& routine);

}  // namespace hornc::detail::codegen
