// The operations that take integers only. Bits are those of an endless two's complement.
#include <algorithm>
#include <bit>
#include <functional>
#include <numeric>

#include "runtime/arithmetic/operations.hpp"
#include "runtime/arithmetic/wide.hpp"

namespace hornc::detail::operation {
namespace {

void require_divisible(Machine& m, Term a, Term b) {
  require_integers(m, a, b);
  if (b == small(0)) arithmetic_error(m, "zero_divisor"_atom);
}

/// A count beyond the small integers is as good as the largest of them.
std::int64_t saturated(Term integer) {
  return is_small(integer) ? small_value(integer) : sign_of_rational(integer) * largest_small;
}

/// Shifts left for a positive count and right for a negative one.
Term shift(Machine& m, Term a, std::int64_t count) {
  if (is_small(a)) {
    const std::int64_t value = small_value(a);
    if (value == 0) return a;
    if (count <= 0) return small(value >> std::min<std::int64_t>(-count, 63));
    if (count <= __builtin_clrsbll(value)) return integer_result(m, value << count);
  }
  if (const std::optional<Wide> value = wide_value(a); value && std::abs(count) <= limb_bits) {
    if (count <= 0) return wide_result(m, *value >> -count);
    if (*value >> limb_bits == 0) return wide_result(m, *value << count);
  }
  const IntegerView view(a);
  if (count > 0) require_room_for_bits(m, static_cast<double>(count));
  return NumberWorkspace::integer(m, [&](mpz_ptr result) {
    const auto move = count > 0 ? mpz_mul_2exp : mpz_fdiv_q_2exp;
    move(result, view, static_cast<mp_bitcnt_t>(std::abs(count)));
  });
}

/// An operation on integers that are not both small.
template <class OnWide>
Term apply(Machine& m, Term a, Term b, OnWide on_wide,
           void (*on_any)(mpz_ptr, mpz_srcptr, mpz_srcptr)) {
  const Term result =
      apply_to_wide(m, a, b, [&](Wide x, Wide y) { return std::optional(on_wide(x, y)); });
  if (result != Term::none) return result;
  require_integers(m, a, b);
  return apply_to_integers(m, on_any, a, b);
}

Term bit_count(mp_bitcnt_t count) { return small(static_cast<std::int64_t>(count)); }

}  // namespace

Term truncating_divide(Machine& m, Term a, Term b) {
  require_divisible(m, a, b);
  if (both_small(a, b)) return integer_result(m, small_value(a) / small_value(b));
  return apply(m, a, b, std::divides<Wide>(), mpz_tdiv_q);
}

Term flooring_divide(Machine& m, Term a, Term b) {
  require_divisible(m, a, b);
  if (!both_small(a, b)) return apply(m, a, b, std::divides<Wide>(), mpz_fdiv_q);
  const std::int64_t x = small_value(a);
  const std::int64_t y = small_value(b);
  return integer_result(m, x / y - (x % y != 0 && (x ^ y) < 0 ? 1 : 0));
}

Term remainder(Machine& m, Term a, Term b) {
  require_divisible(m, a, b);
  if (both_small(a, b)) return small(small_value(a) % small_value(b));
  return apply(m, a, b, std::modulus<Wide>(), mpz_tdiv_r);
}

Term modulo(Machine& m, Term a, Term b) {
  require_divisible(m, a, b);
  if (!both_small(a, b)) return apply(m, a, b, std::modulus<Wide>(), mpz_fdiv_r);
  const std::int64_t y = small_value(b);
  const std::int64_t rest = small_value(a) % y;
  return small(rest != 0 && (rest ^ y) < 0 ? rest + y : rest);
}

Term greatest_common_divisor(Machine& m, Term a, Term b) {
  if (both_small(a, b)) return integer_result(m, std::gcd(small_value(a), small_value(b)));
  require_integers(m, a, b);
  return apply_to_integers(m, mpz_gcd, a, b);
}

Term least_common_multiple(Machine& m, Term a, Term b) {
  const Term divisor = greatest_common_divisor(m, a, b);
  if (divisor == small(0)) return divisor;
  return absolute(m, multiply(m, truncating_divide(m, a, divisor), b));
}

Term successor(Machine& m, Term a) {
  require_integer(m, a);
  return add(m, a, small(1));
}

Term modular_power(Machine& m, Term base, Term exponent, Term modulus) {
  require_integer(m, base);
  require_natural(m, exponent);
  require_positive(m, modulus);
  return NumberWorkspace::integer(m, [&](mpz_ptr result) {
    mpz_powm(result, IntegerView(base), IntegerView(exponent), IntegerView(modulus));
  });
}

Term bitwise_and(Machine& m, Term a, Term b) {
  if (both_small(a, b)) return small(small_value(a) & small_value(b));
  return apply(m, a, b, std::bit_and<Wide>(), mpz_and);
}

Term bitwise_or(Machine& m, Term a, Term b) {
  if (both_small(a, b)) return small(small_value(a) | small_value(b));
  return apply(m, a, b, std::bit_or<Wide>(), mpz_ior);
}

Term bitwise_xor(Machine& m, Term a, Term b) {
  if (both_small(a, b)) return small(small_value(a) ^ small_value(b));
  return apply(m, a, b, std::bit_xor<Wide>(), mpz_xor);
}

Term complement(Machine& m, Term a) {
  require_integer(m, a);
  return subtract(m, small(-1), a);
}

Term shift_left(Machine& m, Term a, Term count) {
  require_integers(m, a, count);
  return shift(m, a, saturated(count));
}

Term shift_right(Machine& m, Term a, Term count) {
  require_integers(m, a, count);
  return shift(m, a, -saturated(count));
}

Term most_significant_bit(Machine& m, Term a) {
  require_positive(m, a);
  if (is_small(a)) return bit_count(std::bit_width(static_cast<Word>(small_value(a))) - 1);
  return bit_count(mpz_sizeinbase(IntegerView(a), 2) - 1);
}

Term least_significant_bit(Machine& m, Term a) {
  require_positive(m, a);
  if (is_small(a)) return small(std::countr_zero(static_cast<Word>(small_value(a))));
  return bit_count(mpz_scan1(IntegerView(a), 0));
}

Term population_count(Machine& m, Term a) {
  require_natural(m, a);
  if (is_small(a)) return small(std::popcount(static_cast<Word>(small_value(a))));
  return bit_count(mpz_popcount(IntegerView(a)));
}

Term get_bit(Machine& m, Term a, Term index) {
  require_natural(m, a);
  require_natural(m, index);
  return small(mpz_tstbit(IntegerView(a), static_cast<mp_bitcnt_t>(saturated(index))));
}

}  // namespace hornc::detail::operation
