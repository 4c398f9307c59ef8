// The memory of a machine: one range of addresses, backed by pages only where touched.
//
//   [ guard | <- C++ stack | root stack -> | heap -> | trail -> | choice points -> ]
//
// Nothing moves when an area grows. Each could take the whole memory limit by itself; the collector
// holds their sum to it. An area has some *room*, which the machine's registers tell, and slack
// beyond that for what is put there between two checks. The two stacks share one room, and the
// trail has that of the heap, which it cannot outgrow.
#pragma once

#include <chrono>
#include <cstddef>
#include <span>

#include "hornc/detail/machine.hpp"
#include "runtime/platform/memory.hpp"

namespace hornc::detail {

class Areas {
 public:
  static constexpr std::size_t heap_slack = std::size_t{32} << 20;

  /// Throws std::bad_alloc if the system has no room for a start.
  explicit Areas(std::size_t limit);
  Areas(const Areas&) = delete;
  Areas& operator=(const Areas&) = delete;
  ~Areas();

  /// Points the registers at the areas.
  void start(Machine& m) const;

  [[nodiscard]] std::size_t limit() const { return limit_; }
  [[nodiscard]] std::byte* stack_top() const { return range_.start() + stride_; }
  [[nodiscard]] std::byte* roots() const { return stack_top(); }
  [[nodiscard]] std::byte* heap() const { return roots() + stride_; }
  [[nodiscard]] std::byte* trail() const { return heap() + stride_; }
  [[nodiscard]] std::byte* choices() const { return trail() + stride_; }

  /// All that the C++ stack could come to.
  [[nodiscard]] std::size_t stack_size() const { return stride_; }

  // These two are false if the limit, or the system, does not allow it.

  /// Moves `Machine::heap_end` on by at least so many cells.
  [[nodiscard]] bool widen_heap(Machine& m, std::size_t cells);
  /// Gives the stacks and the choice points more room if they have used theirs up.
  [[nodiscard]] bool widen_stacks(Machine& m);

  // These two give pages back to the system.

  /// Leaves the heap no more room than this, which is more than it uses.
  void narrow_heap(Machine& m, std::size_t bytes);
  /// Leaves the stacks and the choice points twice what they use.
  void narrow_stacks(Machine& m);

  /// When `widen_stacks` last had something to do.
  [[nodiscard]] std::chrono::steady_clock::time_point widened() const { return widened_; }

  /// Asks for large pages from an address to the end of the heap.
  void prefer_large_pages(const void* from) const;

 private:
  /// An area, by its place in the range.
  struct Part {
    std::size_t place;
    std::size_t slack;
    bool grows_down = false;
  };

  struct Room {
    std::span<const Part> parts;
    std::size_t size = 0;
  };

  [[nodiscard]] std::byte* lowest(const Part& part, std::size_t from, std::size_t to) const;
  bool resize(Room& room, std::size_t size, std::size_t spare = 0);
  bool widen(Room& room, std::size_t needed, std::size_t most);
  void close_all();
  void set_stack_limits(Machine& m) const;

  static const Part stack_parts[2], heap_parts[2], choice_parts[1];

  std::size_t limit_;
  std::size_t stride_;
  platform::AddressRange range_;
  Room stacks_{stack_parts};
  Room heap_{heap_parts};
  Room choices_{choice_parts};
  std::chrono::steady_clock::time_point widened_;
};

/// Raises a resource error where `Areas::widen_stacks` fails.
[[gnu::cold]] void widen_stacks(Machine& m);

/// For C++ code that recurses on the machine's stack. Raises a resource error if that is full.
inline void require_stack(Machine& m) {
  if (is_stack_full(m)) [[unlikely]]
    widen_stacks(m);
}

}  // namespace hornc::detail
