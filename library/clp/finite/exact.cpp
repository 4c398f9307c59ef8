// The cases of exact arithmetic that involve large numbers or infinities.
#include "library/clp/finite/exact.hpp"

#include "runtime/arithmetic/big_numbers.hpp"
#include "runtime/arithmetic/operations.hpp"

namespace hornc::detail::fd {
namespace {

constexpr int most_bits = 1 << 16;

/// Of a finite number's magnitude.
std::size_t bits_in(Exact number) { return mpz_sizeinbase(IntegerView(number.term()), 2); }

}  // namespace

int Exact::sign() const {
  if (is_infinite()) return term_ == "sup"_atom ? 1 : -1;
  return sign_of_rational(term_);
}

bool Exact::is_odd() const { return !is_infinite() && mpz_odd_p(IntegerView(term_).get()) != 0; }

Exact Exact::boxed(std::int64_t value, Exact a, Exact b) {
  Machine& m = *machine_of(a, b);
  return {m, make_integer(m, value)};
}

Exact Exact::apply(Term (*operation)(Machine&, Term, Term), Exact a, Exact b) {
  Machine& m = *machine_of(a, b);
  return {m, operation(m, a.term_, b.term_)};
}

int Exact::compare_large(Exact a, Exact b) {
  if (a.is_infinite() || b.is_infinite())
    return (a.is_infinite() ? a.sign() : 0) - (b.is_infinite() ? b.sign() : 0);
  return mpz_cmp(IntegerView(a.term_), IntegerView(b.term_));
}

Exact Exact::add_large(Exact a, Exact b) {
  if (a.is_infinite() || b.is_infinite()) return a.is_infinite() ? a : b;
  return apply(operation::add_any, a, b);
}

Exact Exact::subtract_large(Exact a, Exact b) {
  if (a.is_infinite() || b.is_infinite()) return a.is_infinite() ? a : infinity(-b.sign());
  return apply(operation::subtract_any, a, b);
}

Exact Exact::multiply_large(Exact a, Exact b) {
  if (!a.is_infinite() && !b.is_infinite()) return apply(operation::multiply_any, a, b);
  const int sign = a.sign() * b.sign();
  return sign == 0 ? Exact(0) : infinity(sign);
}

Exact truncated_quotient(Exact a, Exact b) {
  if (both_small(a.term_, b.term_))
    return Exact::result(small_value(a.term_) / small_value(b.term_), a, b);
  if (b.is_infinite()) return a.is_infinite() ? a.sign() * b.sign() : 0;
  return a.is_infinite() ? a * b : Exact::apply(operation::truncating_divide, a, b);
}

Exact floor_quotient(Exact a, Exact b) {
  if (both_small(a.term_, b.term_)) {
    const std::int64_t x = small_value(a.term_);
    const std::int64_t y = small_value(b.term_);
    return Exact::result(x / y - (x % y != 0 && (x < 0) != (y < 0) ? 1 : 0), a, b);
  }
  if (b.is_infinite() && a.sign() * b.sign() < 0) return -1;
  if (a.is_infinite() || b.is_infinite()) return truncated_quotient(a, b);
  return Exact::apply(operation::flooring_divide, a, b);
}

Exact capped_product(Exact a, Exact b) {
  if (both_small(a.term_, b.term_) || a.is_infinite() || b.is_infinite() ||
      bits_in(a) + bits_in(b) <= most_bits)
    return a * b;
  return a * (b * Exact::infinity());
}

Exact capped_power(Exact base, Exact exponent) {
  if (exponent == 0) return 1;
  if (base.magnitude() <= 1) return exponent.is_odd() ? base : base * base;
  if (exponent == 1) return base;
  if (base.is_infinite() || exponent > most_bits ||
      bits_in(base) * static_cast<std::size_t>(small_value(exponent.term_)) > most_bits)
    return Exact::infinity(base.sign() < 0 && exponent.is_odd() ? -1 : 1);
  return Exact::apply(operation::power, base, exponent);
}

Exact floor_root(Exact value, Exact degree) {
  if (value < 0) return -1;
  if (value <= 1 || value.is_infinite()) return value;
  if (degree > Exact::result(static_cast<std::int64_t>(bits_in(value)), value, degree)) return 1;
  Machine& m = *Exact::machine_of(value, degree);
  const LargeWork work(m, limbs_of(value.term_));
  BigInteger root;
  mpz_root(root, IntegerView(value.term_), static_cast<Word>(small_value(degree.term_)));
  return {m, integer_from_gmp(m, root)};
}

Exact floor_logarithm(Exact value, Exact base) {
  if (value < 1) return -1;
  if (value.is_infinite()) return value;
  if (base > value) return 0;
  const IntegerView limit(value.term_);
  const IntegerView factor(base.term_);
  const LargeWork work(*Exact::machine_of(value, base), limbs_of(value.term_));
  BigInteger power;
  std::size_t low = 1;
  for (std::size_t high = bits_in(value) / (bits_in(base) - 1) + 1; high - low > 1;) {
    const std::size_t middle = (low + high) / 2;
    mpz_pow_ui(power, factor, middle);
    (mpz_cmp(power, limit) <= 0 ? low : high) = middle;
  }
  return Exact::result(static_cast<std::int64_t>(low), value, base);
}

}  // namespace hornc::detail::fd
