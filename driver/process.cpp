// Each child leads a process group, so that stopping it also stops the programs that it started.
#include "driver/process.hpp"

#include "driver/failure.hpp"
#include "driver/progress.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sched.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cctype>
#include <cstring>
#include <map>
#include <ranges>
#include <utility>

namespace hornc::detail::driver {
namespace {

std::size_t processor_count() {
  cpu_set_t processors;
  if (::sched_getaffinity(0, sizeof processors, &processors) != 0) return 1;
  return static_cast<std::size_t>(CPU_COUNT(&processors));
}

/// A running program, which is stopped if it is abandoned.
class Child {
 public:
  Child(CommandLine command, Path log, const sigset_t& signal_mask)
      : program_(command.front()), log_(std::move(log)) {
    std::vector<char*> arguments;
    for (std::string& word : command) arguments.push_back(word.data());
    arguments.push_back(nullptr);

    posix_spawn_file_actions_t files;
    ::posix_spawn_file_actions_init(&files);
    ::posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    ::posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, log_.c_str(),
                                       O_WRONLY | O_CREAT | O_TRUNC, 0600);
    ::posix_spawn_file_actions_adddup2(&files, STDOUT_FILENO, STDERR_FILENO);
    posix_spawnattr_t attributes;
    ::posix_spawnattr_init(&attributes);
    ::posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK);
    ::posix_spawnattr_setsigmask(&attributes, &signal_mask);
    const int error =
        ::posix_spawnp(&id_, program_.c_str(), &files, &attributes, arguments.data(), environ);
    ::posix_spawnattr_destroy(&attributes);
    ::posix_spawn_file_actions_destroy(&files);
    if (error != 0) throw Failure(fmt::format("cannot run {}: {}", program_, std::strerror(error)));
  }
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;

  ~Child() {
    if (id_ == 0) return;
    ::kill(-id_, SIGTERM);
    ::waitpid(id_, nullptr, 0);
  }

  /// Does not wait. Throws if the program has failed.
  bool has_finished(Progress& progress) {
    int status = 0;
    if (::waitpid(id_, &status, WNOHANG) == 0) return false;
    id_ = 0;
    progress.print(read_file(log_).value_or(""));
    if (WIFSIGNALED(status)) {
      throw Failure(fmt::format("{} was stopped: {}", program_, ::strsignal(WTERMSIG(status))));
    }
    if (WEXITSTATUS(status) != 0) {
      throw Failure(fmt::format("{} failed with status {}", program_, WEXITSTATUS(status)));
    }
    return true;
  }

 private:
  std::string program_;
  Path log_;
  pid_t id_ = 0;
};

bool is_ignored(int signal) {
  struct sigaction action{};
  return ::sigaction(signal, nullptr, &action) == 0 && action.sa_handler == SIG_IGN;
}

bool is_program(const Path& path) {
  std::error_code ignored;
  return std::filesystem::is_regular_file(path, ignored) && ::access(path.c_str(), X_OK) == 0;
}

}  // namespace

CommandLine split_words(std::string_view text) {
  CommandLine words;
  bool in_word = false;
  char quote = '\0';
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char next = text[i];
    if (quote == '\0' && std::isspace(static_cast<unsigned char>(next)) != 0) {
      in_word = false;
      continue;
    }
    if (!std::exchange(in_word, true)) words.emplace_back();
    if (next == '\\' && quote != '\'' && i + 1 < text.size()) {
      words.back() += text[++i];
    } else if (next == quote) {
      quote = '\0';
    } else if (quote == '\0' && (next == '"' || next == '\'')) {
      quote = next;
    } else {
      words.back() += next;
    }
  }
  return words;
}

std::string quote_words(const CommandLine& command) {
  const auto is_plain = [](unsigned char c) {
    return std::isalnum(c) != 0 || std::strchr("+,-./:=_", c) != nullptr;
  };
  std::string text;
  for (const std::string& word : command) {
    if (!text.empty()) text += ' ';
    if (!word.empty() && std::ranges::all_of(word, is_plain)) {
      text += word;
      continue;
    }
    text += '\'';
    for (const char c : word) text += c == '\'' ? std::string("'\\''") : std::string(1, c);
    text += '\'';
  }
  return text;
}

std::optional<Path> find_program(const std::string& name) {
  if (name.find('/') != std::string::npos) {
    return is_program(name) ? std::optional<Path>(name) : std::nullopt;
  }
  const std::string folders = environment("PATH").value_or("/usr/bin:/bin");
  for (const auto folder : std::views::split(folders, ':')) {
    Path candidate = Path(folder.begin(), folder.end()) / name;
    if (is_program(candidate)) return candidate;
  }
  return std::nullopt;
}

Supervisor::Supervisor(bool verbose, std::size_t jobs)
    : verbose_(verbose), jobs_(jobs != 0 ? jobs : processor_count()) {
  // A parent that ignores SIGCHLD hands that on, and the children's statuses would be lost.
  std::signal(SIGCHLD, SIG_DFL);
  ::sigemptyset(&awaited_);
  for (const int signal : {SIGCHLD, SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM}) {
    if (!is_ignored(signal)) ::sigaddset(&awaited_, signal);
  }
  ::pthread_sigmask(SIG_BLOCK, &awaited_, &previous_);
}

Supervisor::~Supervisor() { ::pthread_sigmask(SIG_SETMASK, &previous_, nullptr); }

void Supervisor::run(std::span<const CommandLine> commands, const Path& scratch,
                     const std::function<void(std::size_t)>& on_success) const {
  constexpr timespec between_updates{0, 250'000'000};
  Progress progress;
  std::map<std::size_t, Child> running;
  std::size_t started = 0;
  while (started < commands.size() || !running.empty()) {
    for (; started < commands.size() && running.size() < jobs_; ++started) {
      if (verbose_) progress.print(quote_words(commands[started]) + "\n");
      running.try_emplace(started, commands[started], scratch / fmt::format("{}.log", started),
                          previous_);
    }
    progress.show(started - running.size(), commands.size());
    const int signal = ::sigtimedwait(&awaited_, nullptr, &between_updates);
    if (signal > 0 && signal != SIGCHLD) {
      std::raise(signal);  // It stays pending until the destructor.
      throw Interrupted();
    }
    for (auto child = running.begin(); child != running.end();) {
      const bool has_finished = child->second.has_finished(progress);
      if (has_finished && on_success) on_success(child->first);
      child = has_finished ? running.erase(child) : std::next(child);
    }
  }
}

}  // namespace hornc::detail::driver
