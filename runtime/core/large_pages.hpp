// Vectors for hash tables and the like. Once such a table is large, most of the time of a look-up
// goes to translating its address, unless it lies in large pages.
#pragma once

#include <cstddef>
#include <vector>

#include "hornc/detail/term.hpp"

namespace hornc::detail {

inline constexpr std::size_t large_page_size = std::size_t{2} << 20;

/// Ordinary memory for less than a large page.
void* allocate_pages(std::size_t bytes);
void release_pages(void* memory, std::size_t bytes);

template <class Item>
struct LargePageAllocator {
  using value_type = Item;

  LargePageAllocator() = default;
  template <class Other>
  explicit LargePageAllocator(const LargePageAllocator<Other>& /*other*/) {}

  Item* allocate(std::size_t count) {
    return static_cast<Item*>(allocate_pages(count * sizeof(Item)));
  }
  void deallocate(Item* items, std::size_t count) { release_pages(items, count * sizeof(Item)); }

  /// A term that is added with no value is left as it is, for the caller to write.
  void construct(Term* /*place*/) {}

  friend bool operator==(LargePageAllocator, LargePageAllocator) { return true; }
};

template <class Item>
using LargeVector = std::vector<Item, LargePageAllocator<Item>>;

}  // namespace hornc::detail
