// Conversions between terms, GMP's numbers and floats.
#include "runtime/arithmetic/big_numbers.hpp"

#include <algorithm>
#include <climits>
#include <cmath>
#include <cstring>

#include "runtime/core/errors.hpp"
#include "runtime/core/state.hpp"
#include "runtime/core/terms.hpp"

namespace hornc::detail {
namespace {

static_assert(sizeof(mp_limb_t) == sizeof(Term) && GMP_NAIL_BITS == 0);

constexpr mp_limb_t one_limb = 1;

/// GMP counts limbs in an int.
constexpr double most_bits = 0x1p36;

const mp_limb_t* limbs_at(const Term* cell) { return reinterpret_cast<const mp_limb_t*>(cell); }

/// `limb` is where the magnitude of a small integer is kept.
void view_integer(mpz_ptr view, Term integer, mp_limb_t& limb) {
  if (is_small(integer)) {
    const std::int64_t value = small_value(integer);
    limb = static_cast<mp_limb_t>(std::abs(value));
    mpz_roinit_n(view, &limb, value < 0 ? -1 : 1);
    return;
  }
  const auto size = static_cast<mp_size_t>(size_of_box(integer));
  const bool negative = kind_of_box(integer) == BoxKind::negative_integer;
  mpz_roinit_n(view, limbs_at(contents_of(integer)), negative ? -size : size);
}

Term* copy_limbs(Term* to, mpz_srcptr value) {
  std::memcpy(to, mpz_limbs_read(value), mpz_size(value) * sizeof(Term));
  return to + mpz_size(value);
}

std::int64_t signed_limb_count(Term rational) { return signed_word(*contents_of(rational)); }

/// The float nearest to `digits` times two to the `exponent`, where `digits` has 63 or 64 bits and
/// its last bit stands for everything that was cut off.
double round_to_float(std::uint64_t digits, long exponent) {
  constexpr long least_exponent = -1074;
  constexpr long spare_bits = 11;
  const long below_least = least_exponent - exponent;
  if (below_least < spare_bits) {
    return std::ldexp(static_cast<double>(digits), static_cast<int>(std::min(exponent, 2000L)));
  }
  if (below_least > 64) return 0;
  const std::uint64_t half = std::uint64_t{1} << (below_least - 1);
  const std::uint64_t rest = digits & (2 * half - 1);
  std::uint64_t units = digits / half / 2;
  if (rest > half || (rest == half && units % 2 == 1)) ++units;
  return std::ldexp(static_cast<double>(units), least_exponent);
}

}  // namespace

IntegerView::IntegerView(Term integer) { view_integer(value_, integer, limb_); }

RationalView::RationalView(Term rational) {
  if (is_integer(rational)) {
    view_integer(mpq_numref(value_), rational, limb_);
    mpz_roinit_n(mpq_denref(value_), &one_limb, 1);
    return;
  }
  const mp_size_t signed_size = signed_limb_count(rational);
  const mp_size_t size = std::abs(signed_size);
  const mp_limb_t* const limbs = limbs_at(contents_of(rational) + 1);
  mpz_roinit_n(mpq_numref(value_), limbs, signed_size);
  mpz_roinit_n(mpq_denref(value_), limbs + size,
               static_cast<mp_size_t>(size_of_box(rational)) - 1 - size);
}

Term integer_from_gmp(Machine& m, mpz_srcptr value) {
  if (mpz_fits_slong_p(value) != 0 && fits_small(mpz_get_si(value))) {
    return small(mpz_get_si(value));
  }
  const BoxKind kind = mpz_sgn(value) < 0 ? BoxKind::negative_integer : BoxKind::positive_integer;
  const Term box = allocate_box(m, kind, mpz_size(value));
  copy_limbs(contents_of(box), value);
  return box;
}

Term rational_from_gmp(Machine& m, mpq_srcptr value) {
  const mpz_srcptr numerator = mpq_numref(value);
  const mpz_srcptr denominator = mpq_denref(value);
  if (mpz_cmp_ui(denominator, 1) == 0) return integer_from_gmp(m, numerator);
  const Term box =
      allocate_box(m, BoxKind::rational, 1 + mpz_size(numerator) + mpz_size(denominator));
  const auto size = static_cast<std::int64_t>(mpz_size(numerator));
  *contents_of(box) = static_cast<Term>(size * mpz_sgn(numerator));
  copy_limbs(copy_limbs(contents_of(box) + 1, numerator), denominator);
  return box;
}

std::size_t require_room_for_bits(Machine& m, double bits) {
  // Besides the result on the heap, GMP needs its own copy and room to work.
  constexpr double copies = 4;
  const auto heap_bits = static_cast<double>(m.state->areas.limit()) * CHAR_BIT;
  if (bits < most_bits && bits * copies < heap_bits)
    return static_cast<std::size_t>(bits) / GMP_NUMB_BITS;
  forget_context(m);
  resource_error(m, "memory"_atom);
}

double nearest_float(mpz_srcptr numerator, mpz_srcptr denominator) {
  if (mpz_sgn(numerator) == 0) return 0;
  const long exponent = static_cast<long>(mpz_sizeinbase(numerator, 2)) -
                        static_cast<long>(mpz_sizeinbase(denominator, 2)) - 63;
  const LargeWork work(mpz_size(numerator) + mpz_size(denominator));
  BigInteger quotient;
  BigInteger remainder;
  if (exponent < 0) {
    mpz_mul_2exp(quotient, numerator, static_cast<mp_bitcnt_t>(-exponent));
    mpz_tdiv_qr(quotient, remainder, quotient, denominator);
  } else {
    mpz_mul_2exp(quotient, denominator, static_cast<mp_bitcnt_t>(exponent));
    mpz_tdiv_qr(quotient, remainder, numerator, quotient);
  }
  const std::uint64_t inexact = mpz_size(remainder) == 0 ? 0 : 1;
  const double magnitude = round_to_float(mpz_getlimbn(quotient, 0) | inexact, exponent);
  return mpz_sgn(quotient.get()) < 0 ? -magnitude : magnitude;
}

double nearest_float(Term number) {
  if (is_small(number)) return static_cast<double>(small_value(number));
  if (is_float(number)) return float_value(number);
  const RationalView view(number);
  return nearest_float(view.numerator(), view.denominator());
}

int sign_of_rational(Term rational) {
  if (is_small(rational)) return (small_value(rational) > 0) - (small_value(rational) < 0);
  if (kind_of_box(rational) == BoxKind::rational) return signed_limb_count(rational) < 0 ? -1 : 1;
  return kind_of_box(rational) == BoxKind::negative_integer ? -1 : 1;
}

}  // namespace hornc::detail
