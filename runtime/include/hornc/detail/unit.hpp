// A compiled program as the runtime sees it: constant tables, and nothing that runs before it is
// loaded into a machine.
#pragma once

#include "hornc/detail/control.hpp"

namespace hornc::detail {

/// Generated code checks this when it is compiled.
inline constexpr char release[] = "0.1.0";

/// A digest of the headers that the runtime was built with. The image of a unit starts with that of
/// its compiler.
const char* interface_stamp();

/// Lets a machine call every built-in and all of the library by name. A program that never gets
/// here is linked without them: see runtime/core/linkage.hpp.
void link_everything(Machine& m);

/// A built-in that a unit uses. Errors name the first row that has its function.
struct LinkedBuiltin {
  const char* name;
  std::size_t arity;
  void (*function)();
};

/// The first two members are the same in every version.
struct Unit {
  const char* name;

  /// The steps that install and start the program, as terms: see runtime/unit/image.hpp.
  const char* image;
  std::size_t image_size;

  /// Where its goals stand, as lines: `F` and a file, `P` and a predicate, `L` with the number and
  /// the text of a line, `#` with the number of a goal and its column. Each applies to what
  /// follows.
  const char* places;
  std::size_t places_size;

  /// The compiled code that the steps refer to by number.
  const Code* entries;

  const LinkedBuiltin* builtins;
  std::size_t builtin_count;
  void (*link)(Machine&);  // `link_everything` if it may call more than those, and otherwise null

  bool swi_dialect;
  bool strict;
  bool debug;
  bool occurs_check;         // is on from the start
  std::size_t memory_limit;  // in bytes, or zero for the default

  // What the code was compiled to cope with.
  bool attributed_variables;
  bool destructive_assignment;
  bool occurs_check_flag;
  /// It copes with attributed variables and the occurs check all the same, by leaving its calls to
  /// the interpreter once the machine is no longer calm.
  bool is_gated;
};

/// Installs a unit and runs its directives and initialization goals, unless the machine has it
/// already. The first of those that fails or throws is raised as a `PrologError`, after the rest
/// have run.
void load_unit(Machine& m, const Unit& unit);

/// The whole life of an executable. Returns its exit status.
int run_executable(const Unit& unit, int argc, char** argv);

}  // namespace hornc::detail
