// The job of a worker: to load and check a program as `hornc check --report` does.
#pragma once

#include "driver/lsp/files.hpp"
#include "driver/lsp/worker.hpp"
#include "driver/options.hpp"

#include <chrono>
#include <string>

namespace hornc::detail::driver::lsp {

/// In processor time, for a load that runs the program's expansions and conditions.
inline constexpr std::chrono::seconds patience_with_goals{3};
/// For a load that runs none, and again for the analysis.
inline constexpr std::chrono::seconds patience_with_compiler{60};

struct Assignment {
  Options options;
  bool runs_goals = true;
  bool examines = true;
};

/// Reports a `Survey` when the program is loaded, and then a `Verdict` if it `examines` it.
void survey_program(Assignment assignment, const Files& files, const Reporter& reporter);

}  // namespace hornc::detail::driver::lsp
