// From linear code to the statements of C++ functions.
//
// Each continuation and each alternative starts a function, and so does any label that code in two
// functions jumps to. A function's parameters, frame or choice point hold what is live at its
// start.
#pragma once

#include <optional>
#include <vector>

#include "codegen/print/statement.hpp"

namespace hornc::detail::codegen {

/// One function of a routine.
struct Part {
  std::optional<Label> start;  // none for the version's own function
  std::vector<Slot> parameters;
  Statements body;  // with no nesting yet, and no declarations
};

/// The version's own function comes first. Liveness has been found.
std::vector<Part> parts_of(const Routine& routine);

}  // namespace hornc::detail::codegen
