// The C++ files that a program becomes, and the options that shape them.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "frontend/program/program.hpp"

namespace hornc::detail::codegen {

struct Options {
  std::string name = "program";  // the stem of the files
  bool single_file = false;      // all code in NAME.cpp; otherwise a large program is split
  std::size_t parts = 0;  // if not zero, there are just so many files, some of them perhaps empty
  bool line_directives = false;
  std::size_t memory_limit = 0;  // of an executable, in bytes; zero for the default
};

struct File {
  std::string name;
  std::string text;
  bool is_self_contained = false;  // it includes only the headers of the runtime
};

/// A mode of an exported predicate, for the typed header. Its function is a `Code` in
/// `Output::unit_namespace`, which takes the `+` and `?` arguments in `Machine::arguments` and
/// proceeds with the `-` arguments as its results.
struct ExportedMode {
  const frontend::Module* module;  // that exports it
  frontend::Indicator indicator;   // under which it is exported
  const frontend::Predicate* predicate;
  const frontend::ModeDeclaration* declaration;  // null for the general mode, all `?`
  std::string function;
  bool needs_machine_stack;
};

struct Output {
  std::vector<File> files;  // those that end in .cpp are to be compiled

  /// Lies inside `hornc::detail`, and also holds `const Unit& unit()`.
  std::string unit_namespace;
  std::vector<ExportedMode> exports;  // of a library
};

}  // namespace hornc::detail::codegen
