// The operations that take integers only. Bits are those of an endless two's complement.
#include <algorithm>
#include <array>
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
  const std::size_t added = count > 0 ? require_room_for_bits(m, static_cast<double>(count)) : 0;
  return NumberWorkspace::integer(m, limbs_of(a) + added, [&](mpz_ptr result) {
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

/// `mpz_powm` allocates only when it starts, so it could not be interrupted.
Term power_in_steps(Machine& m, mpz_srcptr base, mpz_srcptr exponent, mpz_srcptr modulus) {
  constexpr std::size_t window = 4;  // bits of the exponent, which never span two limbs
  const LargeWork work(m, LargeWork::least_limbs);
  BigInteger product;
  const auto multiply = [&](mpz_ptr result, mpz_srcptr a, mpz_srcptr b) {
    mpz_mul(product, a, b);
    mpz_mod(result, product, modulus);
  };
  std::array<BigInteger, 1U << window> powers;
  mpz_set_ui(powers[0], 1);
  for (std::size_t i = 1; i < powers.size(); ++i) multiply(powers[i], powers[i - 1], base);
  BigInteger result;
  mpz_set_ui(result, 1);
  for (std::size_t bit = mpz_size(exponent) * limb_bits; bit > 0;) {
    interruption_point(m);
    bit -= window;
    for (std::size_t i = 0; i < window; ++i) multiply(result, result, result);
    const mp_limb_t limb = mpz_getlimbn(exponent, static_cast<mp_size_t>(bit / limb_bits));
    multiply(result, result, powers[(limb >> (bit % limb_bits)) % powers.size()]);
  }
  return integer_from_gmp(m, result);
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
  constexpr double most_products = 2e8;  // of limbs: a fraction of a second
  const auto size = static_cast<double>(limbs_of(modulus));
  if (static_cast<double>(limbs_of(exponent)) * limb_bits * size * size > most_products)
    return power_in_steps(m, IntegerView(base), IntegerView(exponent), IntegerView(modulus));
  return NumberWorkspace::integer(m, limbs_of(base) + limbs_of(modulus), [&](mpz_ptr result) {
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
