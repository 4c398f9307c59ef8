// From generated C++ to an executable, by way of $CXX.
#pragma once

#include "driver/compilation.hpp"
#include "driver/options.hpp"
#include "driver/process.hpp"

#include <string>

namespace hornc::detail::driver {

class Toolchain {
 public:
  /// Reads CXX, CXXFLAGS, LDFLAGS and HORNC_LAUNCHER.
  explicit Toolchain(const Options& options);

  /// Changes with the C++ compiler, its flags, hornc itself and the runtime.
  [[nodiscard]] std::string identity() const;

  /// The bytes of the executable. Nothing is left on disk but in the cache.
  [[nodiscard]] std::string build(const Translation& translation) const;

 private:
  [[nodiscard]] CommandLine compile_command(const Path& source, const Path& object,
                                            bool imports_cpp) const;
  [[nodiscard]] CommandLine link_command(const CommandLine& objects, const Path& output) const;
  [[nodiscard]] std::string compiler_identity() const;
  void require_tools() const;

  const Options& options_;
  Path prefix_;
  CommandLine launcher_;
  CommandLine compiler_;
  CommandLine compile_flags_;
  CommandLine link_flags_;
};

/// Is it a C++ source, an object file or a library, by its name?
bool is_native_file(const Path& path);

}  // namespace hornc::detail::driver
