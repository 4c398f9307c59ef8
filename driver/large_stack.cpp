// Only the pages that are touched cost memory.
#include "driver/large_stack.hpp"

#include <pthread.h>
#include <sys/resource.h>

#include <algorithm>
#include <cstddef>
#include <exception>

namespace hornc::detail::driver {
namespace {

constexpr std::size_t largest_stack = std::size_t{8} << 30U;
constexpr std::size_t smallest_stack = std::size_t{16} << 20U;

struct Task {
  const std::function<void()>& work;
  std::exception_ptr thrown;
};

void* perform(void* argument) {
  Task& task = *static_cast<Task*>(argument);
  try {
    task.work();
  } catch (...) {
    task.thrown = std::current_exception();
  }
  return nullptr;
}

bool perform_on_thread(Task& task, std::size_t stack_size) {
  pthread_attr_t attributes;
  ::pthread_attr_init(&attributes);
  ::pthread_attr_setstacksize(&attributes, stack_size);
  pthread_t thread{};
  const bool started = ::pthread_create(&thread, &attributes, perform, &task) == 0;
  ::pthread_attr_destroy(&attributes);
  if (started) ::pthread_join(thread, nullptr);
  return started;
}

/// Under `ulimit -v`, most of the address space is left for the heap.
std::size_t affordable_stack() {
  rlimit limit{};
  if (::getrlimit(RLIMIT_AS, &limit) != 0) return largest_stack;
  return std::min<std::size_t>(largest_stack, limit.rlim_cur / 8);
}

}  // namespace

void with_large_stack(const std::function<void()>& work) {
  Task task{work, nullptr};
  std::size_t size = affordable_stack();
  while (size >= smallest_stack && !perform_on_thread(task, size)) size /= 2;
  if (size < smallest_stack) perform(&task);
  if (task.thrown) std::rethrow_exception(task.thrown);
}

}  // namespace hornc::detail::driver
