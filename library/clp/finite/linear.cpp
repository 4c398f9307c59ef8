// Propagation of linear constraints on the bounds of their variables.
//
// A bounded constraint works in 64 bits. Any other works in exact arithmetic, counting infinite
// bounds apart.
#include "library/clp/finite/linear.hpp"

#include <optional>

#include "library/clp/finite/solver.hpp"
#include "runtime/arithmetic/operations.hpp"

namespace hornc::detail::fd {
namespace {

/// The relation to enforce, unless the constraint is reified and its truth is still open.
std::optional<Relation> required_relation(const Linear& linear) {
  if (!linear.is_reified()) return linear.relation();
  if (!linear.truth().is_fixed()) return std::nullopt;
  return linear.truth().min() == 1 ? linear.relation() : negated(linear.relation());
}

/// Records that a relation has turned out to hold or not.
bool conclude(Solver& solver, const Linear& linear, Relation relation, bool result) {
  const bool truth = result == (relation == linear.relation());
  if (!linear.is_reified()) return truth && solver.retire(linear.propagator);
  return solver.retire(linear.propagator) && solver.fix(linear.truth(), small(truth ? 1 : 0));
}

bool is_equality(Relation relation) {
  return relation == Relation::equal || relation == Relation::different;
}

/// What the sign of the sum can be.
struct Signs {
  bool at_most_zero;
  bool at_least_zero;
  bool above_zero;
};

/// Concludes the constraint if the bounds of its sum decide it.
std::optional<bool> conclude_by_bounds(Solver& solver, const Linear& linear, Signs possible) {
  if (is_equality(linear.relation())) {
    if (possible.at_most_zero && possible.at_least_zero) return std::nullopt;
    return conclude(solver, linear, Relation::equal, false);
  }
  if (possible.at_most_zero && possible.above_zero) return std::nullopt;
  return conclude(solver, linear, Relation::at_most, possible.at_most_zero);
}

// Bounded constraints.

/// The least and greatest sum, and which terms are not fixed.
struct Extent {
  explicit Extent(const Linear& linear) : low(linear.constant()), high(low) {
    for (std::size_t i = 0; i < linear.size; ++i) {
      const Variable x = linear.variable(i);
      const Value a = linear.coefficient(i) * x.min();
      const Value b = linear.coefficient(i) * x.max();
      low += std::min(a, b);
      high += std::max(a, b);
      widest = std::max(widest, std::abs(b - a));
      open += a != b ? 1 : 0;
      last_open = a != b ? i : last_open;
    }
  }

  Value low;
  Value high;
  Value widest = 0;  // the largest difference that one term can make
  std::size_t open = 0;
  std::size_t last_open = 0;
};

/// Keeps a term within `slack` of its least value, or with a negated coefficient of its greatest.
bool limit_term(Solver& solver, Value coefficient, Variable x, Value slack) {
  if (coefficient > 0) return solver.lower_max(x, x.min() + slack / coefficient);
  return solver.raise_min(x, x.max() - slack / -coefficient);
}

bool limit_terms(Solver& solver, const Linear& linear, Value sign, Value slack) {
  for (std::size_t i = 0; i < linear.size; ++i) {
    const Value coefficient = sign * linear.coefficient(i);
    const Variable x = linear.variable(i);
    if (std::abs(coefficient) * (x.max() - x.min()) > slack &&
        !limit_term(solver, coefficient, x, slack))
      return false;
  }
  return true;
}

bool equate_bounds(Solver& solver, const Linear& linear, Extent sum) {
  while (sum.widest > std::min(-sum.low, sum.high)) {
    interruption_point(solver.m);
    sum.widest = 0;
    for (std::size_t i = 0; i < linear.size; ++i) {
      const Value coefficient = linear.coefficient(i);
      const Variable x = linear.variable(i);
      const auto span = [&] { return std::abs(coefficient) * (x.max() - x.min()); };
      if (const Value before = span(); before > -sum.low) {
        if (!limit_term(solver, coefficient, x, -sum.low)) return false;
        sum.high -= before - span();
        if (sum.high < 0) return false;
      }
      if (const Value before = span(); before > sum.high) {
        if (!limit_term(solver, -coefficient, x, sum.high)) return false;
        sum.low += before - span();
        if (sum.low > 0) return false;
      }
      sum.widest = std::max(sum.widest, span());
    }
  }
  return true;
}

/// Carries the holes of one variable of a unit pair over to the other.
bool share_holes(Solver& solver, const Linear& linear, std::size_t from, std::size_t to) {
  if (!linear.variable(from).may_have_holes()) return true;
  Domain image = linear.variable(from).domain();
  if (linear.coefficient(from) == linear.coefficient(to)) image = negation(image);
  const Value shift = -linear.constant() * linear.coefficient(to);
  for (Interval& interval : image) interval = {interval.low + shift, interval.high + shift};
  return solver.restrict(linear.variable(to), image);
}

/// An equality or its negation with one open term, which at most one value makes zero.
bool solve_last_term(Solver& solver, const Linear& linear, const Extent& sum) {
  const Value coefficient = linear.coefficient(sum.last_open);
  const Variable x = linear.variable(sum.last_open);
  const Value rest = sum.low - coefficient * (coefficient > 0 ? x.min() : x.max());
  const Value root = -rest / coefficient;
  if (rest % coefficient != 0 || !x.contains(root))
    return conclude(solver, linear, Relation::equal, false);
  const std::optional<Relation> relation = required_relation(linear);
  if (!relation) return true;
  return solver.retire(linear.propagator) &&
         (relation == Relation::equal ? solver.fix(x, small(root)) : solver.remove(x, root));
}

// Other constraints.

/// The bound of a variable at which a term with this coefficient is least.
Exact lowering_bound(Machine& m, Variable x, Exact coefficient) {
  return coefficient > 0 ? x.least(m) : x.greatest(m);
}

/// The least value of the sum times a sign: its finite part, and how many terms have no least
/// value.
struct Least {
  Least(const Solver& solver, const Linear& linear, Value sign)
      : finite(solver.exact(sign * linear.constant())) {
    for (std::size_t i = 0; i < linear.size; ++i) {
      const Exact coefficient = solver.exact(sign * linear.coefficient(i));
      const Exact bound = lowering_bound(solver.m, linear.variable(i), coefficient);
      if (bound.is_infinite()) {
        ++unbounded;
      } else {
        finite = finite + coefficient * bound;
      }
    }
  }

  [[nodiscard]] bool can_be_at_most(Exact value) const { return unbounded > 0 || finite <= value; }

  Exact finite;
  std::size_t unbounded = 0;
};

/// Keeps a coefficient times a variable at or below `room`.
bool limit_product(Solver& solver, Exact coefficient, Variable x, Exact room) {
  return coefficient > 0 ? solver.at_most(x, floor_quotient(room, coefficient))
                         : solver.at_least(x, -floor_quotient(room, -coefficient));
}

/// Keeps the sum times a sign at or below `limit`.
bool limit_sum(Solver& solver, const Linear& linear, Value sign, Exact limit) {
  const Least least(solver, linear, sign);
  for (std::size_t i = 0; i < linear.size && least.unbounded <= 1; ++i) {
    const Exact coefficient = solver.exact(sign * linear.coefficient(i));
    const Variable x = linear.variable(i);
    const Exact bound = lowering_bound(solver.m, x, coefficient);
    if (bound.is_infinite() != (least.unbounded == 1)) continue;
    const Exact room = limit - least.finite + (least.unbounded == 1 ? 0 : coefficient * bound);
    if (!limit_product(solver, coefficient, x, room)) return false;
  }
  return true;
}

/// Enforces a relation between `coefficient * x + rest` and zero.
bool solve_exactly(Solver& solver, const Linear& linear, std::size_t index, Exact rest) {
  const Exact coefficient = solver.exact(linear.coefficient(index));
  const Variable x = linear.variable(index);
  const std::optional<Relation> relation = required_relation(linear);
  if (is_equality(linear.relation())) {
    const Exact root = truncated_quotient(-rest, coefficient);
    if (root * coefficient != -rest || !x.admits(solver.m, root.term()))
      return conclude(solver, linear, Relation::equal, false);
    if (!relation) return true;
    return solver.retire(linear.propagator) &&
           (relation == Relation::equal ? solver.fix(x, root.term())
                                        : solver.exclude(x, root.term()));
  }
  if (!relation) return true;
  return solver.retire(linear.propagator) &&
         (relation == Relation::at_most ? limit_product(solver, coefficient, x, -rest)
                                        : limit_product(solver, -coefficient, x, rest - 1));
}

/// The constant plus the terms whose variables are known.
Term known_part(Machine& m, const Linear& linear) {
  Term sum = small(linear.constant());
  for (std::size_t i = 0; i < linear.size; ++i) {
    const Term value = linear.variable(i).known_value();
    if (value == Term::none) continue;
    sum = operation::add(m, sum, operation::multiply(m, small(linear.coefficient(i)), value));
  }
  return sum;
}

}  // namespace

bool Linear::is_bounded() const {
  Wide magnitude = std::abs(constant());
  for (std::size_t i = 0; i < size; ++i) {
    magnitude += Wide{std::abs(coefficient(i))} * std::max(-variable(i).min(), variable(i).max());
  }
  return magnitude < edge / 4;
}

void Linear::combine_terms_of(Solver& solver, Variable x) const {
  const auto cancel = [&](Term* term) {
    assign(solver.m, term, small(1));
    assign(solver.m, term + 1, solver.variable_for(small(0)).state());
  };
  Term* first = nullptr;
  for (std::size_t i = 0; i < size; ++i) {
    Term* const term = &propagator[first_term + 2 * i];
    if (variable(i) != x) continue;
    if (first == nullptr) {
      first = term;
      continue;
    }
    assign(solver.m, first, small(small_value(*first) + coefficient(i)));
    cancel(term);
  }
  if (first != nullptr && *first == small(0)) cancel(first);
}

bool propagate_bounded_linear(Solver& solver, Propagator propagator) {
  const Linear linear(propagator);
  const Extent sum(linear);
  const Signs possible{sum.low <= 0, sum.high >= 0, sum.high > 0};
  if (const auto consistent = conclude_by_bounds(solver, linear, possible)) return *consistent;
  if (is_equality(linear.relation()) && sum.open <= 1) {
    return sum.open == 0 ? conclude(solver, linear, Relation::equal, true)
                         : solve_last_term(solver, linear, sum);
  }
  switch (required_relation(linear).value_or(Relation::different)) {
    case Relation::different: return true;
    case Relation::at_most:
      return sum.widest <= -sum.low || limit_terms(solver, linear, 1, -sum.low);
    case Relation::above:
      return sum.widest < sum.high || limit_terms(solver, linear, -1, sum.high - 1);
    default:
      return equate_bounds(solver, linear, sum) &&
             (!linear.is_unit_pair() ||
              (share_holes(solver, linear, 0, 1) && share_holes(solver, linear, 1, 0)));
  }
}

bool propagate_linear(Solver& solver, Propagator propagator) {
  const Linear linear(propagator);
  if (linear.is_bounded()) {
    propagator.become(solver.m, Kind::bounded_linear);
    return propagate_bounded_linear(solver, propagator);
  }
  std::size_t unknown = 0;
  std::size_t last_unknown = 0;
  for (std::size_t i = 0; i < linear.size; ++i) {
    if (linear.variable(i).known_value() != Term::none) continue;
    ++unknown;
    last_unknown = i;
  }
  if (unknown == 0) {
    const int sign = sign_of_rational(known_part(solver.m, linear));
    return conclude(solver, linear, linear.relation(), holds(linear.relation(), sign));
  }
  const Least of_negation(solver, linear, -1);
  const Signs possible{Least(solver, linear, 1).can_be_at_most(0), of_negation.can_be_at_most(0),
                       of_negation.can_be_at_most(-1)};
  if (const auto consistent = conclude_by_bounds(solver, linear, possible)) return *consistent;
  if (unknown == 1)
    return solve_exactly(solver, linear, last_unknown, {solver.m, known_part(solver.m, linear)});
  switch (required_relation(linear).value_or(Relation::different)) {
    case Relation::different: return true;
    case Relation::at_most: return limit_sum(solver, linear, 1, 0);
    case Relation::above: return limit_sum(solver, linear, -1, -1);
    default: return limit_sum(solver, linear, 1, 0) && limit_sum(solver, linear, -1, 0);
  }
}

}  // namespace hornc::detail::fd
