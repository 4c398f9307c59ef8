// A thread that calls a function at a set time. A loop that allocates nothing never looks at a
// clock, so a deadline has to come from outside.
#pragma once

#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

namespace hornc::detail {

class Alarm {
 public:
  using Time = std::chrono::steady_clock::time_point;

  explicit Alarm(std::function<void()> ring);
  Alarm(const Alarm&) = delete;
  Alarm& operator=(const Alarm&) = delete;
  ~Alarm();

  /// Once this returns, an earlier setting cannot ring. `Time::max()` is never.
  void set(Time time);

 private:
  void watch();

  std::function<void()> ring_;
  std::mutex mutex_;
  std::condition_variable changed_;
  Time due_ = Time::max();
  Time waking_ = Time::max();  // the thread is not disturbed for anything later than this
  bool ending_ = false;
  std::thread thread_;
};

}  // namespace hornc::detail
