#include "runtime/platform/threads.hpp"

#include <csignal>
#include <utility>

namespace hornc::detail::platform {

std::thread start_deaf_thread(std::function<void()> work) {
  // A thread inherits its mask. Setting it later would leave a gap.
  struct Mask {
    Mask() {
      sigset_t all;
      ::sigfillset(&all);
      ::pthread_sigmask(SIG_SETMASK, &all, &previous);
    }
    ~Mask() { ::pthread_sigmask(SIG_SETMASK, &previous, nullptr); }
    sigset_t previous{};
  } const mask;
  return std::thread(std::move(work));
}

}  // namespace hornc::detail::platform
