// The process: its code, and its children.
#pragma once

#include <memory>
#include <optional>
#include <string>

namespace hornc::detail::platform {

std::optional<std::string> executable_path();

/// Keeps a shared object from being unloaded.
using CodeHold = std::unique_ptr<void, int (*)(void*)>;

/// A hold on the shared object that has the address `code`. It is null if that is the executable,
/// or if it has `holder` too, since what holds itself could never be unloaded.
CodeHold hold_code(const void* code, const void* holder);

/// Runs a command with /bin/sh, and gives its exit status, or 128 and the signal that ended it.
/// Throws std::system_error.
int run_shell(const std::string& command);

}  // namespace hornc::detail::platform
