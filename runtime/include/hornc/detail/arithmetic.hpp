// The common cases of arithmetic, inline. Each falls back on evaluate.hpp, which gives the same
// results and all the errors. Operands are expressions, best dereferenced. `m` is a machine or
// something like an `At`.
#pragma once

#include "hornc/detail/evaluate.hpp"

namespace hornc::detail {

inline Term value_of(auto&& m, Term expression) {
  if (is_immediate_number(expression)) [[likely]]
    return expression;
  return evaluate(m, expression);
}

inline Term add(auto&& m, Term a, Term b) {
  std::int64_t sum = 0;
  if (both_small(a, b) && !__builtin_add_overflow(signed_word(a), scaled_value(b), &sum)) [[likely]]
    return static_cast<Term>(sum);
  return evaluate_sum(m, a, b);
}

inline Term subtract(auto&& m, Term a, Term b) {
  std::int64_t rest = 0;
  if (both_small(a, b) && !__builtin_sub_overflow(signed_word(a), scaled_value(b), &rest))
      [[likely]]
    return static_cast<Term>(rest);
  return evaluate_difference(m, a, b);
}

inline Term multiply(auto&& m, Term a, Term b) {
  std::int64_t product = 0;
  if (both_small(a, b) && !__builtin_mul_overflow(scaled_value(a), small_value(b), &product))
      [[likely]]
    return from_scaled(product);
  return evaluate_product(m, a, b);
}

inline bool divides_inline(Term a, Term b) {
  return both_small(a, b) && signed_word(b) > signed_word(small(0));
}

inline Term divide(auto&& m, Term a, Term b) {
  if (divides_inline(a, b)) [[likely]]
    return small(small_value(a) / small_value(b));
  return evaluate(m, "//"_atom / 2, a, b);
}

inline Term remainder_of(auto&& m, Term a, Term b) {
  if (divides_inline(a, b)) [[likely]]
    return small(small_value(a) % small_value(b));
  return evaluate(m, "rem"_atom / 2, a, b);
}

constexpr std::int64_t floored_remainder(std::int64_t value, std::int64_t positive) {
  const std::int64_t rest = value % positive;
  return rest < 0 ? rest + positive : rest;
}

inline Term modulo(auto&& m, Term a, Term b) {
  if (divides_inline(a, b)) [[likely]]
    return small(floored_remainder(small_value(a), small_value(b)));
  return evaluate(m, "mod"_atom / 2, a, b);
}

inline Term floor_divide(auto&& m, Term a, Term b) {
  if (divides_inline(a, b) && signed_word(a) > 0) [[likely]]
    return small(small_value(a) / small_value(b));
  return evaluate(m, "div"_atom / 2, a, b);
}

/// (A * B + C) mod D, the step of hashes and random numbers, which makes no big integer on the way.
inline Term multiply_add_modulo(auto&& m, Term a, Term b, Term c, Term d) {
  if (both_small(a, b) && divides_inline(c, d)) [[likely]] {
    __extension__ using Wide = __int128;
    const Wide sum = Wide{small_value(a)} * small_value(b) + small_value(c);
    auto narrow = static_cast<std::int64_t>(sum);
    if (narrow != sum) narrow = static_cast<std::int64_t>(sum % small_value(d));
    return small(floored_remainder(narrow, small_value(d)));
  }
  return evaluate(m, "mod"_atom / 2, evaluate_sum(m, evaluate_product(m, a, b), c), d);
}

/// (A * B) mod D. Adding zero to any other product would lose the sign of -0.0.
inline Term multiply_modulo(auto&& m, Term a, Term b, Term d) {
  if (both_small(a, b)) [[likely]]
    return multiply_add_modulo(m, a, b, small(0), d);
  return evaluate(m, "mod"_atom / 2, evaluate_product(m, a, b), d);
}

inline Term shift_right(auto&& m, Term a, Term b) {
  if (both_small(a, b) && word(b) < word(small(64))) [[likely]]
    return small(small_value(a) >> small_value(b));
  return evaluate(m, ">>"_atom / 2, a, b);
}

inline Term shift_left(auto&& m, Term a, Term b) {
  if (both_small(a, b) && word(b) < word(small(64))) [[likely]] {
    const std::int64_t shifted = scaled_value(a) << small_value(b);
    if (shifted >> small_value(b) == scaled_value(a)) [[likely]]
      return from_scaled(shifted);
  }
  return evaluate(m, "<<"_atom / 2, a, b);
}

inline Term bit_and(auto&& m, Term a, Term b) {
  if (both_small(a, b)) [[likely]]
    return from_scaled(scaled_value(a) & scaled_value(b));
  return evaluate(m, "/\\"_atom / 2, a, b);
}

inline Term bit_or(auto&& m, Term a, Term b) {
  if (both_small(a, b)) [[likely]]
    return from_scaled(scaled_value(a) | scaled_value(b));
  return evaluate(m, "\\/"_atom / 2, a, b);
}

inline Term bit_xor(auto&& m, Term a, Term b) {
  if (both_small(a, b)) [[likely]]
    return from_scaled(scaled_value(a) ^ scaled_value(b));
  return evaluate(m, "xor"_atom / 2, a, b);
}

inline Term minimum(auto&& m, Term a, Term b) {
  if (both_small(a, b)) [[likely]]
    return signed_word(a) < signed_word(b) ? a : b;
  return evaluate(m, "min"_atom / 2, a, b);
}

inline Term maximum(auto&& m, Term a, Term b) {
  if (both_small(a, b)) [[likely]]
    return signed_word(a) < signed_word(b) ? b : a;
  return evaluate(m, "max"_atom / 2, a, b);
}

inline Term negate(auto&& m, Term a) {
  if (is_small(a) && a != small(smallest_small)) [[likely]]
    return from_scaled(-scaled_value(a));
  return evaluate(m, "-"_atom / 1, a);
}

inline Term absolute(auto&& m, Term a) {
  if (is_small(a) && a != small(smallest_small)) [[likely]]
    return signed_word(a) < 0 ? from_scaled(-scaled_value(a)) : a;
  return evaluate(m, "abs"_atom / 1, a);
}

// Comparisons by value.

inline bool is_less(auto&& m, Term a, Term b) {
  if (both_small(a, b)) [[likely]]
    return signed_word(a) < signed_word(b);
  return compare_values(m, a, b) == Ordering::less;
}

inline bool is_greater(auto&& m, Term a, Term b) {
  if (both_small(a, b)) [[likely]]
    return signed_word(a) > signed_word(b);
  return compare_values(m, a, b) == Ordering::greater;
}

inline bool is_at_most(auto&& m, Term a, Term b) {
  if (both_small(a, b)) [[likely]]
    return signed_word(a) <= signed_word(b);
  return compare_values(m, a, b) <= Ordering::equal;
}

inline bool is_at_least(auto&& m, Term a, Term b) {
  if (both_small(a, b)) [[likely]]
    return signed_word(a) >= signed_word(b);
  const Ordering order = compare_values(m, a, b);
  return order == Ordering::equal || order == Ordering::greater;
}

inline bool is_equal(auto&& m, Term a, Term b) {
  if (both_small(a, b)) [[likely]]
    return a == b;
  return compare_values(m, a, b) == Ordering::equal;
}

// An expression of floats is computed in doubles with no checks. Anything unusual on the way makes
// its result infinite or NaN, and it is then evaluated again by `evaluate_float`.

inline bool is_finite(double value) {
  return __builtin_expect(static_cast<long>(__builtin_isfinite(value)), 1) != 0;
}

inline double float_or_nan(Term term) {
  if (is_immediate_float(term)) return immediate_float_value(term);
  constexpr std::int64_t exact = std::int64_t{1} << 53;
  const bool converts = is_small(term) && -exact < small_value(term) && small_value(term) < exact;
  return converts ? static_cast<double>(small_value(term)) : __builtin_nan("");
}

}  // namespace hornc::detail
