// What guest.pl imports.
#pragma once

#include <unistd.h>

#include <atomic>
#include <functional>

inline long use_stack(long kilobytes) {
  volatile char bytes[1024];
  for (volatile char& byte : bytes) byte = 1;
  return kilobytes == 0 ? 0 : use_stack(kilobytes - 1) + bytes[0];
}

inline std::atomic<bool> is_waiting = false;

inline void wait_for_cancel() {
  is_waiting = true;
  for (;;) ::sleep(1);
}

inline thread_local std::function<long(long)> on_call;

inline long call_host(long number) { return on_call(number); }
