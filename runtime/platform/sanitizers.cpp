#include "runtime/platform/sanitizers.hpp"

#include <cstdint>

// Null unless the program has the sanitizer.
extern "C" {
[[gnu::weak]] void __sanitizer_start_switch_fiber(void** state, const void* bottom,
                                                  std::size_t size);
[[gnu::weak]] void __sanitizer_finish_switch_fiber(void* state, const void** old_bottom,
                                                   std::size_t* old_size);
[[gnu::weak]] void __asan_handle_no_return();
[[gnu::weak]] void __asan_unpoison_memory_region(const volatile void* start, std::size_t size);
[[gnu::weak]] void __lsan_disable();
[[gnu::weak]] void __lsan_enable();
[[gnu::weak]] void __tsan_acquire(void* object);
[[gnu::weak]] void __tsan_release(void* object);
[[gnu::weak]] void AnnotateIgnoreWritesBegin(const char* file, int line);
[[gnu::weak]] void AnnotateIgnoreWritesEnd(const char* file, int line);
}

namespace hornc::detail::platform {
namespace {

bool checks_addresses() { return __asan_unpoison_memory_region != nullptr; }
bool checks_threads() { return __tsan_acquire != nullptr; }

}  // namespace

bool has_sanitizer() { return checks_addresses() || checks_threads(); }
bool finds_leaks() { return __lsan_disable != nullptr; }

void StackVisit::depart(const void* bottom, std::size_t size) {
  if (checks_addresses()) __sanitizer_start_switch_fiber(&home_state_, bottom, size);
}

void StackVisit::arrive() {
  if (checks_addresses()) __sanitizer_finish_switch_fiber(nullptr, &home_bottom_, &home_size_);
}

void StackVisit::turn_back() {
  if (checks_addresses()) __sanitizer_start_switch_fiber(nullptr, home_bottom_, home_size_);
}

void StackVisit::come_home(bool by_exception) {
  if (!checks_addresses()) return;
  __sanitizer_finish_switch_fiber(home_state_, nullptr, nullptr);
  if (by_exception) __asan_handle_no_return();  // The throw has cleared only the other stack.
}

// A throw does this by itself, but not for more than 64 MB.
void forget_frames(const void* from, const void* to) {
  if (!checks_addresses()) return;
  __asan_unpoison_memory_region(
      from, reinterpret_cast<std::uintptr_t>(to) - reinterpret_cast<std::uintptr_t>(from));
}

void publish(const void* object) {
  if (checks_threads()) __tsan_release(const_cast<void*>(object));
}

void receive(const void* object) {
  if (checks_threads()) __tsan_acquire(const_cast<void*>(object));
}

void stop_watching() {
  if (checks_threads()) AnnotateIgnoreWritesBegin(__FILE__, __LINE__);
  if (finds_leaks()) __lsan_disable();
}

void watch_again() {
  if (checks_threads()) AnnotateIgnoreWritesEnd(__FILE__, __LINE__);
  if (finds_leaks()) __lsan_enable();
}

}  // namespace hornc::detail::platform
