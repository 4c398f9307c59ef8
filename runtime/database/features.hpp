// What an index looks at in a head, and the hash of that in a call and in a stored clause.
#pragma once

#include <cstdint>
#include <optional>

#include "runtime/database/clause.hpp"

namespace hornc::detail {

struct Features {
  static constexpr std::size_t widest = 64;  // later arguments have no features
  static constexpr std::size_t parts_per_argument = 8;

  std::uint64_t tops = 0;    // bit I: the constant or functor of argument I
  std::uint64_t wholes = 0;  // bit I: all of argument I, up to a bound on its size
  std::uint64_t parts = 0;   // bit 8 * I + J: the constant or functor of its argument J

  [[nodiscard]] bool empty() const { return (tops | wholes | parts) == 0; }
  [[nodiscard]] bool is_shallow() const { return (wholes | parts) == 0; }
  [[nodiscard]] bool within(const Features& other) const { return (*this | other) == other; }

  friend bool operator==(const Features&, const Features&) = default;
  friend Features operator|(const Features& a, const Features& b) {
    return {a.tops | b.tops, a.wholes | b.wholes, a.parts | b.parts};
  }
};

/// A hash of features. Heads that unify have equal keys, unless one has none.
enum class Key : std::uint32_t { none = 0 };

/// `Key::none` if the clause has a variable where the features look.
Key key_of_clause(const Features& features, const Clause& clause);

/// The arguments are dereferenced, and have the features.
Key key_of_call(const Features& features, const Term* arguments);

/// The `tops` that dereferenced arguments have.
inline Features shallow_features(const Term* arguments, std::size_t arity) {
  Features features;
  for (std::size_t i = 0; i < arity && i < Features::widest; ++i) {
    features.tops |= std::uint64_t{!is_variable(arguments[i])} << i;
  }
  return features;
}

/// All the features that dereferenced arguments have, except the wholes of constants.
Features deep_features(const Term* arguments, std::size_t arity);

}  // namespace hornc::detail
