// The C++ text of a routine.
#pragma once

#include <string>
#include <vector>

#include "codegen/linear/routine.hpp"
#include "codegen/print/symbols.hpp"
#include "frontend/diagnostics/diagnostics.hpp"

namespace hornc::detail::codegen {

struct PrintedRoutine {
  std::string prototype;    // of the version's own function, without a semicolon
  std::string before;       // its comment, and the prototypes of the functions that only it uses
  std::string definitions;  // its own first, without a storage class
  std::vector<const Symbol*> symbols;  // that it refers to, in order
};

/// With `sources`, each statement gets a #line directive for its place there.
PrintedRoutine print_routine(const Routine& routine, Symbols& symbols,
                             const frontend::SourceFiles* sources);

}  // namespace hornc::detail::codegen
