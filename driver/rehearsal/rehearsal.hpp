// The interpreter inside the compiler.
//
// Directives belong to the run of a program, but loading depends on some of them: they load files,
// define operators, or assert what a hook needs. So the compiler rehearses them, in silence, on a
// machine whose database follows the program. The machine starts when it is first needed, and then
// catches up with all that has happened.
#pragma once

#include <functional>
#include <memory>

#include "frontend/program/program.hpp"
#include "frontend/program/rehearsal.hpp"
#include "runtime/core/state.hpp"

namespace hornc::detail::driver {

/// `on_start` is called before any Prolog code runs.
std::unique_ptr<frontend::Rehearsal> make_rehearsal(frontend::Program& program,
                                                    MachineOptions options,
                                                    std::function<void()> on_start);

}  // namespace hornc::detail::driver
