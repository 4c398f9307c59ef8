// Pages and address space.
#pragma once

#include <cstddef>

namespace hornc::detail::platform {

/// A multiple of every page size in use.
inline constexpr std::size_t granule = std::size_t{1} << 16;

/// Null if the system refuses.
std::byte* map_pages(std::size_t size);
void unmap_pages(std::byte* start, std::size_t size);

/// Gives the memory of pages back. They stay usable, and lose their contents.
void discard_pages(std::byte* start, std::size_t size);

void prefer_large_pages(std::byte* start, std::size_t size);

/// The most that could be kept free for one growing area, which is less under `ulimit -v`.
std::size_t largest_area();

/// Addresses that belong to one owner, of which it opens what it needs.
///
/// Address space usually costs nothing, so the range is mapped whole and opening is free. Where it
/// is rationed, the range is *sparse*: it lies far from where the system puts mappings, and only
/// its open parts are mapped.
class AddressRange {
 public:
  /// Throws std::bad_alloc if there is no such range. Its first `guard` bytes fault when touched.
  AddressRange(std::size_t size, std::size_t guard);
  AddressRange(const AddressRange&) = delete;
  AddressRange& operator=(const AddressRange&) = delete;
  /// What is open in a sparse range must have been closed.
  ~AddressRange();

  [[nodiscard]] std::byte* start() const { return start_; }
  [[nodiscard]] bool is_sparse() const { return claim_ != nullptr; }

  /// False unless the system grants that much, and has `spare` bytes more for others.
  [[nodiscard]] bool open(std::byte* from, std::size_t size, std::size_t spare) const;
  void close(std::byte* from, std::size_t size) const;

 private:
  void claim();

  std::size_t size_;
  std::byte* start_ = nullptr;
  std::byte* claim_ = nullptr;
};

}  // namespace hornc::detail::platform
