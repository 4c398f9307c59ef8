// A line on the terminal that says how far a long build has come.
#pragma once

#include <cstddef>
#include <string_view>

namespace hornc::detail::driver {

class Progress {
 public:
  Progress() = default;
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() { print(""); }

  /// Does nothing unless standard error is a terminal, and hornc has run for two seconds.
  void show(std::size_t done, std::size_t count);

  /// Writes to standard error, in the place of the line.
  void print(std::string_view text);

 private:
  bool is_shown_ = false;
};

}  // namespace hornc::detail::driver
