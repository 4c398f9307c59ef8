// The table of evaluables, with those that are thin covers over the C library.
#include "runtime/arithmetic/evaluables.hpp"

#include <array>
#include <ctime>
#include <limits>
#include <numbers>

#include "runtime/arithmetic/operations.hpp"
#include "runtime/arithmetic/random.hpp"

namespace hornc::detail {
namespace {

using Limits = std::numeric_limits<double>;
namespace op = operation;

// Constants.

Term pi(Machine& m) { return make_float(m, std::numbers::pi); }
Term euler(Machine& m) { return make_float(m, std::numbers::e); }
Term infinity(Machine& m) { return make_float(m, Limits::infinity()); }
Term not_a_number(Machine& m) { return make_float(m, Limits::quiet_NaN()); }
Term epsilon(Machine& m) { return make_float(m, Limits::epsilon()); }

template <std::int64_t Value>
Term integer_constant(Machine& m) {
  return integer_result(m, Value);
}

Term cpu_time(Machine& m) {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return make_float(m, static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) / 1e9);
}
Term real_time(Machine& /*m*/) { return small(std::time(nullptr)); }
Term random_float(Machine& m) { return make_float(m, service<RandomSource>(m).fraction()); }

Term random_integer(Machine& m, Term bound) {
  require_positive(m, bound);
  return service<RandomSource>(m).below(m, bound);
}

Term identity(Machine& /*m*/, Term a) { return a; }

// Functions of floats. Outside its domain each gives a NaN, which becomes the error `undefined`.

template <double (*Function)(double)>
Term of_float(Machine& m, Term a) {
  const double x = to_float(m, a);
  return float_result(m, Function(x), x);
}

template <double (*Function)(double, double)>
Term of_floats(Machine& m, Term a, Term b) {
  const double x = to_float(m, a);
  const double y = to_float(m, b);
  return float_result(m, Function(x, y), x, y);
}

double cotangent(double x) { return x == 0 ? Limits::quiet_NaN() : 1 / std::tan(x); }
double arc_cotangent(double x) { return std::atan(1 / x); }
double area_cotangent(double x) { return std::atanh(1 / x); }

/// `lgamma` would write to a global variable.
double log_gamma(double x) {
  int sign = 0;
  return lgamma_r(x, &sign);
}

/// Also of an integer that is too large for a float.
template <double (*Logarithm)(double)>
Term logarithm(Machine& m, Term a) {
  if (is_box(a, BoxKind::positive_integer) && std::isinf(nearest_float(a))) {
    long exponent = 0;
    const double fraction = mpz_get_d_2exp(&exponent, IntegerView(a));
    return make_float(m, Logarithm(fraction) + static_cast<double>(exponent) * Logarithm(2));
  }
  const double x = to_float(m, a);
  if (x <= 0) return float_exception(m, "undefined"_atom, Logarithm(x));
  return float_result(m, Logarithm(x), x);
}

Term logarithm_in_base(Machine& m, Term base, Term a) {
  const Term divisor = logarithm<std::log>(m, base);
  return op::divide(m, logarithm<std::log>(m, a), divisor);
}

Term angle(Machine& m, Term y, Term x) {
  if (to_float(m, y) == 0 && to_float(m, x) == 0 && !in_swi_dialect(m)) {
    arithmetic_error(m, "undefined"_atom);
  }
  return of_floats<std::atan2>(m, y, x);
}

Term compare_exactly(Machine& m, Term a, Term b) {
  const Ordering order = op::compare_exactly(a, b);
  if (order == Ordering::unordered) arithmetic_error(m, "undefined"_atom);
  return small(static_cast<int>(order));
}

// Rows.

template <Term (*Function)(Machine&)>
constexpr Evaluable nullary(std::string_view name, ResultClass result) {
  return {name, 0, result, result, false, [](Machine& m, Term, Term) { return Function(m); }};
}

template <Term (*Function)(Machine&, Term)>
constexpr Evaluable unary(std::string_view name, ResultClass result) {
  return {name, 1, result, result, false, [](Machine& m, Term a, Term) { return Function(m, a); }};
}

template <Term (*Function)(Machine&, Term, Term)>
constexpr Evaluable binary(std::string_view name, ResultClass result) {
  return {name, 2, result, result, false, Function};
}

constexpr Evaluable in_swi(ResultClass result, Evaluable row) {
  row.swi_result = result;
  return row;
}

constexpr Evaluable varying(Evaluable row) {
  row.is_volatile = true;
  return row;
}

using enum ResultClass;

constexpr std::array evaluables{
    binary<op::add>("+", widest),
    binary<op::subtract>("-", widest),
    binary<op::multiply>("*", widest),
    in_swi(float_if_any, binary<op::divide>("/", floating)),
    in_swi(float_if_any, binary<op::float_power>("**", floating)),
    in_swi(float_if_any, binary<op::power>("^", widest)),
    unary<op::negate>("-", widest),
    unary<identity>("+", operand),
    unary<identity>("eval", operand),
    unary<identity>("$nullary", operand),
    unary<op::absolute>("abs", widest),
    unary<op::sign>("sign", widest),
    binary<op::minimum>("min", operand),
    binary<op::maximum>("max", operand),
    binary<op::add>("plus", widest),
    binary<compare_exactly>("cmpr", integer),

    binary<op::truncating_divide>("//", integer),
    binary<op::flooring_divide>("div", integer),
    binary<op::remainder>("rem", integer),
    binary<op::modulo>("mod", integer),
    binary<op::greatest_common_divisor>("gcd", integer),
    binary<op::least_common_multiple>("lcm", integer),
    unary<op::successor>("succ", integer),
    binary<op::bitwise_and>("/\\", integer),
    binary<op::bitwise_or>("\\/", integer),
    binary<op::bitwise_xor>("xor", integer),
    unary<op::complement>("\\", integer),
    binary<op::shift_left>("<<", integer),
    binary<op::shift_right>(">>", integer),
    unary<op::most_significant_bit>("msb", integer),
    unary<op::least_significant_bit>("lsb", integer),
    unary<op::population_count>("popcount", integer),
    binary<op::get_bit>("getbit", integer),

    unary<op::as_float>("float", floating),
    unary<op::round>("integer", integer),
    unary<op::round>("round", integer),
    unary<op::truncate>("truncate", integer),
    unary<op::truncate>("trunc", integer),
    unary<op::floor>("floor", integer),
    unary<op::ceiling>("ceiling", integer),
    unary<op::ceiling>("ceil", integer),
    in_swi(widest, unary<op::integer_part>("float_integer_part", floating)),
    in_swi(widest, unary<op::fractional_part>("float_fractional_part", floating)),
    unary<op::rational>("rational", number),
    unary<op::rationalize>("rationalize", number),
    binary<op::rational_divide>("rdiv", number),
    unary<op::numerator>("numerator", integer),
    unary<op::denominator>("denominator", integer),

    unary<of_float<std::sqrt>>("sqrt", floating),
    unary<of_float<std::exp>>("exp", floating),
    unary<logarithm<std::log>>("log", floating),
    unary<logarithm<std::log2>>("log2", floating),
    unary<logarithm<std::log10>>("log10", floating),
    binary<logarithm_in_base>("log", floating),
    unary<of_float<std::sin>>("sin", floating),
    unary<of_float<std::cos>>("cos", floating),
    unary<of_float<std::tan>>("tan", floating),
    unary<of_float<cotangent>>("cot", floating),
    unary<of_float<std::asin>>("asin", floating),
    unary<of_float<std::acos>>("acos", floating),
    unary<of_float<std::atan>>("atan", floating),
    unary<of_float<arc_cotangent>>("acot", floating),
    binary<angle>("atan2", floating),
    binary<angle>("atan", floating),
    unary<of_float<std::sinh>>("sinh", floating),
    unary<of_float<std::cosh>>("cosh", floating),
    unary<of_float<std::tanh>>("tanh", floating),
    unary<of_float<std::asinh>>("asinh", floating),
    unary<of_float<std::acosh>>("acosh", floating),
    unary<of_float<std::atanh>>("atanh", floating),
    unary<of_float<area_cotangent>>("acoth", floating),
    unary<of_float<std::erf>>("erf", floating),
    unary<of_float<std::erfc>>("erfc", floating),
    unary<of_float<log_gamma>>("lgamma", floating),
    binary<of_floats<std::copysign>>("copysign", floating),
    binary<of_floats<std::nextafter>>("nexttoward", floating),

    nullary<pi>("pi", floating),
    nullary<euler>("e", floating),
    nullary<infinity>("inf", floating),
    nullary<infinity>("infinite", floating),
    nullary<not_a_number>("nan", floating),
    nullary<epsilon>("epsilon", floating),
    nullary<integer_constant<largest_small>>("max_tagged_integer", integer),
    nullary<integer_constant<smallest_small>>("min_tagged_integer", integer),
    nullary<integer_constant<INT64_MAX>>("max_integer", integer),
    nullary<integer_constant<INT64_MIN>>("min_integer", integer),
    varying(unary<random_integer>("random", integer)),
    varying(nullary<random_float>("random_float", floating)),
    varying(nullary<random_float>("random", floating)),
    varying(nullary<cpu_time>("cputime", floating)),
    varying(nullary<real_time>("realtime", integer)),
};

/// An open-addressed hash table from functors to rows, built by the C++ compiler.
class Index {
 public:
  consteval Index() {
    for (std::size_t row = 0; row < evaluables.size(); ++row) {
      const std::string_view name = evaluables[row].name;
      const Functor functor = natural_atom(name.data(), name.size()) / evaluables[row].arity;
      const std::size_t slot = slot_for(functor);
      functors_[slot] = functor;
      rows_[slot] = static_cast<std::uint8_t>(row);
    }
  }

  [[nodiscard]] const Evaluable* find(Functor functor) const {
    const std::size_t slot = slot_for(functor);
    return functors_[slot] == functor ? &evaluables[rows_[slot]] : nullptr;
  }

 private:
  static constexpr std::size_t size = 256;

  [[nodiscard]] constexpr std::size_t slot_for(Functor functor) const {
    std::size_t slot = hash_of_atom(as_cell(functor)) % size;
    while (functors_[slot] != functor && functors_[slot] != Functor{}) slot = (slot + 1) % size;
    return slot;
  }

  std::array<Functor, size> functors_{};
  std::array<std::uint8_t, size> rows_{};
};

constexpr Index by_functor;

}  // namespace

std::span<const Evaluable> all_evaluables() { return evaluables; }

const Evaluable* find_evaluable(Functor functor) { return by_functor.find(functor); }

const Evaluable* find_evaluable(std::string_view name, std::size_t arity) {
  if (arity >= large_arity) return nullptr;
  return by_functor.find(natural_atom(name.data(), name.size()) / arity);
}

}  // namespace hornc::detail
