// Runs other programs. No shell is involved, so an argument is never anything but text.
#pragma once

#include "driver/files.hpp"

#include <csignal>
#include <exception>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace hornc::detail::driver {

using CommandLine = std::vector<std::string>;

/// Splits the value of a variable such as CXXFLAGS at blanks, minding quotes and backslashes.
CommandLine split_words(std::string_view text);

/// The command as one would type it at a shell.
std::string quote_words(const CommandLine& command);

/// Searches $PATH, unless the name has a slash.
std::optional<Path> find_program(const std::string& name);

/// Unwinds the stack, so that temporary files go, before the signal takes its course.
struct Interrupted : std::exception {};

/// While one exists, the signals that would end hornc wait: they stop the children, and arrive
/// when it is destroyed. So whatever must be cleaned up is declared after it.
class Supervisor {
 public:
  explicit Supervisor(bool verbose);
  Supervisor(const Supervisor&) = delete;
  Supervisor& operator=(const Supervisor&) = delete;
  ~Supervisor();

  /// Runs the commands, one on each processor, until all have succeeded or one has not. What each
  /// prints is kept in `scratch` and then passed whole to standard error. Throws `Failure`.
  void run(std::span<const CommandLine> commands, const Path& scratch) const;

 private:
  sigset_t awaited_{};
  sigset_t previous_{};
  bool verbose_;
};

}  // namespace hornc::detail::driver
