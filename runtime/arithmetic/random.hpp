// The random numbers of a machine: the xoshiro256** generator, seeded by the system at first use.
#pragma once

#include <array>
#include <cstdint>

#include "runtime/core/state.hpp"

namespace hornc::detail {

class RandomSource final : public Service {
 public:
  static constexpr ServiceId id = ServiceId::random;
  using State = std::array<std::uint64_t, 4>;

  explicit RandomSource(Machine& /*m*/) { seed_from_system(); }

  void seed(std::uint64_t seed);
  void seed_from_system();

  /// Uniform from zero up to `bound`, which is above zero and is left out.
  std::uint64_t below(std::uint64_t bound);
  Term below(Machine& m, Term bound);

  /// Uniform between zero and one, both left out.
  double fraction();

  State state{};

 private:
  std::uint64_t next();
};

}  // namespace hornc::detail
