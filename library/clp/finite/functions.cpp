// Propagation of Z = f(X, Y) for the functions that are not linear.
//
// Known operands are evaluated. Until then the bounds are narrowed, in exact arithmetic. Functions
// that are not monotonic are also tried on every pair of values, once those are few.
#include "library/clp/finite/solver.hpp"
#include "runtime/arithmetic/operations.hpp"

namespace hornc::detail::fd {
namespace {

constexpr Exact infinity = Exact::infinity();
constexpr Value most_trials = 1024;

Exact ceiling_root(Exact value, Exact degree) { return floor_root(value - 1, degree) + 1; }

struct Bounds {
  Exact low = infinity;
  Exact high = Exact::infinity(-1);

  [[nodiscard]] bool empty() const { return low > high; }
  [[nodiscard]] Bounds negated() const { return {-high, -low}; }
  [[nodiscard]] Bounds positive_part() const { return {std::max<Exact>(low, 1), high}; }
  [[nodiscard]] Exact least_magnitude() const { return std::max<Exact>({low, -high, 0}); }
  [[nodiscard]] Exact greatest_magnitude() const { return std::max(-low, high); }

  void include(Bounds other) {
    if (!other.empty()) *this = {std::min(low, other.low), std::max(high, other.high)};
  }

  /// Keeps the positive numbers D for which `slope * D` is at most `limit`.
  void keep_multiples_within(Exact slope, Exact limit) {
    if (limit == infinity || slope == -infinity) return;
    if (slope > 0) high = std::min(high, floor_quotient(limit, slope));
    if (slope < 0) low = std::max(low, ceiling_quotient(-limit, -slope));
    if (slope == 0 && limit < 0) *this = {};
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
  return {
      over_corners(product, factor, [](Exact a, Exact b) { return ceiling_quotient(a, b); }).low,
      over_corners(product, factor, [](Exact a, Exact b) { return floor_quotient(a, b); }).high};
}

/// The least or greatest dividend that gives a certain quotient, as a function of a positive
/// divisor.
struct Dividend {
  static Dividend least(Exact quotient, bool flooring) {
    return flooring || quotient > 0 ? Dividend{quotient, 0} : Dividend{quotient - 1, 1};
  }
  static Dividend greatest(Exact quotient, bool flooring) {
    return !flooring && quotient < 0 ? Dividend{quotient, 0} : Dividend{quotient + 1, -1};
  }

  [[nodiscard]] Exact at(Exact divisor) const { return capped_product(slope, divisor) + offset; }

  Exact slope;
  Exact offset;
};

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
      case word("^"_atom):
        return y_.is_fixed() && y_.min() > 0 ? fixed_power(solver_.exact(y_.min())) : power();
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
  [[nodiscard]] Bounds bounds_of(Variable variable) const {
    return {variable.least(solver_.m), variable.greatest(solver_.m)};
  }

  bool within(Variable variable, Bounds bounds) {
    return !bounds.empty() && solver_.within(variable, bounds.low, bounds.high);
  }

  /// Keeps a variable in either of two bounds, of which the first is the lower.
  bool within_either(Variable variable, Bounds lower, Bounds upper) {
    if (lower.empty() || upper.empty()) return within(variable, lower.empty() ? upper : lower);
    const Bounds own = bounds_of(variable);
    if (own.low > lower.high || own.high < upper.low)
      return within(variable, own.low > lower.high ? upper : lower);
    return solver_.restrict(variable,
                            ExactDomain{{lower.low, lower.high}, {upper.low, upper.high}});
  }

  bool product() {
    const auto times = [](Exact a, Exact b) { return capped_product(a, b); };
    if (!within(z_, over_corners(bounds_of(x_), bounds_of(y_), times))) return false;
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
    const Bounds z = bounds_of(z_);
    Bounds result;
    result.include(cofactors(z, bounds_of(other).positive_part()));
    result.include(cofactors(z.negated(), bounds_of(other).negated().positive_part()));
    return within(wanted, result);
  }

  bool fixed_power(Exact n) {
    const Bounds x = bounds_of(x_);
    const Bounds bases = n.is_odd() ? x : Bounds{x.least_magnitude(), x.greatest_magnitude()};
    if (!within(z_, {capped_power(bases.low, n), capped_power(bases.high, n)})) return false;
    const Bounds z = bounds_of(z_);
    const Bounds roots{z.low < 0 ? -floor_root(-z.low, n) : ceiling_root(z.low, n),
                       z.high < 0 ? -ceiling_root(-z.high, n) : floor_root(z.high, n)};
    if (n.is_odd()) return within(x_, roots);
    if (roots.low == 0) return within(x_, {-roots.high, roots.high});
    return within_either(x_, roots.negated(), roots);
  }

  bool power() {
    if (!x_.contains(1) && !x_.contains(-1) && !solver_.at_least(y_, 0)) return false;
    const Bounds x = bounds_of(x_);
    const Bounds y = bounds_of(y_);
    const Exact largest =
        capped_power(std::max<Exact>(x.greatest_magnitude(), 1), std::max<Exact>(y.high, 0));
    const Exact smallest = x.low > 0 ? capped_power(x.low, std::max<Exact>(y.low, 0)) : 0;
    if (!within(z_, {x.low < 0 ? -largest : smallest, largest})) return false;
    const Bounds z = bounds_of(z_);
    if (y.low > 0) {
      const Exact root = floor_root(z.greatest_magnitude(), y.low);
      if (!within(x_, {-root, root})) return false;
    }
    if (x.least_magnitude() < 2) return true;
    return within(y_, {floor_logarithm(z.least_magnitude() - 1, x.greatest_magnitude()) + 1,
                       floor_logarithm(z.greatest_magnitude(), x.least_magnitude())});
  }

  /// A negative divisor gives the quotient that its negation gives for the negated dividend.
  bool quotient(bool flooring) {
    const auto divide = [&](Exact a, Exact b) {
      return flooring ? floor_quotient(a, b) : truncated_quotient(a, b);
    };
    const Bounds positive = bounds_of(y_).positive_part();
    const Bounds negative = bounds_of(y_).negated().positive_part();
    Bounds z = over_corners(bounds_of(x_), positive, divide);
    z.include(over_corners(bounds_of(x_).negated(), negative, divide));
    if (!within(z_, z)) return false;

    const Dividend least = Dividend::least(z_.least(solver_.m), flooring);
    const Dividend greatest = Dividend::greatest(z_.greatest(solver_.m), flooring);
    const auto dividends = [&](Bounds divisor) {
      if (divisor.empty()) return divisor;
      return Bounds{std::min(least.at(divisor.low), least.at(divisor.high)),
                    std::max(greatest.at(divisor.low), greatest.at(divisor.high))};
    };
    Bounds x = dividends(positive);
    x.include(dividends(negative).negated());
    if (!within(x_, x)) return false;
    if (y_.is_fixed()) return true;

    const auto divisors = [&](Bounds dividend, Bounds divisor) {
      divisor.keep_multiples_within(least.slope, dividend.high - least.offset);
      divisor.keep_multiples_within(-greatest.slope, greatest.offset - dividend.low);
      return divisor;
    };
    x = bounds_of(x_);
    return within_either(y_, divisors(x.negated(), negative).negated(), divisors(x, positive));
  }

  bool modulo() {
    const Bounds y = bounds_of(y_);
    if (!within(z_, {std::min<Exact>(y.low + 1, 0), std::max<Exact>(y.high - 1, 0)})) return false;
    if (x_.min() >= 0 && y.low > 0 && !solver_.at_most(z_, x_.greatest(solver_.m))) return false;
    const Bounds z = bounds_of(z_);
    if (z.low > 0) return solver_.at_least(y_, z.low + 1);
    return z.high >= 0 || solver_.at_most(y_, z.high - 1);
  }

  bool remainder() {
    const Exact limit = bounds_of(y_).greatest_magnitude() - 1;
    const Bounds x = bounds_of(x_);
    if (!within(z_, {-limit, limit}) ||
        !within(z_, {std::min<Exact>(x.low, 0), std::max<Exact>(x.high, 0)}))
      return false;
    const Bounds z = bounds_of(z_);
    if (z.low <= 0 && z.high >= 0) return true;
    const Bounds above{z.least_magnitude() + 1, infinity};
    return within_either(y_, above.negated(), above) &&
           (z.low > 0 ? solver_.at_least(x_, z.low) : solver_.at_most(x_, z.high));
  }

  /// X differs from Z by a multiple of Y.
  bool congruence() {
    const Bounds x = bounds_of(x_);
    const Bounds y = bounds_of(y_);
    const Bounds z = bounds_of(z_);
    if (y.low != y.high) {
      const Bounds multiple{x.low - z.high, x.high - z.low};
      const Exact limit = multiple.greatest_magnitude();
      return multiple.least_magnitude() == 0 || within(y_, {-limit, limit});
    }
    if (z.low != z.high) return true;
    const Exact step = y.low.magnitude();
    return within(x_, {z.low + ceiling_quotient(x.low - z.low, step) * step,
                       z.low + floor_quotient(x.high - z.low, step) * step});
  }

  bool absolute() {
    const auto mirror = [&](Variable to, auto domain) {
      const auto other = negation(domain);
      domain.insert(domain.end(), other.begin(), other.end());
      normalize(domain);
      return solver_.restrict(to, domain);
    };
    const auto carry = [&](Variable from, Variable to) {
      return from.is_finite() ? mirror(to, from.domain())
                              : mirror(to, from.exact_domain(solver_.m));
    };
    return solver_.at_least(z_, 0) && carry(x_, z_) && carry(z_, x_);
  }

  /// The maximum, or with a negative sign the minimum.
  bool extremum(int sign) {
    const auto turned = [&](Bounds bounds) { return sign > 0 ? bounds : bounds.negated(); };
    const Bounds x = turned(bounds_of(x_));
    const Bounds y = turned(bounds_of(y_));
    if (!within(z_, turned({std::max(x.low, y.low), std::max(x.high, y.high)}))) return false;
    const Bounds z = turned(bounds_of(z_));
    return within(x_, turned({y.high < z.low ? z.low : -infinity, z.high})) &&
           within(y_, turned({x.high < z.low ? z.low : -infinity, z.high}));
  }

  /// Keeps only the values that take part in a solution.
  bool try_values() {
    if (Wide{x_.size()} * (x_ == y_ ? 1 : y_.size()) > most_trials) return true;
    if ((name_ == "<<"_atom && y_.max() > most_trials) ||
        (name_ == ">>"_atom && y_.min() < -most_trials))
      return true;
    Machine& m = solver_.m;
    Support xs;
    Support ys;
    Support zs;
    const auto attempt = [&](Value x, Value y) {
      const Term z = apply_function(m, name_, small(x), small(y));
      if (z == Term::none || !z_.admits(m, z)) return;
      xs.add(m, small(x));
      ys.add(m, small(y));
      zs.add(m, z);
    };
    x_.for_each_value([&](Value x) {
      if (x_ == y_) return attempt(x, x);
      y_.for_each_value([&](Value y) { attempt(x, y); });
    });
    return xs.impose(solver_, x_) && ys.impose(solver_, y_) && zs.impose(solver_, z_);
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
