// A bump allocator for syntax trees. Nothing in it is destroyed; it is all released at once.
#pragma once

#include <cstddef>
#include <memory>
#include <new>
#include <span>
#include <string_view>
#include <type_traits>
#include <vector>

namespace hornc::detail::frontend {

/// A new arena allocates nothing until it is used. Addresses are stable until `reset`.
class Arena {
 public:
  Arena() = default;
  Arena(const Arena&) = delete;
  Arena(Arena&&) = delete;
  Arena& operator=(const Arena&) = delete;
  Arena& operator=(Arena&&) = delete;
  ~Arena() = default;

  /// Returns uninitialised memory, aligned for pointers and 64-bit numbers.
  void* allocate(std::size_t size) {
    size = (size + alignment - 1) & ~(alignment - 1);
    if (size > free_.size()) {
      grow(size);
    }
    void* memory = free_.data();
    free_ = free_.subspan(size);
    return memory;
  }

  std::string_view copy(std::string_view text);

  template <typename T>
  std::span<const T> copy_array(std::span<const T> items) {
    static_assert(std::is_trivially_destructible_v<T> && alignof(T) <= alignment);
    if (items.empty()) {
      return {};
    }
    T* first = static_cast<T*>(allocate(items.size_bytes()));
    std::uninitialized_copy(items.begin(), items.end(), first);
    return {first, items.size()};
  }

  /// Forgets everything, and keeps one small block for the next use.
  void reset();

 private:
  static constexpr std::size_t alignment = 8;

  struct Release {
    void operator()(std::byte* memory) const { ::operator delete(memory); }
  };
  struct Block {
    std::unique_ptr<std::byte, Release> memory;
    std::size_t size = 0;
  };

  void grow(std::size_t size);

  std::vector<Block> blocks_;
  std::span<std::byte> free_;
};

}  // namespace hornc::detail::frontend
