// Running Prolog from C++.
#pragma once

#include <utility>

#include "hornc/detail/control.hpp"

namespace hornc::detail {

void run_on_machine_stack(Machine& m, void (*function)(void*), void* data);

/// Runs `job` on the machine's own C++ stack, which is where all Prolog code has to run. Exceptions
/// pass through. A job that is on that stack already is simply called.
template <class Job>
void on_machine_stack(Machine& m, Job job) {
  run_on_machine_stack(m, [](void* data) { (*static_cast<Job*>(data))(); }, &job);
}

/// Whether the terms that exist when a query is opened may move while it runs.
enum class Caller : bool {
  holds_raw_terms,  // they stay where they are, so a built-in may keep using its arguments
  holds_roots,      // the caller keeps its terms in a service's roots
};

/// The answers of a goal, one at a time. Queries nest, and only the innermost may be advanced.
/// Nothing is kept on the C++ stack between answers.
class Query {
 public:
  /// `frame` is a continuation whose chain ends in `stop()`.
  Query(Machine& m, Term frame, Caller caller = Caller::holds_raw_terms);
  Query(const Query&) = delete;
  Query& operator=(const Query&) = delete;

  /// Drops the remaining answers and keeps the bindings of the last one.
  ~Query();

  /// Finds the next answer. When there is none, or an exception is thrown (an uncaught ball comes
  /// as a `PrologError`), the bindings are undone and the query is over.
  bool next();

  /// Whether the last answer left choice points.
  [[nodiscard]] bool has_alternatives() const { return base_ != nullptr && m_.choice != base_; }

  /// Drops the remaining answers. Unlike the destructor, it lets a cleanup goal's exception out.
  void commit();

  /// Drops the remaining answers and undoes the bindings.
  void abandon();

 private:
  void close();

  Machine& m_;
  Choice* base_;  // null once the query is over
  Term* outer_pin_;
  bool started_ = false;
};

/// A frame for `Query` that calls `goal` in `module`.
Term goal_frame(Machine& m, Term goal, Term module = "user"_atom);

/// As `goal_frame`, without making the program link everything. It is for a hook that the program
/// defines, and for a goal that the compiler knows to be called (the trait `calls_goals`).
Term linked_goal_frame(Machine& m, Term goal, Term module = "user"_atom);

/// once/1 for built-ins.
bool solve_once(Machine& m, Term goal, Term module = "user"_atom);

/// Pushes a choice point that calls `goal` once when it is cut, backtracked into, or unwound by an
/// exception. Returns the token that `exit_cleanup` takes.
Term push_cleanup(Machine& m, Term goal);

/// As `push_cleanup`, with a C++ function for a goal.
void push_finaliser(Machine& m, void (*function)(void*), void* data);

/// Runs the cleanup goal now if the protected goal left no choice points.
void exit_cleanup(Machine& m, Term token);

}  // namespace hornc::detail
