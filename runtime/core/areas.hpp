// The memory of a machine: one reservation of address space, backed by pages only where touched.
//
//   [ heap | trail | choice points | root stack ->   <- C++ stack ]
//
// Nothing moves when an area grows. Each area could take the whole memory limit by itself; the
// collector holds their sum to it.
#pragma once

#include <cstddef>

namespace hornc::detail {

class Areas {
 public:
  /// Room past the end of each area, for what is allocated between two checks.
  static constexpr std::size_t slack = std::size_t{32} << 20;

  /// Reserves less than `limit` for each area if the system grants no more.
  explicit Areas(std::size_t limit);
  Areas(const Areas&) = delete;
  Areas& operator=(const Areas&) = delete;
  ~Areas();

  [[nodiscard]] std::size_t limit() const { return limit_; }
  [[nodiscard]] std::byte* heap() const { return start_; }
  [[nodiscard]] std::byte* trail() const { return start_ + stride(); }
  [[nodiscard]] std::byte* choices() const { return start_ + 2 * stride(); }
  [[nodiscard]] std::byte* roots() const { return start_ + 3 * stride(); }
  [[nodiscard]] std::byte* stack_top() const { return roots() + limit_ + stack_extra; }

  /// Gives the whole pages between two addresses back to the system.
  static void release(const void* from, const void* to);

  /// Asks for large pages from an address to the end of the heap.
  void prefer_large_pages(const void* from) const;

  [[nodiscard]] std::size_t stack_size() const { return limit_ + stack_extra; }

  /// Where the machine's C++ stack was left, and whether it is in use: for Boost.Context alone.
  void* suspended_context = nullptr;
  bool on_stack = false;

 private:
  static constexpr std::size_t stack_extra = std::size_t{5} << 20;

  [[nodiscard]] std::size_t stride() const { return limit_ + slack; }

  std::size_t limit_;
  std::byte* start_ = nullptr;
};

}  // namespace hornc::detail
