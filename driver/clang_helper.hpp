// Runs hornc-clang, which a build without Clang's libraries lacks.
#pragma once

#include "codegen/codegen.hpp"
#include "driver/options.hpp"
#include "frontend/cpp/imports.hpp"

#include <vector>

namespace hornc::detail::driver {

/// Serves the program's use_cpp_header directives.
frontend::Imports import_cpp(frontend::Program& program, const Options& options);

/// Formats generated files for people to read, where Clang is at hand.
void format_cpp(std::vector<codegen::File>& files, const Options& options);

}  // namespace hornc::detail::driver
