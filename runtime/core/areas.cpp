#include "runtime/core/areas.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <cstdint>
#include <new>

namespace hornc::detail {
namespace {

/// A multiple of every page size in use.
constexpr std::size_t granule = std::size_t{1} << 16;
/// So much of the choice points stays in small pages, since most programs need no more.
constexpr std::size_t small_pages = std::size_t{2} << 20;
constexpr std::size_t least_limit = 4 * granule;
constexpr std::size_t greatest_limit = std::size_t{1} << 42;

std::uintptr_t round_up(std::uintptr_t value) { return (value + granule - 1) & ~(granule - 1); }

void advise(const void* from, const void* to, int advice) {
  const std::uintptr_t begin = round_up(reinterpret_cast<std::uintptr_t>(from));
  const std::uintptr_t end = reinterpret_cast<std::uintptr_t>(to) & ~(granule - 1);
  if (begin < end) madvise(reinterpret_cast<void*>(begin), end - begin, advice);
}

}  // namespace

Areas::Areas(std::size_t limit) : limit_(round_up(std::clamp(limit, least_limit, greatest_limit))) {
  for (;;) {
    void* const start = mmap(nullptr, 3 * stride() + stack_size(), PROT_READ | PROT_WRITE,
                             MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (start != MAP_FAILED) {
      start_ = static_cast<std::byte*>(start);
      return;
    }
    if (limit_ <= least_limit) throw std::bad_alloc();
    limit_ = round_up(limit_ / 2);
  }
}

Areas::~Areas() { munmap(start_, 3 * stride() + stack_size()); }

void Areas::release(const void* from, const void* to) { advise(from, to, MADV_DONTNEED); }

void Areas::prefer_large_pages(const void* from) const {
  advise(from, trail(), MADV_HUGEPAGE);
  advise(choices() + small_pages, choices() + stride(), MADV_HUGEPAGE);
}

}  // namespace hornc::detail
