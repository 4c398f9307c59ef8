// Where the variables of a C++ function are declared: as late and as far in as jumps allow.
//
// The scope of a slot has to hold its uses and the labels where it is live, and C++ lets no jump
// enter a scope past an initialisation. Slots of one name share a variable if their scopes meet.
#pragma once

#include "codegen/print/parts.hpp"

namespace hornc::detail::codegen {

/// The slots that the statements read or assign.
Slots slots_in(const Statements& statements);

/// Declares those that are no parameters. The statements have been given their structure.
void declare_variables(Part& part, const Routine& routine);

}  // namespace hornc::detail::codegen
