// use_cpp_header/2: makes predicates of the functions that a program asks for.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "frontend/cpp/protocol.hpp"
#include "frontend/program/program.hpp"

namespace hornc::detail::frontend {

struct ImportedFunction {
  const Predicate* predicate;
  CppFunction function;
  std::string mode;             ///< `area(+int, +int, -int)`
  ModeDeclaration declaration;  ///< of that mode, whatever the program declares
};

struct Imports {
  std::vector<std::string> includes;  ///< each as it follows `#include`
  std::vector<ImportedFunction> functions;
};

struct ImportOptions {
  std::vector<std::string> flags;  ///< for the C++ compiler: include paths and definitions
  std::function<HeaderAnswer(const HeaderQuestion&)> read_header;
};

/// Declares each predicate as foreign, with its mode and the types that the mode names, and adds
/// the headers to `Program::files`. Faults go to the program's diagnostics.
Imports import_functions(Program& program, const ImportOptions& options);

}  // namespace hornc::detail::frontend
