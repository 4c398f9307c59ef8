// The Prolog flags. Those that the runtime consults are plain members. The flags of the reader are
// in `Syntax`, and occurs_check is in `Machine`.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "runtime/core/state.hpp"

namespace hornc::detail {

enum class Unknown : std::uint8_t { error, fail, warning };

/// A snapshot copies these.
struct FlagValues {
  /// A module has that of `user` unless its text sets the flag.
  [[nodiscard]] Unknown unknown_in(Term module) const {
    const auto own = std::ranges::find(unknown, module, &std::pair<Term, Unknown>::first);
    return own == unknown.end() ? unknown.front().second : own->second;
  }

  std::vector<std::pair<Term, Unknown>> unknown{{"user"_atom, Unknown::error}};
  bool debug = false;
  bool prefer_rationals = false;

  // Whether the flag of this name is `error`. Otherwise the result is that of IEEE 754.
  bool float_overflow_raises = true;
  bool float_zero_div_raises = true;
  bool float_undefined_raises = true;

  Record arguments;  // the flag argv, once it has been set

  struct Stored {
    Term name;
    Record value;
    Term type;  // boolean, atom, integer, float or term
    bool read_only;
  };
  std::vector<Stored> stored;  // made by create_prolog_flag/3, or changed from their defaults
};

class Flags final : public Service, public FlagValues {
 public:
  static constexpr ServiceId id = ServiceId::flags;

  explicit Flags(Machine& /*m*/) {}
  void mark_atoms(AtomTable& atoms) override {
    arguments.mark_atoms(atoms);
    for (const Stored& flag : stored) {
      atoms.mark(flag.name);
      flag.value.mark_atoms(atoms);
    }
  }
};

inline Flags& flags(Machine& m) { return service<Flags>(m); }

}  // namespace hornc::detail
