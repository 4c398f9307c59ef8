// A Prolog machine for a C++ program.
#pragma once

#include <chrono>
#include <cstddef>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "hornc/answers.hpp"
#include "hornc/errors.hpp"
#include "hornc/term.hpp"

namespace hornc {

namespace detail {
class Embedding;
class MachineState;
struct Port;
class SharedMachine;
}  // namespace detail

/// A variable of a query, by its name, and its value.
struct Binding {
  std::string name;
  Term value;
};

/// One answer to a query: its variables in order of appearance, but for those that start with `_`.
class Solution {
 public:
  explicit Solution(std::vector<Binding> bindings) : bindings_(std::move(bindings)) {}

  /// Throws `UsageError` if the query has no such variable.
  const Term& operator[](std::string_view name) const;

  [[nodiscard]] auto begin() const { return bindings_.begin(); }
  [[nodiscard]] auto end() const { return bindings_.end(); }

 private:
  std::vector<Binding> bindings_;
};

struct EngineOptions {
  /// In bytes, for the heap and the stacks. To pass it raises `resource_error` in Prolog.
  std::size_t memory_limit = std::size_t{2} << 30;
  /// Whether clauses, records and atoms count towards `memory_limit` too.
  bool count_stored_data = false;
};

/// The program and the facts of an engine as they were at one time. It never changes, so any thread
/// may start engines from it. Copying takes constant time. Its memory is freed when the last copy
/// and the last of those engines have gone.
class Snapshot {
 public:
  Snapshot(const Snapshot&) = default;
  Snapshot& operator=(const Snapshot&) = default;

 private:
  friend class Engine;

  explicit Snapshot(std::shared_ptr<const detail::SharedMachine> contents)
      : contents_(std::move(contents)) {}

  std::shared_ptr<const detail::SharedMachine> contents_;  // never null, so there is no moving
};

/// Holds all the state of a Prolog program: facts, flags, streams and tables. No engine sees the
/// changes of another. Any thread may use an engine, but only one at a time, except as noted.
class Engine {
 public:
  Engine() : Engine(EngineOptions{}) {}
  explicit Engine(const EngineOptions& options);
  /// Starts as the engine of the snapshot was, with its options unless others are given. It shares
  /// the snapshot's facts, and its changes are its own.
  explicit Engine(const Snapshot& snapshot);
  Engine(const Snapshot& snapshot, const EngineOptions& options);
  Engine(Engine&& other) noexcept;
  Engine& operator=(Engine&& other) noexcept;
  ~Engine();

  /// The answers of a goal in the module `user`. Parameters bind its variables by name, so data
  /// never has to be pasted into the text: `query("road(From, To)", {{"From", city}})`.
  Answers<Solution> query(std::string_view goal, std::vector<Binding> parameters = {});

  /// The first answer of a goal, if it has one.
  std::optional<Solution> once(std::string_view goal, std::vector<Binding> parameters = {});

  /// Adds a fact after the others: `assert_fact("age", {"ann", 42})`. The predicate is the one that
  /// the module `user` sees.
  void assert_fact(std::string_view name, std::vector<Term> arguments = {});

  /// Removes every fact that matches: `retract_facts("age", {"ann", {}})`.
  void retract_facts(std::string_view name, std::vector<Term> arguments = {});

  /// A copy of the modules, clauses, operators, flags and global variables as they are now.
  [[nodiscard]] Snapshot snapshot();

  /// Makes the call in progress, or else the next one, throw `Cancelled`. No catch/3 catches it.
  /// Any thread may do this at any time.
  void cancel() noexcept;
  /// Withdraws a cancellation that has not stopped a call yet.
  void clear_cancel() noexcept;

  /// From that time on, calls throw `DeadlineExceeded`, until the deadline is moved or cleared.
  void set_deadline(std::chrono::steady_clock::time_point deadline);
  void set_deadline(std::chrono::steady_clock::duration from_now);
  void clear_deadline();

  /// Redirects `user_input`, `user_output` or `user_error`. The stream must stay alive while
  /// Prolog may use it. Output is flushed whenever a call or an answer returns.
  void set_input(std::istream& input);
  void set_output(std::ostream& output);
  void set_error(std::ostream& output);
  /// Returns all three to the streams of the process.
  void reset_streams();

 private:
  friend class detail::Embedding;
  friend struct detail::Port;

  /// A view of a machine that an executable owns.
  explicit Engine(detail::Port& port);

  std::shared_ptr<const void> origin_;  // a snapshot, which outlives the state
  std::unique_ptr<detail::MachineState> state_;
  detail::Port* port_ = nullptr;  // null once moved from
};

}  // namespace hornc
