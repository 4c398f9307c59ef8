// XXH3 reads gigabytes a second, so a cached run of a large program stays quick.
#include "driver/digest.hpp"

#include <fmt/format.h>
#include <xxhash.h>

namespace hornc::detail::driver {

std::string digest(std::string_view content) {
  const XXH128_hash_t hash = XXH3_128bits(content.data(), content.size());
  return fmt::format("{:016x}{:016x}", hash.high64, hash.low64);
}

}  // namespace hornc::detail::driver
