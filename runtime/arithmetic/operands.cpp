// The rare paths of the checks on operands and results.
#include "runtime/arithmetic/operands.hpp"

#include "runtime/core/flags.hpp"

namespace hornc::detail {

void arithmetic_error(Machine& m, Term error) {
  forget_context(m);
  evaluation_error(m, error);
}

void operand_type_error(Machine& m, Term type, Term operand) {
  forget_context(m);
  type_error(m, type, operand);
}

void operand_domain_error(Machine& m, Term domain, Term operand) {
  forget_context(m);
  domain_error(m, domain, operand);
}

void require_natural(Machine& m, Term number) {
  require_integer(m, number);
  if (sign_of_rational(number) < 0) operand_domain_error(m, "not_less_than_zero"_atom, number);
}

void require_positive(Machine& m, Term number) {
  require_integer(m, number);
  if (sign_of_rational(number) <= 0) operand_domain_error(m, "not_less_than_one"_atom, number);
}

double boxed_to_float(Machine& m, Term number) {
  if (is_float(number)) return float_value(number);
  const double value = nearest_float(number);
  if (std::isinf(value)) float_exception(m, "float_overflow"_atom, value);
  return value;
}

Term float_exception(Machine& m, Term error, double result) {
  const Flags& settings = flags(m);
  const bool raises = error == "float_overflow"_atom ? settings.float_overflow_raises
                      : error == "zero_divisor"_atom ? settings.float_zero_div_raises
                                                     : settings.float_undefined_raises;
  if (raises) arithmetic_error(m, error);
  return make_float(m, std::isnan(result) ? std::nan("") : result);
}

Term non_finite_result(Machine& m, double result, double x, double y) {
  if (std::isnan(result)) {
    if (!std::isnan(x) && !std::isnan(y)) return float_exception(m, "undefined"_atom, result);
    return make_float(m, std::nan(""));
  }
  if (!std::isinf(x) && !std::isinf(y)) {
    return float_exception(m, "float_overflow"_atom, result);
  }
  return make_float(m, result);
}

Term apply_to_integers(Machine& m, void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr), Term a,
                       Term b) {
  return NumberWorkspace::integer(m, limbs_of(a) + limbs_of(b), [&](mpz_ptr result) {
    operation(result, IntegerView(a), IntegerView(b));
  });
}

Term apply_to_rationals(Machine& m, void (*operation)(mpq_ptr, mpq_srcptr, mpq_srcptr), Term a,
                        Term b) {
  const std::size_t limbs = limbs_of(a) + limbs_of(b);
  require_room_for_bits(m, static_cast<double>(limbs) * GMP_NUMB_BITS);
  const LargeWork work(m, limbs);
  BigRational result;
  operation(result, RationalView(a), RationalView(b));
  return rational_from_gmp(m, result);
}

}  // namespace hornc::detail
