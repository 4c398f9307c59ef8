#include "runtime/core/alarm.hpp"

#include <utility>

namespace hornc::detail {

Alarm::Alarm(std::function<void()> ring) : ring_(std::move(ring)), thread_([this] { watch(); }) {}

Alarm::~Alarm() {
  {
    const std::lock_guard lock(mutex_);
    ending_ = true;
  }
  changed_.notify_one();
  thread_.join();
}

void Alarm::set(Time time) {
  const std::lock_guard lock(mutex_);
  due_ = time;
  if (time < waking_) changed_.notify_one();
}

void Alarm::watch() {
  std::unique_lock lock(mutex_);
  while (!ending_) {
    if (due_ <= Time::clock::now()) {
      due_ = Time::max();
      ring_();
    }
    waking_ = due_;
    if (waking_ == Time::max()) {
      changed_.wait(lock);
    } else {
      changed_.wait_until(lock, waking_);
    }
  }
}

}  // namespace hornc::detail
