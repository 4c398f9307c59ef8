// A process that does one job for the server, so that whatever the job does to itself, by looping,
// crashing or filling its memory, the server goes on.
#pragma once

#include <sys/types.h>

#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace hornc::detail::driver::lsp {

/// Writes all of it, or gives false.
bool write_fully(int descriptor, std::string_view bytes);
/// Waits for some bytes and appends them. False at the end of the input.
bool read_some(int descriptor, std::string& buffer);

/// What the job is given, in the worker's process. Its standard streams lead nowhere.
class Reporter {
 public:
  explicit Reporter(int pipe);

  /// The process is ended once it has computed for so long from now, or has waited much longer.
  void limit_time(std::chrono::seconds limit) const;
  /// The report is one line.
  void report(const std::string& line) const;

 private:
  int pipe_;
  timer_t processor_timer_{};
  timer_t wall_timer_{};
};

class Worker {
 public:
  enum class End : std::uint8_t { by_itself, out_of_time };

  /// Forks, so the job sees the server's data as it is now. Throws `Failure`.
  explicit Worker(const std::function<void(const Reporter&)>& job);
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  /// Ends the process.
  ~Worker();

  /// Becomes readable when `receive` need not wait.
  [[nodiscard]] int descriptor() const { return pipe_; }
  /// Takes in what has come. Gives a result once the process has ended.
  std::optional<End> receive();
  /// The next report that has come whole.
  std::optional<std::string> take_report();

 private:
  pid_t process_ = 0;  // zero once it has been waited for
  int pipe_ = -1;
  std::string received_;
  std::size_t searched_ = 0;  // for the end of a line
};

}  // namespace hornc::detail::driver::lsp
