// The arithmetic operations. Operands and results are dereferenced numbers.
#pragma once

#include "hornc/detail/evaluate.hpp"
#include "runtime/arithmetic/operands.hpp"

namespace hornc::detail::operation {

// On numbers of any type: general_operations.cpp.

Term add_any(Machine& m, Term a, Term b);
Term subtract_any(Machine& m, Term a, Term b);
Term multiply_any(Machine& m, Term a, Term b);

inline Term add(Machine& m, Term a, Term b) {
  if (both_small(a, b)) return integer_result(m, small_value(a) + small_value(b));
  return add_any(m, a, b);
}

inline Term subtract(Machine& m, Term a, Term b) {
  if (both_small(a, b)) return integer_result(m, small_value(a) - small_value(b));
  return subtract_any(m, a, b);
}

inline Term multiply(Machine& m, Term a, Term b) {
  std::int64_t product = 0;
  if (both_small(a, b) && !__builtin_mul_overflow(scaled_value(a), small_value(b), &product)) {
    return from_scaled(product);
  }
  return multiply_any(m, a, b);
}

Term divide(Machine& m, Term a, Term b);
Term negate(Machine& m, Term a);
Term absolute(Machine& m, Term a);
Term sign(Machine& m, Term a);
Term minimum(Machine& m, Term a, Term b);
Term maximum(Machine& m, Term a, Term b);
Term power(Machine& m, Term base, Term exponent);        // ^
Term float_power(Machine& m, Term base, Term exponent);  // **

/// Compares two numbers. Beside a float, an integer is converted to one, if it is in their range.
Ordering compare(Term a, Term b);
Ordering compare_exactly(Term a, Term b);

// On integers: integer_operations.cpp.

Term truncating_divide(Machine& m, Term a, Term b);
Term flooring_divide(Machine& m, Term a, Term b);
Term remainder(Machine& m, Term a, Term b);
Term modulo(Machine& m, Term a, Term b);
Term greatest_common_divisor(Machine& m, Term a, Term b);
Term least_common_multiple(Machine& m, Term a, Term b);
Term successor(Machine& m, Term a);
Term modular_power(Machine& m, Term base, Term exponent, Term modulus);
Term bitwise_and(Machine& m, Term a, Term b);
Term bitwise_or(Machine& m, Term a, Term b);
Term bitwise_xor(Machine& m, Term a, Term b);
Term complement(Machine& m, Term a);
Term shift_left(Machine& m, Term a, Term count);
Term shift_right(Machine& m, Term a, Term count);
Term most_significant_bit(Machine& m, Term a);
Term least_significant_bit(Machine& m, Term a);
Term population_count(Machine& m, Term a);
Term get_bit(Machine& m, Term a, Term index);

// Between the types of numbers: conversions.cpp.

Term as_float(Machine& m, Term a);
Term truncate(Machine& m, Term a);
Term floor(Machine& m, Term a);
Term ceiling(Machine& m, Term a);
Term round(Machine& m, Term a);
Term integer_part(Machine& m, Term a);
Term fractional_part(Machine& m, Term a);
Term rational(Machine& m, Term a);
Term rationalize(Machine& m, Term a);
Term rational_divide(Machine& m, Term a, Term b);
Term numerator(Machine& m, Term a);
Term denominator(Machine& m, Term a);

}  // namespace hornc::detail::operation
