// Integers and rationals as GMP sees them. A view reads a term in place; results are copied to the
// heap in their one representation: small if they fit, and an integer if the denominator is 1.
#pragma once

#include <gmp.h>

#include "hornc/detail/machine.hpp"
#include "runtime/arithmetic/large_work.hpp"

namespace hornc::detail {

/// A dereferenced integer as a read-only GMP operand, valid until the next safe point.
class IntegerView {
 public:
  explicit IntegerView(Term integer);
  IntegerView(const IntegerView&) = delete;
  IntegerView& operator=(const IntegerView&) = delete;

  operator mpz_srcptr() const { return value_; }
  [[nodiscard]] mpz_srcptr get() const { return value_; }

 private:
  mpz_t value_;
  mp_limb_t limb_ = 0;
};

/// A dereferenced integer or rational as a read-only GMP operand, valid until the next safe point.
class RationalView {
 public:
  explicit RationalView(Term rational);
  RationalView(const RationalView&) = delete;
  RationalView& operator=(const RationalView&) = delete;

  operator mpq_srcptr() const { return value_; }
  [[nodiscard]] mpq_srcptr get() const { return value_; }
  [[nodiscard]] mpz_srcptr numerator() const { return mpq_numref(value_); }
  [[nodiscard]] mpz_srcptr denominator() const { return mpq_denref(value_); }

 private:
  mpq_t value_;
  mp_limb_t limb_ = 0;
};

/// A GMP integer that frees itself.
class BigInteger {
 public:
  BigInteger() { mpz_init(value_); }
  BigInteger(const BigInteger&) = delete;
  BigInteger& operator=(const BigInteger&) = delete;
  ~BigInteger() { mpz_clear(value_); }

  operator mpz_ptr() { return value_; }
  [[nodiscard]] mpz_ptr get() { return value_; }

 private:
  mpz_t value_;
};

/// A GMP rational that frees itself.
class BigRational {
 public:
  BigRational() { mpq_init(value_); }
  BigRational(const BigRational&) = delete;
  BigRational& operator=(const BigRational&) = delete;
  ~BigRational() { mpq_clear(value_); }

  operator mpq_ptr() { return value_; }
  [[nodiscard]] mpq_ptr get() { return value_; }
  [[nodiscard]] mpz_ptr numerator() { return mpq_numref(value_); }
  [[nodiscard]] mpz_ptr denominator() { return mpq_denref(value_); }

 private:
  mpq_t value_;
};

/// About the size of a dereferenced number, for `LargeWork`.
inline std::size_t limbs_of(Term number) { return is_box(number) ? size_of_box(number) : 1; }

Term integer_from_gmp(Machine& m, mpz_srcptr value);

/// The term for a rational in lowest terms.
Term rational_from_gmp(Machine& m, mpq_srcptr value);

/// Comes before any operation whose result can be much larger than its operands. Raises a resource
/// error unless a number of this size fits the memory limit, and gives its limbs.
std::size_t require_room_for_bits(Machine& m, double bits);

/// The float nearest to a dereferenced number: infinite if it is beyond the range of floats.
double nearest_float(Term number);
double nearest_float(mpz_srcptr numerator, mpz_srcptr denominator);

/// -1, 0 or 1 for a dereferenced integer or rational.
int sign_of_rational(Term rational);

}  // namespace hornc::detail
