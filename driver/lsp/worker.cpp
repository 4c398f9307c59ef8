#include "driver/lsp/worker.hpp"

#include "driver/failure.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <ctime>
#include <utility>

namespace hornc::detail::driver::lsp {
namespace {

/// For a busy machine, and for a job that is blocked.
constexpr std::chrono::seconds time_to_wait{30};

/// No handler that the program installs can stand in the way of this signal.
timer_t make_deadly_timer(clockid_t clock) {
  sigevent event{};
  event.sigev_notify = SIGEV_SIGNAL;
  event.sigev_signo = SIGKILL;
  timer_t timer{};
  if (::timer_create(clock, &event, &timer) != 0) ::_exit(EXIT_FAILURE);
  return timer;
}

void set_timer(timer_t timer, std::chrono::seconds delay) {
  itimerspec setting{};
  setting.it_value.tv_sec = delay.count();
  ::timer_settime(timer, 0, &setting, nullptr);
}

[[noreturn]] void work(int pipe, const std::function<void(const Reporter&)>& job) {
  ::prctl(PR_SET_PDEATHSIG, SIGTERM);
  std::signal(SIGTERM, SIG_DFL);
  const rlimit no_core{0, 0};
  ::setrlimit(RLIMIT_CORE, &no_core);
  const int nowhere = ::open("/dev/null", O_RDWR | O_CLOEXEC);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (::dup2(nowhere, stream) < 0) ::_exit(EXIT_FAILURE);
  }
  try {
    job(Reporter(pipe));
  } catch (...) {
    ::_exit(EXIT_FAILURE);
  }
  ::_exit(EXIT_SUCCESS);
}

int wait_for(pid_t process) {
  int status = 0;
  while (::waitpid(process, &status, 0) < 0 && errno == EINTR) continue;
  return status;
}

[[noreturn]] void cannot_start(int error) {
  throw Failure(fmt::format("cannot start a process: {}", std::strerror(error)));
}

}  // namespace

bool write_fully(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
  }
  return true;
}

bool read_some(int descriptor, std::string& buffer) {
  std::array<char, 65536> chunk;
  const ssize_t count = ::read(descriptor, chunk.data(), chunk.size());
  if (count > 0) buffer.append(chunk.data(), static_cast<std::size_t>(count));
  return count > 0 || (count < 0 && (errno == EINTR || errno == EAGAIN));
}

Reporter::Reporter(int pipe)
    : pipe_(pipe),
      processor_timer_(make_deadly_timer(CLOCK_PROCESS_CPUTIME_ID)),
      wall_timer_(make_deadly_timer(CLOCK_MONOTONIC)) {}

void Reporter::limit_time(std::chrono::seconds limit) const {
  set_timer(processor_timer_, limit);
  set_timer(wall_timer_, limit + time_to_wait);
}

void Reporter::report(const std::string& line) const {
  if (!write_fully(pipe_, line + "\n")) ::_exit(EXIT_FAILURE);
}

Worker::Worker(const std::function<void(const Reporter&)>& job) {
  std::array<int, 2> ends{};
  if (::pipe2(ends.data(), O_CLOEXEC) != 0) cannot_start(errno);
  process_ = ::fork();
  const int error = errno;
  if (process_ <= 0) ::close(ends[0]);
  if (process_ == 0) work(ends[1], job);
  ::close(ends[1]);
  if (process_ < 0) cannot_start(error);
  pipe_ = ends[0];
}

/// SIGTERM lets a worker that is reading a C++ header end its helper and remove its files.
Worker::~Worker() {
  ::close(pipe_);
  if (process_ == 0) return;
  ::kill(process_, SIGTERM);
  wait_for(process_);
}

std::optional<Worker::End> Worker::receive() {
  if (read_some(pipe_, received_)) return std::nullopt;
  const int status = wait_for(std::exchange(process_, 0));
  return WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL ? End::out_of_time : End::by_itself;
}

std::optional<std::string> Worker::take_report() {
  const std::size_t end = received_.find('\n', std::exchange(searched_, received_.size()));
  if (end == std::string::npos) return std::nullopt;
  std::string line = received_.substr(0, end);
  received_.erase(0, end + 1);
  searched_ = 0;
  return line;
}

}  // namespace hornc::detail::driver::lsp
