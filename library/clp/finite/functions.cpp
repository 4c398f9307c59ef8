// Propagation of Z = f(X, Y) for the functions that are not linear.
//
// Known operands are evaluated exactly. Until then the bounds are narrowed in 128 bits, where a
// number far beyond every product of two bounds stands for infinity. Functions that are not
// monotonic are also tried on every pair of values, once those are few.
#include "library/clp/finite/solver.hpp"
#include "runtime/arithmetic/operations.hpp"

namespace hornc::detail::fd {
namespace {

constexpr Wide infinity = Wide{1} << 124;
constexpr Value most_trials = 1024;

Wide magnitude(Wide value) { return value < 0 ? -value : value; }
Wide ceiling_divide(Wide a, Wide b) { return -floor_divide(-a, b); }

Wide times(Wide a, Wide b) {
  constexpr Wide finite = Wide{1} << 62;
  if (a == 0 || b == 0) return 0;
  if (magnitude(a) < finite && magnitude(b) < finite) return a * b;
  return (a < 0) == (b < 0) ? infinity : -infinity;
}

/// Takes an exponent of at least zero. A result that is huge may come out as infinity.
Wide raised(Wide base, Wide exponent) {
  if (exponent == 0) return 1;
  if (magnitude(base) <= 1) return exponent % 2 == 0 ? base * base : base;
  Wide result = 1;
  for (Wide i = 0; i < exponent && result < infinity; ++i) result = times(result, magnitude(base));
  return base < 0 && exponent % 2 == 1 ? -result : result;
}

/// The greatest natural number for which an ascending function is at most `limit`; -1 if none is.
template <class Function>
Wide greatest_within(Wide limit, Function function) {
  if (limit >= infinity) return infinity;
  Wide low = -1;
  for (Wide high = limit + 1; high - low > 1;) {
    const Wide middle = (low + high) / 2;
    (function(middle) <= limit ? low : high) = middle;
  }
  return low;
}

Wide floor_root(Wide value, Wide degree) {
  return greatest_within(value, [&](Wide base) { return raised(base, degree); });
}
Wide ceiling_root(Wide value, Wide degree) { return floor_root(value - 1, degree) + 1; }

struct Bounds {
  Wide low = infinity;
  Wide high = -infinity;

  static Bounds of(Variable x) {
    return {x.min() == inf ? -infinity : x.min(), x.max() == sup ? infinity : x.max()};
  }

  [[nodiscard]] bool empty() const { return low > high; }
  [[nodiscard]] Bounds negated() const { return {-high, -low}; }
  [[nodiscard]] Bounds positive_part() const { return {std::max<Wide>(low, 1), high}; }
  [[nodiscard]] Wide least_magnitude() const { return std::max<Wide>({low, -high, 0}); }
  [[nodiscard]] Wide greatest_magnitude() const { return std::max(-low, high); }

  void include(Bounds other) {
    if (!other.empty()) *this = {std::min(low, other.low), std::max(high, other.high)};
  }
};

/// The bounds of a function that is monotonic in each operand.
template <class Function>
Bounds over_corners(Bounds a, Bounds b, Function function) {
  if (b.empty()) return {};
  const auto [low, high] = std::minmax({function(a.low, b.low), function(a.low, b.high),
                                        function(a.high, b.low), function(a.high, b.high)});
  return {low, high};
}

/// The integers that some positive factor takes into the product.
Bounds cofactors(Bounds product, Bounds factor) {
  return {over_corners(product, factor, ceiling_divide).low,
          over_corners(product, factor, floor_divide<Wide>).high};
}

class Function {
 public:
  Function(Solver& solver, Propagator propagator)
      : solver_(solver),
        name_(propagator[0]),
        x_(propagator.variable(1)),
        y_(propagator.variable(2)),
        z_(propagator.variable(3)) {}

  bool narrow() {
    switch (word(name_)) {
      case word("*"_atom): return x_ == y_ ? fixed_power(2) : product();
      case word("^"_atom): return y_.is_fixed() && y_.min() > 0 ? fixed_power(y_.min()) : power();
      case word("//"_atom): return solver_.remove(y_, 0) && quotient(false) && try_values();
      case word("div"_atom): return solver_.remove(y_, 0) && quotient(true) && try_values();
      case word("mod"_atom):
        return solver_.remove(y_, 0) && modulo() && congruence() && try_values();
      case word("rem"_atom):
        return solver_.remove(y_, 0) && remainder() && congruence() && try_values();
      case word("abs"_atom): return absolute();
      case word("max"_atom): return extremum(1);
      case word("min"_atom): return extremum(-1);
      case word("sign"_atom): return solver_.within(z_, -1, 1) && try_values();
      default: return try_values();
    }
  }

 private:
  bool within(Variable variable, Bounds bounds) {
    return !bounds.empty() && solver_.within(variable, bounds.low, bounds.high);
  }

  bool product() {
    if (!within(z_, over_corners(Bounds::of(x_), Bounds::of(y_), times))) return false;
    if (!z_.contains(0) && !(solver_.remove(x_, 0) && solver_.remove(y_, 0))) return false;
    return factor(x_, y_) && factor(y_, x_);
  }

  bool factor(Variable wanted, Variable other) {
    if (other.contains(0) && z_.contains(0)) return true;
    const Term dividend = z_.known_value();
    if (const Term divisor = other.known_value(); dividend != Term::none && divisor != Term::none) {
      return divisor != small(0) &&
             operation::remainder(solver_.m, dividend, divisor) == small(0) &&
             solver_.fix(wanted, operation::truncating_divide(solver_.m, dividend, divisor));
    }
    const Bounds z = Bounds::of(z_);
    Bounds result;
    result.include(cofactors(z, Bounds::of(other).positive_part()));
    result.include(cofactors(z.negated(), Bounds::of(other).negated().positive_part()));
    return within(wanted, result);
  }

  bool fixed_power(Wide n) {
    const Bounds x = Bounds::of(x_);
    const bool is_odd = n % 2 == 1;
    const Bounds bases = is_odd ? x : Bounds{x.least_magnitude(), x.greatest_magnitude()};
    if (!within(z_, {raised(bases.low, n), raised(bases.high, n)})) return false;
    const Bounds z = Bounds::of(z_);
    const Wide least = z.low < 0 ? -floor_root(-z.low, n) : ceiling_root(z.low, n);
    const Wide greatest = z.high < 0 ? -ceiling_root(-z.high, n) : floor_root(z.high, n);
    if (is_odd) return within(x_, {least, greatest});
    if (!within(x_, {-greatest, greatest})) return false;
    return least == 0 || solver_.restrict(x_, {{inf, -clamped(least)}, {clamped(least), sup}});
  }

  bool power() {
    if (!x_.contains(1) && !x_.contains(-1) && !solver_.at_least(y_, 0)) return false;
    const Bounds x = Bounds::of(x_);
    const Bounds y = Bounds::of(y_);
    const Wide largest =
        raised(std::max<Wide>(x.greatest_magnitude(), 1), std::max<Wide>(y.high, 0));
    const Wide smallest = x.low > 0 ? raised(x.low, std::max<Wide>(y.low, 0)) : 0;
    if (!within(z_, {x.low < 0 ? -largest : smallest, largest})) return false;
    const Bounds z = Bounds::of(z_);
    if (y.low > 0) {
      const Wide root = floor_root(z.greatest_magnitude(), y.low);
      if (!within(x_, {-root, root})) return false;
    }
    if (x.least_magnitude() < 2) return true;
    const auto logarithm = [](Wide value, Wide base) {
      return greatest_within(value, [&](Wide exponent) { return raised(base, exponent); });
    };
    return within(y_, {logarithm(z.least_magnitude() - 1, x.greatest_magnitude()) + 1,
                       logarithm(z.greatest_magnitude(), x.least_magnitude())});
  }

  bool quotient(bool flooring) {
    const auto divide = [&](Wide a, Wide b) { return flooring ? floor_divide(a, b) : a / b; };
    const Bounds y = Bounds::of(y_);
    Bounds z = over_corners(Bounds::of(x_), y.positive_part(), divide);
    z.include(over_corners(Bounds::of(x_).negated(), y.negated().positive_part(), divide));
    if (!within(z_, z)) return false;
    z = Bounds::of(z_);
    const auto dividends = [&](Bounds divisor) {
      const auto least = [&](Wide q, Wide d) {
        return flooring || q > 0 ? times(q, d) : times(q - 1, d) + 1;
      };
      const auto greatest = [&](Wide q, Wide d) {
        return !flooring && q < 0 ? times(q, d) : times(q + 1, d) - 1;
      };
      return Bounds{over_corners(z, divisor, least).low, over_corners(z, divisor, greatest).high};
    };
    Bounds x = dividends(y.positive_part());
    x.include(dividends(y.negated().positive_part()).negated());
    return within(x_, x);
  }

  bool modulo() {
    const Bounds y = Bounds::of(y_);
    if (!within(z_, {std::min<Wide>(y.low + 1, 0), std::max<Wide>(y.high - 1, 0)})) return false;
    if (x_.min() >= 0 && y.low > 0 && !solver_.at_most(z_, x_.max())) return false;
    if (z_.min() > 0) return solver_.at_least(y_, z_.min() + 1);
    return z_.max() >= 0 || solver_.at_most(y_, z_.max() - 1);
  }

  bool remainder() {
    const Wide limit = Bounds::of(y_).greatest_magnitude() - 1;
    if (!within(z_, {-limit, limit}) ||
        !within(z_, {std::min<Value>(x_.min(), 0), std::max<Value>(x_.max(), 0)}))
      return false;
    if (z_.min() > 0) return solver_.at_least(x_, z_.min());
    return z_.max() >= 0 || solver_.at_most(x_, z_.max());
  }

  /// Moves the bounds of X to values that differ from Z by a multiple of Y.
  bool congruence() {
    if (!y_.is_fixed() || !z_.is_fixed()) return true;
    const Wide step = magnitude(y_.min());
    const Wide z = z_.min();
    const Bounds x = Bounds::of(x_);
    return within(x_, {z + ceiling_divide(x.low - z, step) * step,
                       z + floor_divide(x.high - z, step) * step});
  }

  bool absolute() {
    const auto mirrored = [](Domain domain) {
      const Domain other = negation(domain);
      domain.insert(domain.end(), other.begin(), other.end());
      normalize(domain);
      return domain;
    };
    return solver_.at_least(z_, 0) && solver_.restrict(z_, mirrored(x_.domain())) &&
           solver_.restrict(x_, mirrored(z_.domain()));
  }

  /// The maximum, or with a negative sign the minimum.
  bool extremum(int sign) {
    const auto turned = [&](Bounds bounds) { return sign > 0 ? bounds : bounds.negated(); };
    const Bounds x = turned(Bounds::of(x_));
    const Bounds y = turned(Bounds::of(y_));
    if (!within(z_, turned({std::max(x.low, y.low), std::max(x.high, y.high)}))) return false;
    const Bounds z = turned(Bounds::of(z_));
    return within(x_, turned({y.high < z.low ? z.low : -infinity, z.high})) &&
           within(y_, turned({x.high < z.low ? z.low : -infinity, z.high}));
  }

  /// Keeps only the values that take part in a solution.
  bool try_values() {
    if (Wide{x_.size()} * (x_ == y_ ? 1 : y_.size()) > most_trials) return true;
    if ((name_ == "<<"_atom && y_.max() > most_trials) ||
        (name_ == ">>"_atom && y_.min() < -most_trials))
      return true;
    Domain xs;
    Domain ys;
    Domain zs;
    const auto attempt = [&](Value x, Value y) {
      const Term result = apply_function(solver_.m, name_, small(x), small(y));
      if (result == Term::none || !z_.contains(clamped(result))) return;
      const Value z = clamped(result);
      xs.push_back({x, x});
      ys.push_back({y, y});
      zs.push_back({z == -edge ? inf : z, z == edge ? sup : z});
    };
    x_.for_each_value([&](Value x) {
      if (x_ == y_) return attempt(x, x);
      y_.for_each_value([&](Value y) { attempt(x, y); });
    });
    for (Domain* const domain : {&xs, &ys, &zs}) normalize(*domain);
    return solver_.restrict(x_, xs) && solver_.restrict(y_, ys) && solver_.restrict(z_, zs);
  }

  Solver& solver_;
  Term name_;
  Variable x_;
  Variable y_;
  Variable z_;
};

}  // namespace

std::size_t function_arity(Term name) {
  for (const Term unary :
       {"abs"_atom, "sign"_atom, "\\"_atom, "msb"_atom, "lsb"_atom, "popcount"_atom}) {
    if (name == unary) return 1;
  }
  for (const Term binary :
       {"*"_atom, "//"_atom, "div"_atom, "mod"_atom, "rem"_atom, "^"_atom, "min"_atom, "max"_atom,
        "/\\"_atom, "\\/"_atom, "xor"_atom, "<<"_atom, ">>"_atom}) {
    if (name == binary) return 2;
  }
  return 0;
}

Term apply_function(Machine& m, Term name, Term a, Term b) {
  bool defined = true;
  switch (word(name)) {
    case word("*"_atom): return operation::multiply(m, a, b);
    case word("//"_atom):
    case word("div"_atom):
    case word("mod"_atom):
    case word("rem"_atom): defined = b != small(0); break;
    case word("^"_atom): defined = clamped(b) >= 0 || std::abs(clamped(a)) == 1; break;
    case word("msb"_atom):
    case word("lsb"_atom): defined = clamped(a) > 0; break;
    case word("popcount"_atom): defined = clamped(a) >= 0; break;
    default: break;
  }
  if (!defined) return Term::none;
  return function_arity(name) == 1 ? evaluate(m, name / 1, a) : evaluate(m, name / 2, a, b);
}

bool propagate_function(Solver& solver, Propagator propagator) {
  const Term x = propagator.variable(1).known_value();
  const Term y = propagator.variable(2).known_value();
  if (x == Term::none || y == Term::none) return Function(solver, propagator).narrow();
  const Term z = apply_function(solver.m, propagator[0], x, y);
  return z != Term::none && solver.retire(propagator) && solver.fix(propagator.variable(3), z);
}

}  // namespace hornc::detail::fd
