// The run-time interpreter, lent to the loader for term_expansion/2, goal_expansion/2 and `:- if`.
#pragma once

#include <memory>

#include "frontend/loader/evaluator.hpp"
#include "runtime/core/state.hpp"

namespace hornc::detail::driver {

/// Its standard input is empty, and what the program's hooks print goes to standard error.
std::unique_ptr<frontend::Evaluator> make_evaluator(MachineOptions options);

}  // namespace hornc::detail::driver
