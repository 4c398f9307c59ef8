// Code points are counted eight bytes at a time.
#include "runtime/core/utf8.hpp"

#include <cstdint>
#include <cstring>

namespace hornc::detail {

std::size_t count_code_points(std::string_view text) {
  constexpr std::uint64_t ones = 0x0101010101010101;
  std::size_t count = text.size();
  for (; text.size() >= sizeof ones; text.remove_prefix(sizeof ones)) {
    std::uint64_t bytes = 0;
    std::memcpy(&bytes, text.data(), sizeof bytes);
    const std::uint64_t continuations = (bytes >> 7) & ~(bytes >> 6) & ones;
    count -= (continuations * ones) >> 56;
  }
  for (const char byte : text) count -= is_continuation_byte(byte) ? 1 : 0;
  return count;
}

}  // namespace hornc::detail
