// Comparing numbers: by value as arithmetic does, and exactly, which the standard order needs to
// be transitive.
#include "runtime/arithmetic/operations.hpp"

namespace hornc::detail {
namespace {

template <class Value>
Ordering order_of(Value a, Value b) {
  if (a < b) return Ordering::less;
  if (a > b) return Ordering::greater;
  return a == b ? Ordering::equal : Ordering::unordered;
}

Ordering reversed(Ordering order) {
  return order == Ordering::unordered ? order : static_cast<Ordering>(-static_cast<int>(order));
}

Ordering compare_rationals(mpq_srcptr a, mpq_srcptr b) {
  const auto size = [](mpq_srcptr x) { return mpz_size(mpq_numref(x)) + mpz_size(mpq_denref(x)); };
  if (size(a) + size(b) < LargeWork::least_limbs) return order_of(mpq_cmp(a, b), 0);
  // GMP declares `mpq_cmp` pure, which to clang means that it cannot throw.
  const LargeWork work(size(a) + size(b));
  BigInteger left;
  BigInteger right;
  mpz_mul(left, mpq_numref(a), mpq_denref(b));
  mpz_mul(right, mpq_numref(b), mpq_denref(a));
  return order_of(mpz_cmp(left, right), 0);
}

Ordering compare_with_float(Term rational, double value) {
  constexpr std::int64_t exact_in_float = std::int64_t{1} << 53;
  if (is_small(rational) && std::abs(small_value(rational)) <= exact_in_float) {
    return order_of(static_cast<double>(small_value(rational)), value);
  }
  if (!std::isfinite(value)) return order_of(0.0, value);
  BigRational exact;
  mpq_set_d(exact, value);
  return compare_rationals(RationalView(rational), exact);
}

bool is_nan(Term number) { return is_float(number) && std::isnan(float_value(number)); }

}  // namespace

Ordering operation::compare(Term a, Term b) {
  if ((is_float(a) && is_integer(b)) || (is_float(b) && is_integer(a))) {
    const double x = nearest_float(a);
    const double y = nearest_float(b);
    if (std::isfinite(x) && std::isfinite(y)) return order_of(x, y);
  }
  return compare_exactly(a, b);
}

Ordering operation::compare_exactly(Term a, Term b) {
  if (both_small(a, b)) return order_of(signed_word(a), signed_word(b));
  if (is_float(a)) {
    if (is_float(b)) return order_of(float_value(a), float_value(b));
    return reversed(compare_with_float(b, float_value(a)));
  }
  if (is_float(b)) return compare_with_float(a, float_value(b));
  if (is_integer(a) && is_integer(b)) return order_of(mpz_cmp(IntegerView(a), IntegerView(b)), 0);
  return compare_rationals(RationalView(a), RationalView(b));
}

/// ISO puts all floats before all integers. SWI-Prolog goes by value, with the float first in a
/// tie.
int compare_numbers(Machine& m, Term a, Term b) {
  const int by_type = int{is_float(b)} - int{is_float(a)};
  if (by_type != 0 && !in_swi_dialect(m)) return by_type;
  const Ordering order = operation::compare_exactly(a, b);
  if (order == Ordering::unordered) return int{is_nan(b)} - int{is_nan(a)};
  if (order != Ordering::equal) return static_cast<int>(order);
  if (by_type != 0 || !is_float(a)) return by_type;
  return int{std::signbit(float_value(b))} - int{std::signbit(float_value(a))};
}

}  // namespace hornc::detail
