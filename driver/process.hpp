// Runs other programs. No shell is involved, so an argument is never anything but text.
#pragma once

#include "driver/files.hpp"

#include <csignal>
#include <exception>
#include <functional>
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
  /// With no number of `jobs`, there is one for each processor.
  Supervisor(bool verbose, std::size_t jobs = 0);
  Supervisor(const Supervisor&) = delete;
  Supervisor& operator=(const Supervisor&) = delete;
  ~Supervisor();

  /// Runs the commands until all have succeeded or one has not, and calls `on_success` with the
  /// place of each that has. What each prints is kept in `scratch` and then passed whole to
  /// standard error. A terminal is shown the progress once hornc has run for two seconds. Throws
  /// `Failure`.
  void run(std::span<const CommandLine> commands, const Path& scratch,
           const std::function<void(std::size_t)>& on_success = {}) const;

 private:
  sigset_t awaited_{};
  sigset_t previous_{};
  bool verbose_;
  std::size_t jobs_;
};

}  // namespace hornc::detail::driver
