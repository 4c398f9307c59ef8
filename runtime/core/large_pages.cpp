// Mapping memory that starts on a large page.
#include "runtime/core/large_pages.hpp"

#include <sys/mman.h>

#include <cstdint>
#include <new>

namespace hornc::detail {
namespace {

std::size_t round_up(std::size_t size) {
  return (size + large_page_size - 1) & ~(large_page_size - 1);
}

}  // namespace

void* allocate_pages(std::size_t bytes) {
  if (bytes < large_page_size) return ::operator new(bytes);
  const std::size_t size = round_up(bytes);
  void* const mapping = ::mmap(nullptr, size + large_page_size, PROT_READ | PROT_WRITE,
                               MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapping == MAP_FAILED) throw std::bad_alloc();
  const auto address = reinterpret_cast<std::uintptr_t>(mapping);
  const std::size_t before = round_up(address) - address;
  std::byte* const start = static_cast<std::byte*>(mapping) + before;
  if (before > 0) ::munmap(mapping, before);
  ::munmap(start + size, large_page_size - before);
#if defined(MADV_HUGEPAGE)
  ::madvise(start, size, MADV_HUGEPAGE);
#endif
  return start;
}

void release_pages(void* memory, std::size_t bytes) {
  if (bytes < large_page_size) return ::operator delete(memory);
  ::munmap(memory, round_up(bytes));
}

}  // namespace hornc::detail
