// Integers of any size, and the two infinities, for reasoning about bounds.
#pragma once

#include <compare>
#include <cstdint>

#include "hornc/detail/machine.hpp"

namespace hornc::detail::fd {

/// It is a term, so it lasts for one run of the solver, or as long as a heap cell holds it. A
/// literal has no machine to allocate in, so a large result needs an operand that is a term.
class Exact {
 public:
  constexpr Exact(int literal) : term_(small(literal)) {}
  Exact(std::int64_t) = delete;
  /// A dereferenced integer, `inf` or `sup`.
  Exact(Machine& m, Term term) : m_(&m), term_(term) {}

  static constexpr Exact infinity(int sign = 1) {
    return {nullptr, sign > 0 ? "sup"_atom : "inf"_atom};
  }

  [[nodiscard]] Term term() const { return term_; }
  [[nodiscard]] bool is_infinite() const { return is_atom(term_); }
  [[nodiscard]] int sign() const;
  [[nodiscard]] bool is_odd() const;
  [[nodiscard]] Exact magnitude() const { return sign() < 0 ? -*this : *this; }

  friend bool operator==(Exact a, Exact b) { return (a <=> b) == 0; }
  friend std::strong_ordering operator<=>(Exact a, Exact b) {
    if (both_small(a.term_, b.term_)) return signed_word(a.term_) <=> signed_word(b.term_);
    return compare_large(a, b) <=> 0;
  }

  Exact operator-() const { return 0 - *this; }

  /// Opposite infinities have no sum.
  friend Exact operator+(Exact a, Exact b) {
    if (!both_small(a.term_, b.term_)) return add_large(a, b);
    return result(small_value(a.term_) + small_value(b.term_), a, b);
  }
  friend Exact operator-(Exact a, Exact b) {
    if (!both_small(a.term_, b.term_)) return subtract_large(a, b);
    return result(small_value(a.term_) - small_value(b.term_), a, b);
  }

  /// Zero times infinity is zero.
  friend Exact operator*(Exact a, Exact b) {
    std::int64_t product = 0;
    if (!both_small(a.term_, b.term_) ||
        __builtin_mul_overflow(small_value(a.term_), small_value(b.term_), &product))
      return multiply_large(a, b);
    return result(product, a, b);
  }

  // The divisor is not zero. An infinite one stands for a number as large as need be.
  friend Exact truncated_quotient(Exact a, Exact b);
  friend Exact floor_quotient(Exact a, Exact b);
  friend Exact ceiling_quotient(Exact a, Exact b) { return -floor_quotient(-a, b); }

  // These two give an infinity in place of a number of many thousands of digits, since squaring a
  // bound again and again would fill any memory.
  friend Exact capped_product(Exact a, Exact b);
  /// The exponent is at least zero.
  friend Exact capped_power(Exact base, Exact exponent);

  /// The greatest natural number whose power is at most `value`, or -1. The degree is above zero.
  friend Exact floor_root(Exact value, Exact degree);
  /// The greatest exponent that keeps a base above one at most `value`, or -1.
  friend Exact floor_logarithm(Exact value, Exact base);

 private:
  constexpr Exact(Machine* m, Term term) : m_(m), term_(term) {}

  static Machine* machine_of(Exact a, Exact b) { return a.m_ != nullptr ? a.m_ : b.m_; }
  static Exact result(std::int64_t value, Exact a, Exact b) {
    return fits_small(value) ? Exact(machine_of(a, b), small(value)) : boxed(value, a, b);
  }

  static Exact boxed(std::int64_t value, Exact a, Exact b);
  static Exact apply(Term (*operation)(Machine&, Term, Term), Exact a, Exact b);
  static int compare_large(Exact a, Exact b);
  static Exact add_large(Exact a, Exact b);
  static Exact subtract_large(Exact a, Exact b);
  static Exact multiply_large(Exact a, Exact b);

  Machine* m_ = nullptr;
  Term term_;
};

}  // namespace hornc::detail::fd
