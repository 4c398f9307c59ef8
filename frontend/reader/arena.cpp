// Blocks double in size up to a bound, so small arenas stay small and large ones waste little.
#include "frontend/reader/arena.hpp"

#include <algorithm>
#include <cstring>

namespace hornc::detail::frontend {
namespace {

constexpr std::size_t first_block_size = 2048;
constexpr std::size_t largest_block_size = std::size_t{1} << 20U;

}  // namespace

std::string_view Arena::copy(std::string_view text) {
  if (text.empty()) return "";
  void* memory = allocate(text.size());
  std::memcpy(memory, text.data(), text.size());
  return {static_cast<const char*>(memory), text.size()};
}

void Arena::reset() {
  free_ = {};
  if (blocks_.empty() || blocks_.front().size > largest_block_size) {
    blocks_.clear();
    return;
  }
  blocks_.resize(1);
  free_ = {blocks_.front().memory.get(), blocks_.front().size};
}

void Arena::grow(std::size_t size) {
  const std::size_t usual =
      blocks_.empty() ? first_block_size : std::min(blocks_.back().size * 2, largest_block_size);
  Block block;
  block.size = std::max(size, usual);
  block.memory.reset(static_cast<std::byte*>(::operator new(block.size)));
  blocks_.push_back(std::move(block));
  free_ = {blocks_.back().memory.get(), blocks_.back().size};
}

}  // namespace hornc::detail::frontend
