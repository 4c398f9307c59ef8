// Linear constraints: a constant plus a sum of coefficients times variables, related to zero.
//
// The operands are Relation, Constant, Truth, then Coefficient and Variable for each term. Truth is
// [] or the 0..1 variable of a reified constraint. No variable is in two terms.
#pragma once

#include "library/clp/finite/propagator.hpp"

namespace hornc::detail::fd {

/// Each is next to its negation.
enum class Relation : Value { equal, different, at_most, above };

constexpr Relation negated(Relation relation) {
  return static_cast<Relation>(static_cast<Value>(relation) ^ 1);
}

/// Whether a sum with this sign stands in the relation to zero.
constexpr bool holds(Relation relation, int sign) {
  switch (relation) {
    case Relation::equal: return sign == 0;
    case Relation::different: return sign != 0;
    case Relation::at_most: return sign <= 0;
    default: return sign > 0;
  }
}

class Linear {
 public:
  /// It keeps every sum within 128 bits.
  static constexpr Value largest_coefficient = Value{1} << 36;
  static constexpr std::size_t first_term = 3;

  explicit Linear(Propagator from)
      : propagator(from), size((from.operands().size() - first_term) / 2) {}

  [[nodiscard]] Relation relation() const {
    return static_cast<Relation>(small_value(propagator[0]));
  }
  [[nodiscard]] Value constant() const { return small_value(propagator[1]); }
  [[nodiscard]] bool is_reified() const { return propagator[2] != nil; }
  [[nodiscard]] Variable truth() const { return propagator.variable(2); }
  [[nodiscard]] Value coefficient(std::size_t i) const {
    return small_value(propagator[first_term + 2 * i]);
  }
  [[nodiscard]] Variable variable(std::size_t i) const {
    return propagator.variable(first_term + 2 * i + 1);
  }

  /// Whether it relates two variables, each with a coefficient of 1 or -1.
  [[nodiscard]] bool is_unit_pair() const {
    return size == 2 && std::abs(coefficient(0)) == 1 && std::abs(coefficient(1)) == 1;
  }

  /// Whether all its domains are finite, and no sum over them comes near 64 bits.
  [[nodiscard]] bool is_bounded() const;

  /// Folds the terms of a variable into one, after a unification.
  void combine_terms_of(Solver& solver, Variable x) const;

  const Propagator propagator;
  const std::size_t size;
};

}  // namespace hornc::detail::fd
