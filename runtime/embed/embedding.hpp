// The part of a machine that serves C++ callers: their units, open cursors and interruptions.
#pragma once

#include <chrono>
#include <exception>
#include <memory>
#include <vector>

#include "hornc/detail/exports.hpp"
#include "runtime/core/state.hpp"

namespace hornc::detail {

class Alarm;

class Embedding final : public Service, public Port {
 public:
  static constexpr ServiceId id = ServiceId::embedding;

  explicit Embedding(Machine& machine);
  ~Embedding() override;

  static Embedding& of(Engine& engine) { return static_cast<Embedding&>(Port::of(engine)); }

  /// The engine that owns the machine. An executable has none, and gets a view.
  Engine& engine();
  void set_engine(Engine& engine) { engine_ = &engine; }

  /// Points to this, and to null once this is gone.
  [[nodiscard]] const std::shared_ptr<Embedding*>& lifeline() const { return lifeline_; }

  /// Does nothing the second time.
  void load(UnitFunction unit);
  [[nodiscard]] std::vector<UnitFunction>& units() { return units_; }

  /// The exception that is being handled, as one of the public ones if it is the runtime's.
  std::exception_ptr public_exception(const Export& target);

  // Cursors: see cursor.cpp.

  /// Closes those that the running callback, or else the host, has left open.
  void close_leftovers() noexcept {
    while (innermost != nullptr && innermost->driver_ == m.driver) close_innermost();
  }
  void close_innermost() noexcept;
  /// Closes the orphans that can be. False if some remain.
  bool close_orphans() noexcept;

  CallCursor* innermost = nullptr;
  std::size_t orphans = 0;

  // Interruptions.

  enum Interruption : unsigned { cancellation = 1, deadline = 2 };

  void interrupt(Interruption reason) noexcept;
  void withdraw(Interruption reason) noexcept { interruptions &= ~reason; }
  void set_deadline(std::chrono::steady_clock::time_point time);
  void check_interruption(Machine& machine) override;

 private:
  std::exception_ptr interruption();

  std::vector<UnitFunction> units_;
  const void* home_;  // an address in the copy of the runtime that has made the machine
  std::shared_ptr<Embedding*> lifeline_;
  Engine* engine_ = nullptr;
  std::unique_ptr<Engine> view_;
  std::unique_ptr<Alarm> alarm_;
};

/// Whether the machine is running a call that the present one is not inside.
bool is_busy_elsewhere(const Machine& m);
[[noreturn]] void refuse_busy_engine();

}  // namespace hornc::detail
