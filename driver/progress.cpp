#include "driver/progress.hpp"

#include "driver/files.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <chrono>
#include <cstdio>
#include <utility>

namespace hornc::detail::driver {
namespace {

using Clock = std::chrono::steady_clock;

const Clock::time_point start_of_hornc = Clock::now();
constexpr std::chrono::seconds patience{2};
constexpr const char* erase_line = "\r\x1b[K";

}  // namespace

void Progress::show(std::size_t done, std::size_t count) {
  const auto elapsed = std::chrono::floor<std::chrono::seconds>(Clock::now() - start_of_hornc);
  if (elapsed < patience || ::isatty(STDERR_FILENO) == 0 || environment("TERM") == "dumb") return;
  fmt::print(stderr, "{}hornc: building, step {} of {}, {} s", erase_line, done + 1, count,
             elapsed.count());
  is_shown_ = true;
}

void Progress::print(std::string_view text) {
  if (std::exchange(is_shown_, false)) std::fputs(erase_line, stderr);
  std::fwrite(text.data(), 1, text.size(), stderr);
}

}  // namespace hornc::detail::driver
