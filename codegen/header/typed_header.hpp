// The typed headers of a library, and the source file that defines their functions.
#pragma once

#include <vector>

#include "codegen/codegen.hpp"

namespace hornc::detail::codegen {

/// MODULE.hpp for each module on the command line, or NAME.hpp if there is none, and
/// NAME_exports.cpp. Faults go to the program's diagnostics.
std::vector<File> typed_headers(const frontend::Program& program, const Output& output,
                                const Options& options);

}  // namespace hornc::detail::codegen
