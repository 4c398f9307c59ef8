// Sparse ranges lie in the fourth eighth of the address space, which neither the program's image
// nor a mapping without a hint comes near. That region is divided into plots. Plot 0 is a ledger,
// in which a range maps one granule for each of its plots. So the kernel keeps ranges apart, even
// if a process has several copies of this code.
#include "runtime/platform/memory.hpp"

#include <sys/auxv.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include <algorithm>
#include <bit>
#include <cstdint>
#include <new>

namespace hornc::detail::platform {
namespace {

constexpr std::size_t plot = std::size_t{1} << 30;
constexpr int usable = PROT_READ | PROT_WRITE;

std::byte* map(std::byte* hint, std::size_t size, int access, int flags = MAP_NORESERVE) {
  void* const start = ::mmap(hint, size, access, MAP_PRIVATE | MAP_ANONYMOUS | flags, -1, 0);
  return start == MAP_FAILED ? nullptr : static_cast<std::byte*>(start);
}

bool map_at(std::byte* place, std::size_t size, int access) {
  std::byte* const start = map(place, size, access);
  if (start != nullptr && start != place) unmap_pages(start, size);
  return start == place;
}

bool could_map(std::size_t size) {
  std::byte* const start = map(nullptr, size, PROT_NONE);
  if (start != nullptr) unmap_pages(start, size);
  return start != nullptr;
}

rlim_t address_space_limit() {
  rlimit limit{};
  return ::getrlimit(RLIMIT_AS, &limit) == 0 ? limit.rlim_cur : RLIM_INFINITY;
}

std::size_t plots_in(std::size_t size) { return (size + plot - 1) / plot; }

}  // namespace

std::byte* map_pages(std::size_t size) { return map(nullptr, size, usable, 0); }

void unmap_pages(std::byte* start, std::size_t size) { ::munmap(start, size); }

void discard_pages(std::byte* start, std::size_t size) { ::madvise(start, size, MADV_DONTNEED); }

void prefer_large_pages(std::byte* start, std::size_t size) {
  ::madvise(start, size, MADV_HUGEPAGE);
}

std::size_t largest_area() {
  return std::min<std::size_t>(std::size_t{1} << 42, address_space_limit()) & ~(granule - 1);
}

AddressRange::AddressRange(std::size_t size, std::size_t guard) : size_(size) {
  if (address_space_limit() == RLIM_INFINITY) start_ = map(nullptr, size, usable);
  if (start_ == nullptr) {
    claim();
  } else if (::mprotect(start_, guard, PROT_NONE) != 0) {
    unmap_pages(start_, size);
    throw std::bad_alloc();
  }
}

AddressRange::~AddressRange() {
  if (is_sparse()) {
    unmap_pages(claim_, plots_in(size_) * granule);
  } else {
    unmap_pages(start_, size_);
  }
}

void AddressRange::claim() {
  // The name of the program lies at the top of the first stack.
  const std::size_t eighth = std::bit_ceil(::getauxval(AT_EXECFN)) / 8;
  auto* const region = reinterpret_cast<std::byte*>(3 * eighth);
  const std::size_t count = plots_in(size_);
  for (std::size_t first = 1; first + count <= std::min(eighth / plot, plot / granule);
       first += count) {
    if (!map_at(region + first * granule, count * granule, PROT_NONE)) continue;
    claim_ = region + first * granule;
    start_ = region + first * plot;
    return;
  }
  throw std::bad_alloc();
}

bool AddressRange::open(std::byte* from, std::size_t size, std::size_t spare) const {
  return !is_sparse() || (could_map(size + spare) && map_at(from, size, usable));
}

void AddressRange::close(std::byte* from, std::size_t size) const {
  (is_sparse() ? unmap_pages : discard_pages)(from, size);
}

}  // namespace hornc::detail::platform
