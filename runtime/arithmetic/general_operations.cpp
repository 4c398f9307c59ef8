// The operations that take numbers of any type. A float operand makes the result a float.
#include <utility>

#include "runtime/arithmetic/operations.hpp"
#include "runtime/arithmetic/wide.hpp"
#include "runtime/core/flags.hpp"

namespace hornc::detail::operation {
namespace {

bool any_float(Term a, Term b) { return is_float(a) || is_float(b); }
bool both_integers(Term a, Term b) { return is_integer(a) && is_integer(b); }
bool prefers_rationals(Machine& m) { return in_swi_dialect(m) && flags(m).prefer_rationals; }

template <class Operation>
Term apply_to_floats(Machine& m, Term a, Term b, Operation operation) {
  const double x = to_float(m, a);
  const double y = to_float(m, b);
  return float_result(m, operation(x, y), x, y);
}

// Sums and products of big integers are computed straight into the heap.

/// The limbs of an integer that is not zero.
struct Magnitude {
  explicit Magnitude(const IntegerView& view)
      : limbs(mpz_limbs_read(view)),
        size(static_cast<mp_size_t>(mpz_size(view))),
        negative(mpz_sgn(view.get()) < 0) {}

  const mp_limb_t* limbs;
  mp_size_t size;
  bool negative;
};

/// Room for a box, at the top of the heap.
mp_limb_t* open_integer(Machine& m, mp_size_t size) {
  return reinterpret_cast<mp_limb_t*>(allocate_checked(m, static_cast<std::size_t>(size) + 1) + 1);
}

/// The integer whose limbs were written to `open_integer`'s room. Gives back what it does not need.
Term close_integer(Machine& m, mp_limb_t* limbs, mp_size_t size, bool negative) {
  while (size > 1 && limbs[size - 1] == 0) --size;
  Term* const header = reinterpret_cast<Term*>(limbs) - 1;
  if (size == 1 && limbs[0] <= static_cast<mp_limb_t>(largest_small) + (negative ? 1 : 0)) {
    const auto magnitude = static_cast<std::int64_t>(limbs[0]);
    m.heap = header;
    return small(negative ? -magnitude : magnitude);
  }
  *header = box_header(negative ? BoxKind::negative_integer : BoxKind::positive_integer,
                       static_cast<std::size_t>(size));
  m.heap = header + 1 + size;
  return tagged(header, Tag::box);
}

Term add_integers(Machine& m, Term a, Term b, bool negate_b) {
  if (b == small(0)) return a;
  if (a == small(0)) return negate_b ? negate(m, b) : b;
  const IntegerView left(a);
  const IntegerView right(b);
  Magnitude larger(left);
  Magnitude smaller(right);
  smaller.negative = smaller.negative != negate_b;
  if (mpz_cmpabs(left, right) < 0) std::swap(larger, smaller);
  mp_limb_t* const sum = open_integer(m, larger.size + 1);
  const auto combine = larger.negative == smaller.negative ? mpn_add : mpn_sub;
  sum[larger.size] = combine(sum, larger.limbs, larger.size, smaller.limbs, smaller.size);
  return close_integer(m, sum, larger.size + 1, larger.negative);
}

Term multiply_integers(Machine& m, Term a, Term b) {
  if (a == small(0) || b == small(0)) return small(0);
  const IntegerView left(a);
  const IntegerView right(b);
  Magnitude longer(left);
  Magnitude shorter(right);
  if (longer.size < shorter.size) std::swap(longer, shorter);
  const mp_size_t size = longer.size + shorter.size;
  const LargeWork work(m, require_room_for_bits(m, static_cast<double>(size) * GMP_NUMB_BITS));
  mp_limb_t* const product = open_integer(m, size);
  if (a == b) {
    mpn_sqr(product, longer.limbs, longer.size);
  } else {
    mpn_mul(product, longer.limbs, longer.size, shorter.limbs, shorter.size);
  }
  return close_integer(m, product, size, longer.negative != shorter.negative);
}

Term divide_floats(Machine& m, double x, double y) {
  if (y == 0 && !std::isnan(x)) {
    return float_exception(m, x == 0 ? "undefined"_atom : "zero_divisor"_atom, x / y);
  }
  return float_result(m, x / y, x, y);
}

/// The float nearest to the quotient of two rationals, which may each be too large for a float.
Term nearest_quotient(Machine& m, Term a, Term b) {
  const LargeWork work(m, limbs_of(a) + limbs_of(b));
  BigRational quotient;
  mpq_div(quotient, RationalView(a), RationalView(b));
  return float_result(m, nearest_float(quotient.numerator(), quotient.denominator()), 0);
}

double log2_of_magnitude(mpz_srcptr value) {
  long exponent = 0;
  const double fraction = mpz_get_d_2exp(&exponent, value);
  return static_cast<double>(exponent) + std::log2(std::abs(fraction));
}

/// `Term::none` if the power is not small.
Term small_power(std::int64_t base, std::int64_t exponent) {
  std::int64_t result = 1;
  for (; exponent > 0; exponent /= 2) {
    if (exponent % 2 == 1 && __builtin_mul_overflow(result, base, &result)) return Term::none;
    if (exponent > 1 && __builtin_mul_overflow(base, base, &base)) return Term::none;
  }
  return fits_small(result) ? small(result) : Term::none;
}

/// A rational other than 0, 1 and -1 to the power of an integer.
Term exact_power(Machine& m, Term base, Term exponent) {
  const RationalView view(base);
  const double count = std::abs(nearest_float(exponent));
  const double bits =
      count * (log2_of_magnitude(view.numerator()) + log2_of_magnitude(view.denominator()));
  const LargeWork work(m, require_room_for_bits(m, bits));
  BigRational result;
  mpz_pow_ui(result.numerator(), view.numerator(), static_cast<unsigned long>(count));
  mpz_pow_ui(result.denominator(), view.denominator(), static_cast<unsigned long>(count));
  if (sign_of_rational(exponent) < 0) mpq_inv(result, result);
  return rational_from_gmp(m, result);
}

Term power_of_floats(Machine& m, Term base, Term exponent) {
  const double x = to_float(m, base);
  const double y = to_float(m, exponent);
  if (x == 0 && y < 0) return float_exception(m, "zero_divisor"_atom, std::pow(x, y));
  return float_result(m, std::pow(x, y), x, y);
}

Term power_of_integers(Machine& m, Term base, Term exponent) {
  if (base == small(1) || exponent == small(0)) return small(1);
  if (base == small(-1)) return small(mpz_odd_p(IntegerView(exponent).get()) ? -1 : 1);
  if (sign_of_rational(exponent) < 0) {
    if (base != small(0) && prefers_rationals(m)) return exact_power(m, base, exponent);
    if (base != small(0) && !in_swi_dialect(m)) operand_type_error(m, "float"_atom, base);
    return power_of_floats(m, base, exponent);
  }
  if (base == small(0)) return base;
  if (both_small(base, exponent)) {
    const Term result = small_power(small_value(base), small_value(exponent));
    if (result != Term::none) return result;
  }
  return exact_power(m, base, exponent);
}

/// Of two equal numbers the float is chosen, and a NaN only if both are.
Term choose(Term a, Term b, Ordering wanted) {
  const Ordering order = compare(a, b);
  if (order == Ordering::unordered) return is_float(a) && std::isnan(float_value(a)) ? b : a;
  if (order == Ordering::equal) return is_float(a) ? a : b;
  return order == wanted ? a : b;
}

}  // namespace

Term add_any(Machine& m, Term a, Term b) {
  const auto sum = [](Wide x, Wide y) { return x + y < x ? std::nullopt : std::optional(x + y); };
  if (const Term result = apply_to_wide(m, a, b, sum); result != Term::none) return result;
  if (any_float(a, b)) return apply_to_floats(m, a, b, [](double x, double y) { return x + y; });
  if (both_integers(a, b)) return add_integers(m, a, b, false);
  return apply_to_rationals(m, mpq_add, a, b);
}

Term subtract_any(Machine& m, Term a, Term b) {
  if (any_float(a, b)) return apply_to_floats(m, a, b, [](double x, double y) { return x - y; });
  if (both_integers(a, b)) return add_integers(m, a, b, true);
  return apply_to_rationals(m, mpq_sub, a, b);
}

Term multiply_any(Machine& m, Term a, Term b) {
  const auto product = [](Wide x, Wide y) {
    return (x | y) >> limb_bits != 0 ? std::nullopt : std::optional(x * y);
  };
  if (const Term result = apply_to_wide(m, a, b, product); result != Term::none) return result;
  if (any_float(a, b)) return apply_to_floats(m, a, b, [](double x, double y) { return x * y; });
  if (both_integers(a, b)) return multiply_integers(m, a, b);
  return apply_to_rationals(m, mpq_mul, a, b);
}

Term divide(Machine& m, Term a, Term b) {
  if (!any_float(a, b)) {
    if (b == small(0)) arithmetic_error(m, "zero_divisor"_atom);
    if (in_swi_dialect(m)) {
      if (!both_integers(a, b) || prefers_rationals(m)) return apply_to_rationals(m, mpq_div, a, b);
      if (remainder(m, a, b) == small(0)) return truncating_divide(m, a, b);
    }
    if (!both_small(a, b)) return nearest_quotient(m, a, b);
  }
  const double x = to_float(m, a);
  return divide_floats(m, x, to_float(m, b));
}

Term negate(Machine& m, Term a) {
  if (is_small(a)) return integer_result(m, -small_value(a));
  if (is_float(a)) return float_result(m, -float_value(a), float_value(a));
  return multiply_any(m, a, small(-1));
}

Term absolute(Machine& m, Term a) {
  const bool negative = is_float(a) ? std::signbit(float_value(a)) : sign_of_rational(a) < 0;
  return negative ? negate(m, a) : a;
}

Term sign(Machine& m, Term a) {
  if (!is_float(a)) return small(sign_of_rational(a));
  const double x = float_value(a);
  return std::isnan(x) ? a : make_float(m, (x > 0) - (x < 0));
}

Term minimum(Machine& /*m*/, Term a, Term b) { return choose(a, b, Ordering::less); }
Term maximum(Machine& /*m*/, Term a, Term b) { return choose(a, b, Ordering::greater); }

Term power(Machine& m, Term base, Term exponent) {
  if (is_float(base) || !is_integer(exponent)) return power_of_floats(m, base, exponent);
  return is_integer(base) ? power_of_integers(m, base, exponent) : exact_power(m, base, exponent);
}

Term float_power(Machine& m, Term base, Term exponent) {
  return in_swi_dialect(m) ? power(m, base, exponent) : power_of_floats(m, base, exponent);
}

}  // namespace hornc::detail::operation
