// The machine of a rehearsal, cut off from the world and wired to the compiler's loader.
//
// A directive runs again when the program starts, so all that counts here is what it tells the
// loader. It is broken off where it would reach outside. A hook or a condition does not run again,
// so what it changes and what it prints become steps of the start-up.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "frontend/program/program.hpp"
#include "runtime/database/database.hpp"
#include "runtime/loading/goals.hpp"

namespace hornc::detail::driver {

class Stage final : private BuiltinGuard {
 public:
  /// `catch_up` brings the machine up to date with the program.
  Stage(frontend::Program& program, MachineOptions options, std::function<void()> catch_up);
  Stage(const Stage&) = delete;
  Stage& operator=(const Stage&) = delete;
  ~Stage();

  /// A clause may be followed by the heads of more facts.
  void take(loading::Event event, frontend::Nodes more_facts);

  /// `step` is its place among the program's steps, if that is the last. Only then can it load.
  void rehearse(const loading::Task& task, std::optional<std::size_t> step);
  const frontend::Node* answer(const loading::Question& question, frontend::Arena& arena);

  bool may_apply(loading::PredicateName hook, const frontend::Node* first);
  bool is_dynamic(loading::PredicateName name);

 private:
  /// One run of a directive, a hook or a condition.
  struct Attempt {
    loading::Context context;
    bool runs_again = false;
    std::optional<std::size_t> step = {};
    std::vector<std::size_t> marks = {};  // the steps that begin and end its loads
    bool has_effects = false;
    std::string output = {};
  };

  enum class Outcome : std::uint8_t { success, failure, exception, outside, input, timeout };

  class Warden;

  template <class Job>
  Outcome attempt(Attempt& current, std::string& exception, Job job);
  void keep_time();
  void flush_output();
  void print(std::string_view bytes, bool is_error);
  void drop_directive(const Attempt& finished);

  // stage_builtins.cpp
  bool guards(const Builtin& builtin) override;
  Next call(Machine& m, Term k, const Procedure& procedure) override;
  void load_files(Functor predicate);
  bool change_state(const Builtin& builtin);
  bool declare(const Builtin& builtin);
  void steer(const Builtin& builtin);
  const frontend::Node* node_of(Term term);
  const frontend::Node* call_of(const Builtin& builtin);
  void tell_loader(const frontend::Node* term, std::string_view module);
  void add_effect(const frontend::Node* goal);
  static Next after_answer(Machine& m, Term frame);

  /// Ends an attempt, past every catch/3.
  struct BreakOff {
    Outcome outcome;
  };

  frontend::Program& program_;
  std::function<void()> catch_up_;
  std::vector<std::string> environment_;  // as it was, since goals may change it
  Attempt* attempt_ = nullptr;            // the innermost
  bool lacks_input_ = false;              // a directive would have read what later ones may use
  MachineState state_;
  Machine& m_;
};

}  // namespace hornc::detail::driver
