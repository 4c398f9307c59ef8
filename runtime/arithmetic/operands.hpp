// What the arithmetic operations share: checks of operands and results, and their errors, which
// have no context so that compiled and interpreted code raise the same.
#pragma once

#include <cmath>

#include "runtime/arithmetic/big_numbers.hpp"
#include "runtime/core/state.hpp"
#include "runtime/core/terms.hpp"

namespace hornc::detail {

[[noreturn, gnu::cold]] void arithmetic_error(Machine& m, Term error);
[[noreturn, gnu::cold]] void operand_type_error(Machine& m, Term type, Term operand);
[[noreturn, gnu::cold]] void operand_domain_error(Machine& m, Term domain, Term operand);

inline bool in_swi_dialect(const Machine& m) { return m.state->options.swi_dialect; }

inline void require_integer(Machine& m, Term number) {
  if (!is_integer(number)) operand_type_error(m, "integer"_atom, number);
}
inline void require_integers(Machine& m, Term a, Term b) {
  require_integer(m, a);
  require_integer(m, b);
}
/// Requires an integer of at least zero, or of at least one.
void require_natural(Machine& m, Term number);
void require_positive(Machine& m, Term number);

inline Term integer_result(Machine& m, std::int64_t value) {
  return fits_small(value) ? small(value) : make_integer(m, value);
}

double boxed_to_float(Machine& m, Term number);

/// A number as a float. Raises float_overflow if it is too large for one.
inline double to_float(Machine& m, Term number) {
  if (is_immediate_float(number)) return immediate_float_value(number);
  if (is_small(number)) return static_cast<double>(small_value(number));
  return boxed_to_float(m, number);
}

/// Raises the error that goes with a result, unless a flag such as float_zero_div asks for the
/// result itself, as IEEE 754 has it.
[[gnu::cold]] Term float_exception(Machine& m, Term error, double result);

Term non_finite_result(Machine& m, double result, double x, double y);

/// The result of an operation on floats `x` and `y`. An infinity is an overflow and a NaN is
/// undefined, unless it comes from an operand that is one already.
inline Term float_result(Machine& m, double result, double x, double y = 0) {
  if (std::isfinite(result)) [[likely]]
    return make_float(m, result);
  return non_finite_result(m, result, x, y);
}

/// The place where GMP leaves an integer result, kept so that most operations allocate nothing.
class NumberWorkspace final : public Service {
 public:
  static constexpr ServiceId id = ServiceId::numbers;
  explicit NumberWorkspace(Machine& /*m*/) {}

  /// The integer that `compute` stores in the GMP integer that it is given. `limbs` is as for
  /// `LargeWork`.
  template <class Compute>
  static Term integer(Machine& m, std::size_t limbs, Compute compute) {
    const auto into = [&](BigInteger& result) {
      compute(result.get());
      return integer_from_gmp(m, result);
    };
    if (limbs < LargeWork::least_limbs) return into(service<NumberWorkspace>(m).result_);
    const LargeWork work(m, limbs);
    BigInteger result;
    return into(result);
  }

 private:
  BigInteger result_;
};

/// A GMP operation applied to two integers.
Term apply_to_integers(Machine& m, void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr), Term a,
                       Term b);

/// A GMP operation applied to two integers or rationals.
Term apply_to_rationals(Machine& m, void (*operation)(mpq_ptr, mpq_srcptr, mpq_srcptr), Term a,
                        Term b);

}  // namespace hornc::detail
