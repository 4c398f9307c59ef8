// GMP's allocation functions belong to the process, and the host may use GMP too. So ours are in
// place only while some thread has large work, and pass the calls of other threads on.
#include "runtime/arithmetic/large_work.hpp"

#include <gmp.h>

#include <algorithm>
#include <cstdlib>
#include <mutex>
#include <new>
#include <vector>

#include "runtime/core/state.hpp"

namespace hornc::detail {
namespace {

struct Work {
  Machine* m;
  std::vector<void*> blocks;
  /// After a throw, a number may point to a block that GMP has freed already.
  bool has_failed = false;
};

struct Functions {
  void* (*allocate)(std::size_t);
  void* (*reallocate)(void*, std::size_t, std::size_t);
  void (*deallocate)(void*, std::size_t);
};

constinit thread_local Work* work = nullptr;

constinit std::mutex functions_mutex;
constinit Functions hosts{};
constinit std::size_t users = 0;
constinit bool are_installed = false;

/// Null if the block is not of this thread's work.
void** entry_of(void* block) {
  if (work == nullptr) return nullptr;
  const auto entry = std::find(work->blocks.rbegin(), work->blocks.rend(), block);
  return entry == work->blocks.rend() ? nullptr : &*entry;
}

void* allocate(std::size_t size) {
  if (work == nullptr) return hosts.allocate(size);
  work->has_failed = true;
  if (work->m != nullptr) interruption_point(*work->m);
  void*& block = work->blocks.emplace_back();
  block = std::malloc(size);
  if (block == nullptr) throw std::bad_alloc();
  work->has_failed = false;
  return block;
}

void* reallocate(void* block, std::size_t old_size, std::size_t size) {
  void** const entry = entry_of(block);
  if (entry == nullptr) return hosts.reallocate(block, old_size, size);
  void* const moved = std::realloc(block, size);
  if (moved != nullptr) return *entry = moved;
  work->has_failed = true;
  throw std::bad_alloc();
}

void deallocate(void* block, std::size_t size) {
  if (work != nullptr && work->has_failed) return;
  void** const entry = entry_of(block);
  if (entry == nullptr) return hosts.deallocate(block, size);
  *entry = work->blocks.back();
  work->blocks.pop_back();
  std::free(block);
}

Functions current_functions() {
  Functions current{};
  mp_get_memory_functions(&current.allocate, &current.reallocate, &current.deallocate);
  return current;
}

/// Another copy of the runtime may have put its own on top, which pass calls on to ours.
void uninstall_if_on_top() {
  if (current_functions().allocate != allocate) return;
  mp_set_memory_functions(hosts.allocate, hosts.reallocate, hosts.deallocate);
  are_installed = false;
}

[[gnu::destructor]] void before_unloading() {
  if (users == 0) uninstall_if_on_top();
}

}  // namespace

void LargeWork::begin(Machine* m) {
  if (work != nullptr) return;
  work = new Work{m, {}};
  is_outermost_ = true;
  const std::lock_guard lock(functions_mutex);
  ++users;
  if (std::exchange(are_installed, true)) return;
  // Other threads may still be reading the copy from last time, which is then the same.
  if (const Functions current = current_functions(); current.allocate != hosts.allocate ||
                                                     current.reallocate != hosts.reallocate ||
                                                     current.deallocate != hosts.deallocate)
    hosts = current;
  mp_set_memory_functions(allocate, reallocate, deallocate);
}

void LargeWork::end() {
  for (void* const block : work->blocks) std::free(block);
  delete std::exchange(work, nullptr);
  const std::lock_guard lock(functions_mutex);
  if (--users == 0) uninstall_if_on_top();
}

}  // namespace hornc::detail
