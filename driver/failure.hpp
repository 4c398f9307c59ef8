// How a command gives up.
#pragma once

#include "driver/options.hpp"

#include <stdexcept>
#include <string>

namespace hornc::detail::driver {

/// A fault that has no place in a source file. It is shown as `hornc: error: ...`.
struct Failure : std::runtime_error {
  explicit Failure(const std::string& message, int exit_status = status_faulty_input)
      : std::runtime_error(message), status(exit_status) {}

  int status;
};

}  // namespace hornc::detail::driver
