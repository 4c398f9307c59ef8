// Keeps the surveys of programs up to date, with one worker at a time.
//
// A program is known by its first file, its root. A survey is good for as long as the stamps of its
// inputs stay. If the goals that a load runs loop or crash, the program is in trouble: from then on
// it is first surveyed without them, and they are tried again once an edit has been dealt with.
#pragma once

#include "driver/lsp/files.hpp"
#include "driver/lsp/worker.hpp"
#include "driver/options.hpp"

#include <chrono>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>

namespace hornc::detail::driver::lsp {

class Programs {
 public:
  using Clock = std::chrono::steady_clock;

  /// The files of the options, if there are any, are one program.
  Programs(Options options, const Files& files);

  /// The root of that program, or empty text.
  [[nodiscard]] std::string given_root() const;

  /// Ends the worker, whose texts may be out of date.
  void note_edit();

  // These wait. A survey stays valid until the same program is asked for again.

  const Survey& loaded(const std::string& root);
  /// With the verdict of the analysis, unless that takes too long.
  const Survey& examined(const std::string& root);

  // These do not.

  /// Null unless its findings are up to date and worth showing.
  [[nodiscard]] const Survey* settled(const std::string& root) const;
  /// Sees to it that a worker is busy with one of the programs, if any needs one.
  void attend_to(const std::set<std::string>& roots);
  /// That of the busy worker, or -1. Call `receive` when it is readable.
  [[nodiscard]] int descriptor() const { return job_ ? job_->worker.descriptor() : -1; }
  void receive();

 private:
  struct Program {
    std::optional<Survey> survey;
    bool is_examined = false;
    Clock::time_point loaded_at;
    std::string trouble;
    std::size_t troubled_edit = 0;
  };

  struct Job {
    std::string root;
    bool runs_goals;
    bool examines;
    Worker worker;
    bool has_loaded = false;
  };

  [[nodiscard]] bool is_current(const Program& program) const;
  Program& refreshed(const std::string& root);
  void start(const std::string& root, bool runs_goals, bool examines);
  void take(const std::string& report, Program& program);
  void conclude(Worker::End end, Program& program);

  Options options_;
  const Files& files_;
  std::map<std::string, Program> programs_;
  std::unique_ptr<Job> job_;
  std::size_t edits_ = 0;
};

}  // namespace hornc::detail::driver::lsp
