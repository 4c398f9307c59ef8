// Running a whole program with the interpreter, as `hornc run --interpret` does.
#pragma once

#include <string>
#include <vector>

#include "runtime/core/state.hpp"

namespace hornc::detail {

struct InterpretedProgram {
  std::vector<std::string> files;
  std::vector<std::string> include_paths;  // -I
  std::vector<std::string> goals;          // -g
  std::vector<std::string> queries;        // --query
  bool runs_tests = false;
  bool measures_coverage = false;
};

/// Makes a machine, loads the files and runs the goals. Returns the exit status: that of halt/1,
/// or 0, or 1 if the text has faults or a goal failed, or 2 after an uncaught exception.
int run_interpreted(const InterpretedProgram& program, MachineOptions options);

}  // namespace hornc::detail
