// Where hornc's own files are, and what the build recorded about them.
#pragma once

#include "driver/files.hpp"

#include <string_view>

namespace hornc::detail::driver {

/// The running hornc, with links resolved.
Path own_executable();

/// The folder that holds bin/, include/, lib/ and libexec/: an installation, wherever it has been
/// moved to, or the build tree.
Path installation_prefix();

std::string_view version();

/// The C++ compiler that built the runtime.
std::string_view runtime_compiler();

/// What generated code is compiled with, however it is built.
std::string_view code_flags();

/// What code must be compiled and linked with to match the runtime, such as its sanitizers.
std::string_view runtime_flags();

}  // namespace hornc::detail::driver
