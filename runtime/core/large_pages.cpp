// Mapping memory that starts on a large page.
#include "runtime/core/large_pages.hpp"

#include <cstdint>
#include <new>

#include "runtime/platform/memory.hpp"
#include "runtime/platform/sanitizers.hpp"

namespace hornc::detail {
namespace {

std::size_t round_up(std::size_t size) {
  return (size + large_page_size - 1) & ~(large_page_size - 1);
}

/// A sanitizer looks for pointers only in memory that it has allocated.
bool is_ordinary(std::size_t bytes) { return bytes < large_page_size || platform::has_sanitizer(); }

}  // namespace

void* allocate_pages(std::size_t bytes) {
  if (is_ordinary(bytes)) return ::operator new(bytes);
  const std::size_t size = round_up(bytes);
  std::byte* const mapping = platform::map_pages(size + large_page_size);
  if (mapping == nullptr) throw std::bad_alloc();
  const auto address = reinterpret_cast<std::uintptr_t>(mapping);
  const std::size_t before = round_up(address) - address;
  std::byte* const start = mapping + before;
  if (before > 0) platform::unmap_pages(mapping, before);
  platform::unmap_pages(start + size, large_page_size - before);
  platform::prefer_large_pages(start, size);
  return start;
}

void release_pages(void* memory, std::size_t bytes) {
  if (is_ordinary(bytes)) return ::operator delete(memory);
  platform::unmap_pages(static_cast<std::byte*>(memory), round_up(bytes));
}

}  // namespace hornc::detail
