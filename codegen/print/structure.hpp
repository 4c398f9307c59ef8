// From jumps to if and else.
//
//   if (a) goto x; if (b) goto x; S; goto y; x: T; y:     becomes     if (!a && !b) S else T
//
// That is done only where nothing else jumps into S or T, so every block is entered at its start.
#pragma once

#include "codegen/print/statement.hpp"

namespace hornc::detail::codegen {

/// Also drops the jumps that skip nothing, and the labels that are left unused.
void structure(Statements& statements);

}  // namespace hornc::detail::codegen
