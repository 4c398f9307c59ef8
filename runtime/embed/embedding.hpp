// The part of a machine that serves C++ callers: their open queries, and their interruptions.
//
// Open queries form a stack, like their choice points. While Prolog runs, all of them are at or
// below the floor, where a callback can neither advance nor close them.
#pragma once

#include <atomic>
#include <chrono>
#include <exception>
#include <memory>
#include <optional>
#include <vector>

#include "hornc/detail/exports.hpp"
#include "runtime/core/query.hpp"
#include "runtime/core/state.hpp"

namespace hornc::detail {

class Alarm;
class Embedding;

/// Points to an embedding, and to null once that is gone.
using Lifeline = std::shared_ptr<Embedding*>;

struct OpenQuery {
  enum class State { unstarted, open, finished, stale };

  explicit OpenQuery(Request& served) : request(&served) {}

  Request* request;
  std::optional<Query> query;
  State state = State::unstarted;
  bool is_orphan = false;  // its cursor died below the floor, so the stack owns it
  std::size_t depth = 0;   // its place in the stack, from one
  OpenQuery* outer = nullptr;
};

class Embedding final : public Service {
 public:
  static constexpr ServiceId id = ServiceId::embedding;

  explicit Embedding(Machine& machine);
  ~Embedding() override;

  /// Throws `UsageError` if the engine was moved from.
  static Embedding& of(Engine& engine) {
    if (engine.embedding_ == nullptr) [[unlikely]]
      throw UsageError("this hornc::Engine has been moved from");
    return *engine.embedding_;
  }

  /// The engine that owns the machine. An executable has none, and gets a view.
  Engine& engine();
  void set_engine(Engine& engine) { engine_ = &engine; }
  [[nodiscard]] const Lifeline& lifeline() const { return lifeline_; }

  // Calls: see calls.cpp. They throw only what the public interface does.

  enum class Wanted : bool { one_answer, every_answer };

  bool advance(OpenQuery& open, Wanted wanted);
  void close(OpenQuery& open);
  void drop(std::unique_ptr<OpenQuery> open) noexcept;
  void load(const Unit& (*unit)());

  /// Closes the queries that a callback, or else the host, has left open.
  void close_leftovers() noexcept { close_above(floor_); }

  // Interruptions.

  enum Interruption : unsigned { cancellation = 1, deadline = 2 };

  void interrupt(Interruption reason) noexcept;
  void withdraw(Interruption reason) noexcept { interruptions_ &= ~reason; }
  [[nodiscard]] bool is_interrupted() const { return interruptions_ != 0; }
  void set_deadline(std::chrono::steady_clock::time_point time);
  void at_safe_point(Machine& machine) override;

  Machine& m;

 private:
  template <class Job>
  void enter(OpenQuery* open, Job job);
  [[nodiscard]] Caller identify_caller() const;
  void check_usable(const OpenQuery& open) const;
  bool step(OpenQuery& open, Wanted wanted, Caller caller);
  void install(const Unit& (*unit)());
  void finish_innermost();
  void close_above(std::size_t depth) noexcept;
  void close_orphans() noexcept;
  std::exception_ptr public_exception(const OpenQuery* open, Caller caller);
  std::exception_ptr interruption(Caller caller);

  OpenQuery* innermost_ = nullptr;
  std::size_t depth_ = 0;
  std::size_t floor_ = 0;
  std::vector<const Unit& (*)()> units_;
  const Unit& (*last_unit_)() = nullptr;  // spares most calls the search
  std::atomic<unsigned> interruptions_ = 0;
  Lifeline lifeline_;
  Engine* engine_ = nullptr;
  std::unique_ptr<Engine> view_;
  std::unique_ptr<Alarm> alarm_;
};

}  // namespace hornc::detail
