// Living among the host's threads.
#pragma once

#include <pthread.h>

#include <exception>
#include <functional>
#include <thread>

namespace hornc::detail::platform {

/// A thread that takes none of the signals of the process.
std::thread start_deaf_thread(std::function<void()> work);

/// In a handler: whether it has caught the unwinding of `pthread_cancel` or `pthread_exit`, which
/// it must throw again.
inline bool is_thread_ending() { return std::current_exception() == nullptr; }

/// Puts `pthread_cancel` off, in code that no exception may leave.
class Uncancellable {
 public:
  explicit Uncancellable(bool is_needed = true) {
    if (is_needed) ::pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &previous_);
  }
  Uncancellable(const Uncancellable&) = delete;
  Uncancellable& operator=(const Uncancellable&) = delete;
  ~Uncancellable() {
    if (previous_ == PTHREAD_CANCEL_ENABLE) ::pthread_setcancelstate(previous_, nullptr);
  }

 private:
  int previous_ = PTHREAD_CANCEL_DISABLE;
};

}  // namespace hornc::detail::platform
