// Blackman and Vigna's xoshiro256**, seeded through SplitMix64. Ranges are met by rejection.
#include "runtime/arithmetic/random.hpp"

#include <unistd.h>

#include <bit>
#include <ctime>

#include "runtime/arithmetic/big_numbers.hpp"

namespace hornc::detail {

void RandomSource::seed(std::uint64_t seed) {
  for (std::uint64_t& part : state) {
    seed += 0x9e3779b97f4a7c15;
    part = (seed ^ (seed >> 30)) * 0xbf58476d1ce4e5b9;
    part = (part ^ (part >> 27)) * 0x94d049bb133111eb;
    part ^= part >> 31;
  }
}

void RandomSource::seed_from_system() {
  if (getentropy(state.data(), sizeof state) == 0) return;
  seed(static_cast<std::uint64_t>(std::time(nullptr)) ^ reinterpret_cast<std::uintptr_t>(this));
}

std::uint64_t RandomSource::next() {
  auto& [a, b, c, d] = state;
  const std::uint64_t result = std::rotl(b * 5, 7) * 9;
  const std::uint64_t shifted = b << 17;
  c ^= a;
  d ^= b;
  b ^= c;
  a ^= d;
  c ^= shifted;
  d = std::rotl(d, 45);
  return result;
}

std::uint64_t RandomSource::below(std::uint64_t bound) {
  while (true) {
    const __uint128_t product = static_cast<__uint128_t>(next()) * bound;
    const auto low = static_cast<std::uint64_t>(product);
    if (low >= bound || low >= -bound % bound) return static_cast<std::uint64_t>(product >> 64);
  }
}

Term RandomSource::below(Machine& m, Term bound) {
  if (is_small(bound)) {
    return small(static_cast<std::int64_t>(below(static_cast<std::uint64_t>(small_value(bound)))));
  }
  const IntegerView limit(bound);
  const auto size = static_cast<mp_size_t>(mpz_size(limit));
  const LargeWork work(m, limbs_of(bound));
  BigInteger result;
  do {
    mp_limb_t* const limbs = mpz_limbs_write(result, size);
    for (mp_size_t i = 0; i < size; ++i) limbs[i] = next();
    mpz_limbs_finish(result, size);
    mpz_tdiv_r_2exp(result, result, mpz_sizeinbase(limit, 2));
  } while (mpz_cmp(result, limit) >= 0);
  return integer_from_gmp(m, result);
}

double RandomSource::fraction() { return (static_cast<double>(next() >> 12) + 0.5) * 0x1p-52; }

}  // namespace hornc::detail
