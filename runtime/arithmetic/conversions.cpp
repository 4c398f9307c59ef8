// Rounding, and the other operations that take a number from one type to another.
#include "runtime/arithmetic/operations.hpp"

namespace hornc::detail::operation {
namespace {

double finite_value(Machine& m, Term number) {
  const double value = float_value(number);
  if (!std::isfinite(value)) arithmetic_error(m, "undefined"_atom);
  return value;
}

/// The integer equal to a float that has no fraction.
Term whole_number(Machine& m, double value) {
  if (std::abs(value) < 0x1p62) return integer_result(m, static_cast<std::int64_t>(value));
  return NumberWorkspace::integer(m, 0, [&](mpz_ptr result) { mpz_set_d(result, value); });
}

Term round_fraction(Machine& m, Term rational, void (*divide)(mpz_ptr, mpz_srcptr, mpz_srcptr)) {
  if (is_integer(rational)) return rational;
  const RationalView view(rational);
  return NumberWorkspace::integer(m, limbs_of(rational), [&](mpz_ptr result) {
    divide(result, view.numerator(), view.denominator());
  });
}

/// Halves go away from zero: the floor of (2n + d) / 2d for a positive n.
void rounding_divide(mpz_ptr result, mpz_srcptr numerator, mpz_srcptr denominator) {
  mpz_mul_2exp(result, numerator, 1);
  (mpz_sgn(numerator) < 0 ? mpz_sub : mpz_add)(result, result, denominator);
  mpz_tdiv_q(result, result, denominator);
  mpz_tdiv_q_2exp(result, result, 1);
}

void require_rational(Machine& m, Term number) {
  if (is_float(number)) operand_type_error(m, "rational"_atom, number);
}

void require_float_in_iso(Machine& m, Term number) {
  if (!is_float(number) && !in_swi_dialect(m)) operand_type_error(m, "float"_atom, number);
}

}  // namespace

Term as_float(Machine& m, Term a) { return is_float(a) ? a : make_float(m, to_float(m, a)); }

Term truncate(Machine& m, Term a) {
  if (is_float(a)) return whole_number(m, std::trunc(finite_value(m, a)));
  return round_fraction(m, a, mpz_tdiv_q);
}

Term floor(Machine& m, Term a) {
  if (is_float(a)) return whole_number(m, std::floor(finite_value(m, a)));
  return round_fraction(m, a, mpz_fdiv_q);
}

Term ceiling(Machine& m, Term a) {
  if (is_float(a)) return whole_number(m, std::ceil(finite_value(m, a)));
  return round_fraction(m, a, mpz_cdiv_q);
}

Term round(Machine& m, Term a) {
  if (is_float(a)) return whole_number(m, std::round(finite_value(m, a)));
  return round_fraction(m, a, rounding_divide);
}

Term integer_part(Machine& m, Term a) {
  require_float_in_iso(m, a);
  return is_float(a) ? make_float(m, std::trunc(float_value(a))) : truncate(m, a);
}

Term fractional_part(Machine& m, Term a) {
  require_float_in_iso(m, a);
  if (!is_float(a)) return subtract(m, a, truncate(m, a));
  double whole = 0;
  return make_float(m, std::modf(float_value(a), &whole));
}

Term rational(Machine& m, Term a) {
  if (!is_float(a)) return a;
  BigRational exact;
  mpq_set_d(exact, finite_value(m, a));
  return rational_from_gmp(m, exact);
}

/// The first convergent of the float's continued fraction that converts back to it.
Term rationalize(Machine& m, Term a) {
  if (!is_float(a)) return a;
  const double value = finite_value(m, a);
  BigRational rest;
  mpq_set_d(rest, std::abs(value));
  BigRational convergent;
  BigRational previous;
  mpz_set_ui(convergent.numerator(), 1);
  mpz_set_ui(convergent.denominator(), 0);
  BigInteger quotient;
  do {
    mpz_fdiv_qr(quotient, rest.numerator(), rest.numerator(), rest.denominator());
    mpz_swap(rest.numerator(), rest.denominator());
    mpz_addmul(previous.numerator(), quotient, convergent.numerator());
    mpz_addmul(previous.denominator(), quotient, convergent.denominator());
    mpq_swap(previous, convergent);
  } while (nearest_float(convergent.numerator(), convergent.denominator()) != std::abs(value));
  if (value < 0) mpq_neg(convergent, convergent);
  return rational_from_gmp(m, convergent);
}

Term rational_divide(Machine& m, Term a, Term b) {
  require_rational(m, a);
  require_rational(m, b);
  if (b == small(0)) arithmetic_error(m, "zero_divisor"_atom);
  return apply_to_rationals(m, mpq_div, a, b);
}

Term numerator(Machine& m, Term a) {
  require_rational(m, a);
  return integer_from_gmp(m, RationalView(a).numerator());
}

Term denominator(Machine& m, Term a) {
  require_rational(m, a);
  return integer_from_gmp(m, RationalView(a).denominator());
}

}  // namespace hornc::detail::operation
