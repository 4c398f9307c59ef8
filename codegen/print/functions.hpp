// From linear code to C++ functions.
//
// Each continuation and each alternative starts a function, and so does any label that code in two
// functions jumps to. A function's parameters, frame or choice point hold what is live at its
// start.
#pragma once

#include <string>
#include <vector>

#include "codegen/linear/routine.hpp"
#include "codegen/print/symbols.hpp"

namespace hornc::detail::codegen {

struct PrintedRoutine {
  std::string prototype;    // of the version's own function, without a semicolon
  std::string before;       // its comment, and the prototypes of the functions that only it uses
  std::string definitions;  // its own first, without a storage class
  std::vector<const Symbol*> symbols;  // that it refers to, in order
};

/// With `sources`, the code has #line directives.
PrintedRoutine print_routine(const Routine& routine, Symbols& symbols,
                             const frontend::SourceFiles* sources);

}  // namespace hornc::detail::codegen
