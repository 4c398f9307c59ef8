// Running a command. If the host ignores SIGCHLD, or handles it, the status of our child may be
// gone before we ask. Another shell then stands between, and sends the status down a pipe.
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <system_error>
#include <vector>

#include "runtime/platform/process.hpp"
#include "runtime/platform/threads.hpp"

namespace hornc::detail::platform {
namespace {

constexpr int status_descriptor = 9;
constexpr const char* go_between = R"(/bin/sh -c "$1" sh 9>&-; echo $? >&9)";

[[noreturn]] void fail(int code) { throw std::system_error(code, std::generic_category()); }

bool are_statuses_kept() {
  struct sigaction action{};
  ::sigaction(SIGCHLD, nullptr, &action);
  return action.sa_handler == SIG_DFL && (action.sa_flags & SA_NOCLDWAIT) == 0;
}

/// The shell starts with no signal blocked, and with `channel`, if any, as `status_descriptor`.
pid_t spawn(std::vector<const char*> arguments, int channel = -1) {
  arguments.push_back(nullptr);
  posix_spawnattr_t attributes;
  ::posix_spawnattr_init(&attributes);
  sigset_t signals;
  ::sigemptyset(&signals);
  ::posix_spawnattr_setsigmask(&attributes, &signals);
  ::sigaddset(&signals, SIGCHLD);
  ::posix_spawnattr_setsigdefault(&attributes, &signals);
  ::posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
  posix_spawn_file_actions_t actions;
  ::posix_spawn_file_actions_init(&actions);
  if (channel >= 0) ::posix_spawn_file_actions_adddup2(&actions, channel, status_descriptor);
  pid_t child = 0;
  const int code = ::posix_spawn(&child, "/bin/sh", &actions, &attributes,
                                 const_cast<char* const*>(arguments.data()), environ);
  ::posix_spawn_file_actions_destroy(&actions);
  ::posix_spawnattr_destroy(&attributes);
  if (code != 0) fail(code);
  return child;
}

/// Returns once the child has ended, with nothing if its status is gone.
std::optional<int> wait_for(pid_t child) {
  int status = 0;
  while (::waitpid(child, &status, 0) < 0) {
    if (errno != EINTR) return std::nullopt;
  }
  return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

std::optional<int> run_indirectly(const std::string& command) {
  struct Pipe {
    Pipe() {
      if (::pipe2(ends.data(), O_CLOEXEC | O_NONBLOCK) != 0) fail(errno);
    }
    ~Pipe() {
      const Uncancellable closing;
      for (const int end : ends) ::close(end);
    }
    std::array<int, 2> ends{};
  } const pipe;
  const std::optional<int> status =
      wait_for(spawn({"sh", "-c", go_between, "sh", command.c_str()}, pipe.ends[1]));
  std::array<char, 8> digits{};
  if (::read(pipe.ends[0], digits.data(), digits.size() - 1) <= 0) return status;
  return std::atoi(digits.data());
}

}  // namespace

int run_shell(const std::string& command) {
  const std::optional<int> status = are_statuses_kept()
                                        ? wait_for(spawn({"sh", "-c", command.c_str()}))
                                        : run_indirectly(command);
  if (!status) fail(ECHILD);
  return *status;
}

}  // namespace hornc::detail::platform
