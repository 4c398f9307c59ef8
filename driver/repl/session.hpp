// A machine inside hornc with the user's files loaded, for `hornc repl` and `hornc explain`.
#pragma once

#include "driver/options.hpp"
#include "hornc/detail/machine.hpp"

#include <functional>

namespace hornc::detail::driver {

/// Runs `job` on the stack of a new machine, and flushes its streams. The result is the job's, or
/// the status given to halt/1.
int with_machine(const Options& options, const std::function<int(Machine&)>& job);

/// Loads the files without running their initialization goals, and says whether they were free of
/// faults. Throws `Failure` if one is missing.
bool load_files(Machine& m, const Options& options);

/// Loads library(tools/NAME), without importing anything.
void load_tool(Machine& m, Term name);

}  // namespace hornc::detail::driver
