// Changes of domains, the events that they cause, and the propagation loop.
#include "library/clp/finite/solver.hpp"

#include <iterator>

#include "runtime/attributes/attributes.hpp"
#include "runtime/core/terms.hpp"

namespace hornc::detail::fd {

Propagator Propagator::make(Machine& m, Kind kind, Term goal, std::size_t operands) {
  const Propagator propagator(allocate_compound(m, "$propagator"_atom, header + operands));
  propagator.cells_[1] = small(static_cast<Value>(kind));
  propagator.set_queued(false);
  propagator.cells_[3] = goal;
  return propagator;
}

Term Solver::state_of(Machine& m, Term variable) {
  const Term state = get_attribute(variable, module);
  if (state != Term::none && !has_functor(state, Variable::functor)) {
    type_error(m, "clpfd_attribute"_atom, state);
  }
  return state;
}

Variable Solver::variable_for(Term term) {
  term = deref(term);
  if (!is_variable(term)) {
    const Value value = clamped(must_be_integer(m, term));
    return Variable::make(m, term, value == -edge ? inf : value, value == edge ? sup : value);
  }
  if (const Term state = state_of(m, term); state != Term::none) return Variable(state);
  const Variable x = Variable::make(m, term, inf, sup);
  x[Variable::self] = put_attribute(m, term, module, x.state());
  return x;
}

/// The stamp of a state counts how often its bounds have moved in this run. They are trailed only
/// the first time. A domain that stays infinite could shrink for ever, as under X #> Y, Y #> X, so
/// it stops waking propagators when the count is full.
bool Solver::set_bounds(Variable x, Value min, Value max) {
  const Value moves = small_value(x[Variable::stamp]) - run_stamp_;
  if (moves < 0) {
    assign(m, &x[Variable::low], small(min));
    assign(m, &x[Variable::high], small(max));
    x[Variable::stamp] = small(run_stamp_);
  } else {
    x[Variable::low] = small(min);
    x[Variable::high] = small(max);
    if (!x.is_finite()) {
      if (moves == stamps_per_run - 1) return true;
      x[Variable::stamp] = small(run_stamp_ + moves + 1);
    }
  }
  wake(x[Variable::on_bounds]);
  wake(x[Variable::on_domain]);
  if (min != max) return (min < edge && max > -edge) || fix_last_huge_value(x);
  wake(x[Variable::on_value]);
  if (x[Variable::differences] != nil) fixed_.push_back(x);
  return bind_variable(x);
}

bool Solver::fix_last_huge_value(Variable x) {
  if (x[Variable::far] == nil) return true;
  const Exact least = x.least(m);
  return least != x.greatest(m) || fix(x, least.term());
}

/// A variable that has no other attribute is bound without a wakeup, which would have nothing to
/// do.
bool Solver::bind_variable(Variable x) {
  const Term variable = x.term();
  const Term value = x[Variable::low];
  if (variable == value) return true;
  if (is_attributed(variable)) {
    const Term attributes = deref(attributes_of(variable));
    if (argument(attributes, 2) == x.state() && argument(attributes, 3) == nil) {
      *cell_of(variable) = value;
      if (cell_of(variable) < m.old_heap) *m.trail++ = variable;
      return true;
    }
  }
  return unify(m, variable, value);
}

void Solver::wake_all(Variable x) {
  wake(x[Variable::on_value]);
  wake(x[Variable::on_bounds]);
  wake(x[Variable::on_domain]);
}

bool Solver::fix(Variable x, Term integer) {
  const Value value = clamped(integer);
  // The wakeup of this binding leads to `took_huge_value`.
  if (is_huge(value)) {
    return x.admits(m, integer) && (value > 0 ? raise_min(x, edge) : lower_max(x, -edge)) &&
           unify(m, x.term(), integer);
  }
  return x.contains(value) && (x.is_fixed() || set_bounds(x, value, value));
}

bool Solver::exclude(Variable x, Term integer) {
  if (const Value value = clamped(integer); !is_huge(value)) return remove(x, value);
  const Exact value(m, integer);
  return !x.admits(m, integer) || restrict(x, complement({{value, value}}));
}

/// A lower bound if the direction is 1, and an upper one if it is -1.
bool Solver::limit_far(Variable x, Exact bound, int direction) {
  if (bound.sign() != direction && (bound.is_infinite() || x.is_finite())) return true;
  if (bound.is_infinite()) return direction > 0 ? raise_min(x, edge) : lower_max(x, -edge);
  const Exact end = Exact::infinity(direction);
  return restrict(x, ExactDomain{{std::min(bound, end), std::max(bound, end)}});
}

bool Solver::restrict(Variable x, const ExactDomain& domain) {
  if (x.is_finite() || is_ordinary(domain)) return restrict(x, coarsened(domain));
  const ExactDomain current = x.exact_domain(m);
  const ExactDomain common = intersection(current, domain);
  if (common.empty()) return false;
  if (common == current) return true;
  assign(m, &x[Variable::far], is_ordinary(common) ? nil : pack_ranges(m, common));
  const Domain coarse = coarsened(common);
  x.set_holes(m, coarse);
  return set_bounds(x, coarse.front().low, coarse.back().high);
}

bool Support::impose(Solver& solver, Variable x) {
  normalize(ordinary_);
  if (!huge_.empty()) {
    std::ranges::copy(widened(solver.m, ordinary_), std::back_inserter(huge_));
    normalize(huge_);
  }
  const bool consistent = huge_.empty() ? solver.restrict(x, ordinary_) : solver.restrict(x, huge_);
  ordinary_.clear();
  huge_.clear();
  return consistent;
}

bool Solver::restrict(Variable x, const Domain& domain) {
  if (domain.size() == 1) return raise_min(x, domain[0].low) && lower_max(x, domain[0].high);
  const Domain current = x.domain();
  const Domain common = intersection(current, domain);
  if (common.empty()) return false;
  if (common == current) return true;
  x.set_holes(m, common);
  if (common.front().low != x.min() || common.back().high != x.max()) {
    return set_bounds(x, common.front().low, common.back().high);
  }
  wake(x[Variable::on_domain]);
  return true;
}

void Solver::install(Propagator propagator, Variable::Field event) {
  for (const Term operand : propagator.operands()) {
    if (!has_functor(operand, Variable::functor) || Variable(operand).is_fixed()) continue;
    Term& waiting = Variable(operand)[event];
    allocate_checked(m, 0);
    assign(m, &waiting, cons(m, propagator.term(), waiting));
  }
  schedule(propagator);
}

void Solver::link(Variable x, Term other, Term offset) {
  Term& chain = x[Variable::differences];
  allocate_checked(m, 0);
  assign(m, &chain, structure(m, "$differs"_atom, other, offset, chain));
}

bool Solver::differ(Variable x, Value offset, Variable y) {
  if (x == y) return offset != 0;
  if (x.is_fixed()) return remove(y, x.min() + offset);
  if (y.is_fixed()) return remove(x, y.min() - offset);
  link(x, y.state(), small(offset));
  link(y, x.state(), small(-offset));
  return true;
}

bool Solver::all_differ(Propagator group) {
  for (const Term& member : group.operands()) {
    const Variable x(member);
    const Term chain = x[Variable::differences];
    const bool repeated = chain != nil && argument(chain, 1) == group.term();
    if (repeated) return false;
    link(x, group.term(), nil);
    if (x.is_fixed()) {
      fixed_.push_back(x);
    } else if (const Term value = x.known_value();
               value != Term::none && !took_huge_value(x, value)) {
      return false;
    }
  }
  return true;
}

bool Solver::spread_value(Variable x) {
  const Value value = x.min();
  for (Term link = x[Variable::differences]; link != nil; link = argument(link, 3)) {
    const Term offset = argument(link, 2);
    if (offset != nil) {
      if (!remove(Variable(argument(link, 1)), value + small_value(offset))) return false;
      continue;
    }
    for (const Term member : Propagator(argument(link, 1)).operands()) {
      if (member != x.state() && !remove(Variable(member), value)) return false;
    }
  }
  return true;
}

void Solver::Queue::pop() {
  constexpr std::size_t most_spent = 4096;
  items_[next_++].set_queued(false);
  if (empty() || (next_ > most_spent && 2 * next_ > items_.size())) {
    items_.erase(items_.begin(), items_.begin() + static_cast<std::ptrdiff_t>(next_));
    next_ = 0;
  }
}

bool Solver::run_next(Queue& queue) {
  const Propagator propagator = queue.front();
  if (propagator.kind() == Kind::bounded_linear) {
    // It reaches its own fixpoint, so it stays queued meanwhile and does not wake itself.
    const bool consistent = propagate_bounded_linear(*this, propagator);
    queue.pop();
    return consistent;
  }
  queue.pop();
  switch (propagator.kind()) {
    case Kind::linear: return propagate_linear(*this, propagator);
    case Kind::function: return propagate_function(*this, propagator);
    case Kind::membership: return propagate_membership(*this, propagator);
    case Kind::element: return propagate_element(*this, propagator);
    case Kind::table: return propagate_table(*this, propagator);
    case Kind::distinct: return propagate_distinct(*this, propagator);
    case Kind::circuit: return propagate_circuit(*this, propagator);
    case Kind::cumulative: return propagate_cumulative(*this, propagator);
    default: return true;
  }
}

bool Solver::propagate() {
  for (bool consistent = true; consistent;) {
    allocate_checked(m, 0);
    interruption_point(m);
    if (!fixed_.empty()) {
      const Variable x = fixed_.back();
      fixed_.pop_back();
      consistent = spread_value(x);
    } else if (quick_.empty() && costly_.empty()) {
      return true;
    } else {
      consistent = run_next(quick_.empty() ? costly_ : quick_);
    }
  }
  return false;
}

void Solver::finish() {
  while (!quick_.empty()) quick_.pop();
  while (!costly_.empty()) costly_.pop();
  fixed_.clear();
  summands.clear();
  unread.clear();
  run_stamp_ += stamps_per_run;
}

}  // namespace hornc::detail::fd
