// A thread that interrupts a machine at a set time. A loop that allocates nothing never looks at a
// clock, so a deadline has to come from outside.
//
// The child of a fork has no such thread. There the machine is interrupted at once, so that the
// owner of the alarm gets to call `keep_going`.
#pragma once

#include <chrono>
#include <functional>
#include <memory>

#include "hornc/detail/machine.hpp"

namespace hornc::detail {

class Alarm {
 public:
  using Time = std::chrono::steady_clock::time_point;

  /// The thread calls `ring`, if there is one, and then `request_interruption`.
  explicit Alarm(Machine& m, std::function<void()> ring = {});
  Alarm(const Alarm&) = delete;
  Alarm& operator=(const Alarm&) = delete;
  ~Alarm();

  /// Once this returns, an earlier setting cannot ring. `Time::max()` is never.
  void set(Time time);

  /// To be called from `Service::check_interruption`.
  void keep_going() {
    if (!watcher_) set(due_);
  }

 private:
  class Watcher;

  static void after_fork();

  Machine& m_;
  std::function<void()> ring_;
  Time due_ = Time::max();
  std::unique_ptr<Watcher> watcher_;  // made when it is first needed
};

}  // namespace hornc::detail
