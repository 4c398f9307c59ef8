// A compiled program as the runtime sees it: constant tables, and nothing that runs before it is
// loaded into a machine.
#pragma once

#include "hornc/detail/control.hpp"

namespace hornc::detail {

struct Unit {
  const char* name;

  /// The steps that install and start the program, as terms: see runtime/unit/image.hpp.
  const char* image;
  std::size_t image_size;

  /// The compiled code that the steps refer to by number.
  const Code* entries;

  bool swi_dialect;
  bool strict;
  bool occurs_check;         // is on from the start
  std::size_t memory_limit;  // in bytes, or zero for the default

  // What the code was compiled to cope with.
  bool attributed_variables;
  bool destructive_assignment;
  bool occurs_check_flag;
};

/// Installs a unit and runs its directives and initialization goals, unless the machine has it
/// already. The first of those that fails or throws is raised as a `PrologError`, after the rest
/// have run.
void load_unit(Machine& m, const Unit& unit);

/// The whole life of an executable. Returns its exit status.
int run_executable(const Unit& unit, int argc, char** argv);

}  // namespace hornc::detail
