// The primitives under library(clpfd).
#include "library/clp/finite/posting.hpp"
#include "library/clp/finite/residuals.hpp"
#include "runtime/builtins/table.hpp"
#include "runtime/core/terms.hpp"

namespace hornc::detail {
namespace {

using fd::Exact;
using fd::Kind;
using fd::Poster;
using fd::Propagator;
using fd::Solver;
using fd::Value;
using fd::Variable;

/// Runs the solver. Its errors have no context, because the names of the primitives would only
/// confuse.
template <class Change>
bool solve(Machine& m, Change change) {
  forget_context(m);
  return Solver::run(m, change);
}

std::size_t proper_length(Machine& m, Term list) {
  const ListSpine spine = skip_list(list);
  if (is_variable(spine.tail)) instantiation_error(m);
  if (spine.tail != nil) type_error(m, "list"_atom, list);
  return spine.length;
}

/// A propagator over the items of a list, after the first operand if there is one.
Propagator over_list(Solver& solver, Kind kind, Term goal, Term list, Term first = Term::none) {
  const std::size_t before = first == Term::none ? 0 : 1;
  const Propagator propagator =
      Propagator::make(solver.m, kind, deref(goal), before + proper_length(solver.m, list));
  std::ranges::fill(propagator.operands(), deref(before == 0 ? nil : first));
  for (Term& operand : propagator.operands().subspan(before)) {
    list = deref(list);
    operand = solver.variable_for(head_of(list)).state();
    list = tail_of(list);
  }
  return propagator;
}

bool install_over_list(Machine& m, Kind kind, Variable::Field event, Term goal, Term list,
                       Term first = Term::none) {
  return solve(m, [&](Solver& solver) {
    solver.install(over_list(solver, kind, goal, list, first), event);
    return true;
  });
}

/// The state of an integer or a variable, without constraining a variable that has none.
Variable inspect(Machine& m, Term term) {
  forget_context(m);
  term = deref(term);
  if (!is_variable(term)) return service<Solver>(m).variable_for(term);
  const Term state = Solver::state_of(m, term);
  return state != Term::none ? Variable(state) : Variable::make(m, term, fd::inf, fd::sup);
}

/// The variable of a list that has the least key, or the first of those that have.
template <class Number, class Key>
Term least_by(Machine& m, Term list, Number least_possible, Key key) {
  Term best = Term::none;
  Number best_key = least_possible;
  for (; list != nil; list = deref(tail_of(list))) {
    const Term item = deref(head_of(list));
    if (!is_variable(item)) continue;
    const Number item_key = key(inspect(m, item));
    if (best != Term::none && item_key >= best_key) continue;
    best = item;
    best_key = item_key;
    if (item_key <= least_possible) break;
  }
  return best;
}

Term choose_variable(Machine& m, Term strategy, Term list) {
  const auto size = [&](Variable x) {
    return x.is_finite() ? x.size() : fd::clamped(x.exact_size(m).term());
  };
  constexpr Exact none = Exact::infinity(-1);
  switch (word(strategy)) {
    case word("ff"_atom): return least_by(m, list, Value{2}, size);
    case word("min"_atom): return least_by(m, list, none, [&](Variable x) { return x.least(m); });
    case word("max"_atom):
      return least_by(m, list, none, [&](Variable x) { return -x.greatest(m); });
    case word("ffc"_atom): {
      const Value least = size(inspect(m, least_by(m, list, Value{2}, size)));
      return least_by(m, list, fd::inf, [&](Variable x) {
        return size(x) == least ? -static_cast<Value>(degree_of(x)) : 1;
      });
    }
    default: return deref(head_of(list));
  }
}

/// The value of a shallow sum or product of small integers, or `Term::none`.
Term small_value_of(Term expression, int depth = 4) {
  expression = deref(expression);
  if (is_small(expression)) return expression;
  if (depth == 0 || !is_structure(expression) || arity_of(expression) != 2) return Term::none;
  const Term left = small_value_of(argument(expression, 1), depth - 1);
  const Term right = left == Term::none ? left : small_value_of(argument(expression, 2), depth - 1);
  if (right == Term::none) return Term::none;
  const Value a = small_value(left);
  const Value b = small_value(right);
  Value result = 0;
  switch (word(name_of(expression))) {
    case word("+"_atom): result = a + b; break;
    case word("-"_atom): result = a - b; break;
    case word("*"_atom):
      if (__builtin_mul_overflow(a, b, &result)) return Term::none;
      break;
    case word("//"_atom):
    case word("mod"_atom):
      if (a < 0 || b <= 0) return Term::none;
      result = name_of(expression) == "mod"_atom ? a % b : a / b;
      break;
    default: return Term::none;
  }
  return fits_small(result) ? small(result) : Term::none;
}

bool compare_small(Term name, Value a, Value b) {
  switch (word(name)) {
    case word("#="_atom): return a == b;
    case word("#<"_atom): return a < b;
    case word("#>"_atom): return a > b;
    case word("#=<"_atom): return a <= b;
    case word("#>="_atom): return a >= b;
    default: return a != b;
  }
}

}  // namespace

namespace builtin {

/// Arithmetic on known integers needs no solver.
bool fd_compare(Machine& m, Term name, Term left, Term right) {
  name = deref(name);
  const Term a = small_value_of(left);
  const Term b = small_value_of(right);
  if (a != Term::none && b != Term::none)
    return compare_small(name, small_value(a), small_value(b));
  if (name == "#="_atom && (a != Term::none || b != Term::none)) {
    const Term other = deref(a == Term::none ? left : right);
    if (is_variable(other) && !is_attributed(other))
      return unify(m, other, a == Term::none ? b : a);
  }
  return solve(m, [&](Solver& solver) { return Poster(solver).compare(name, left, right); });
}

bool fd_assume(Machine& m, Term formula) {
  return solve(m, [&](Solver& solver) { return Poster(solver).assume(formula); });
}

bool fd_restrict(Machine& m, Term list, Term domain) {
  return solve(m, [&](Solver& solver) {
    const std::size_t length = proper_length(m, list);
    const fd::ExactDomain members = fd::domain_from_term(m, domain);
    const fd::Domain coarse = fd::coarsened(members);
    const bool is_ordinary = fd::is_ordinary(members);
    for (std::size_t i = 0; i < length; ++i, list = tail_of(list)) {
      list = deref(list);
      const Variable x = solver.variable_for(head_of(list));
      if (!(is_ordinary ? solver.restrict(x, coarse) : solver.restrict(x, members))) return false;
    }
    return true;
  });
}

bool fd_unified(Machine& m, Term state, Term other) {
  state = deref(state);
  if (!has_functor(state, Variable::functor)) type_error(m, "clpfd_attribute"_atom, state);
  return solve(m, [&](Solver& solver) { return solver.unified(Variable(state), other); });
}

bool fd_all_different(Machine& m, Term goal, Term list) {
  return solve(m, [&](Solver& solver) {
    return solver.all_differ(over_list(solver, Kind::group, goal, list));
  });
}

/// Strengthens an all_different/1 on the same list.
bool fd_match(Machine& m, Term list) {
  return install_over_list(m, Kind::distinct, Variable::on_domain, nil, list);
}

/// The list is the index, the value and the items.
bool fd_element(Machine& m, Term goal, Term list) {
  return install_over_list(m, Kind::element, Variable::on_domain, goal, list);
}

bool fd_table(Machine& m, Term goal, Term tuple, Term rows) {
  forget_context(m);
  const std::size_t width = proper_length(m, tuple);
  ListBuilder fitting(m);
  for (const Term row : list_items(m, rows)) {
    if (proper_length(m, row) != width) continue;
    for (Term rest = row; rest != nil; rest = deref(tail_of(rest)))
      must_be_integer(m, head_of(rest));
    fitting.add(row);
  }
  return install_over_list(m, Kind::table, Variable::on_domain, goal, tuple, fitting.finish());
}

bool fd_circuit(Machine& m, Term goal, Term list) {
  return install_over_list(m, Kind::circuit, Variable::on_value, goal, list);
}

/// The list has the start, duration and use of each task.
bool fd_cumulative(Machine& m, Term goal, Term limit, Term list) {
  forget_context(m);
  const std::vector<Term> items = list_items(m, list);
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (i % 3 != 2 && !inspect(m, items[i]).is_finite())
      representation_error(m, "clpfd_bound"_atom);
  }
  return install_over_list(m, Kind::cumulative, Variable::on_bounds, goal, list,
                           small(fd::must_be_ordinary(m, limit)));
}

bool fd_domain(Machine& m, Term term, Term domain) {
  term = deref(term);
  if (is_integer(term)) return unify(m, domain, structure(m, ".."_atom, term, term));
  return unify(m, domain, fd::domain_to_term(m, inspect(m, term).exact_domain(m)));
}

bool fd_bounds(Machine& m, Term term, Term min, Term max) {
  term = deref(term);
  if (is_integer(term)) return unify(m, min, term) && unify(m, max, term);
  const Variable x = inspect(m, term);
  return unify(m, min, x.least(m).term()) && unify(m, max, x.greatest(m).term());
}

bool fd_size(Machine& m, Term term, Term size) {
  if (is_integer(deref(term))) return unify(m, size, small(1));
  return unify(m, size, inspect(m, term).exact_size(m).term());
}

bool fd_degree(Machine& m, Term term, Term degree) {
  return unify(m, degree, small(static_cast<Value>(degree_of(inspect(m, term)))));
}

bool fd_goals(Machine& m, Term variable, Term goals) {
  return unify(m, goals, take_residual_goals(m, inspect(m, variable)));
}

/// Raises an error unless each item of a list is an integer or has a finite domain.
bool fd_require_finite(Machine& m, Term list) {
  forget_context(m);
  for (std::size_t count = proper_length(m, list); count > 0; --count, list = tail_of(list)) {
    list = deref(list);
    const Term item = deref(head_of(list));
    if (is_integer(item)) continue;
    const Variable x = inspect(m, item);
    if (!x.is_finite() && x.exact_size(m).is_infinite()) instantiation_error(m);
  }
  return true;
}

/// The next variable to label, and the list from its first variable on. Fails if there is none.
bool fd_select(Machine& m, Term strategy, Term list, Term variable, Term rest) {
  list = deref(list);
  while (is_cons(list) && !is_variable(deref(head_of(list)))) list = deref(tail_of(list));
  return is_cons(list) && unify(m, variable, choose_variable(m, deref(strategy), list)) &&
         unify(m, rest, list);
}

/// The value of a finite variable that is tried first, going `up` or `down`.
bool fd_first(Machine& m, Term order, Term variable, Term value) {
  const Variable x = inspect(m, variable);
  return unify(m, value, (deref(order) == "up"_atom ? x.least(m) : x.greatest(m)).term());
}

bool fd_take(Machine& m, Term variable, Term value) {
  return solve(m, [&](Solver& solver) {
    return solver.fix(solver.variable_for(variable), must_be_integer(m, value));
  });
}

bool fd_exclude(Machine& m, Term variable, Term value) {
  return solve(m, [&](Solver& solver) {
    return solver.exclude(solver.variable_for(variable), must_be_integer(m, value));
  });
}

}  // namespace builtin

std::span<const Builtin> finite_domain_builtins() {
  constexpr unsigned constrains = effects | attributes;
  static const Builtin rows[] = {
      HORNC_BUILTIN("$fd_compare", fd_compare, "+atom, ?any, ?any", semidet, constrains),
      HORNC_BUILTIN("$fd_assume", fd_assume, "?any", semidet, constrains),
      HORNC_BUILTIN("$fd_restrict", fd_restrict, "?list(any), +ground", semidet, constrains),
      HORNC_BUILTIN("$fd_unified", fd_unified, "?any, ?any", semidet, constrains),
      HORNC_BUILTIN("$fd_all_different", fd_all_different, "?any, ?list(any)", semidet, constrains),
      HORNC_BUILTIN("$fd_match", fd_match, "?list(any)", semidet, constrains),
      HORNC_BUILTIN("$fd_element", fd_element, "?any, ?list(any)", semidet, constrains),
      HORNC_BUILTIN("$fd_table", fd_table, "?any, ?list(any), +list(any)", semidet, constrains),
      HORNC_BUILTIN("$fd_circuit", fd_circuit, "?any, ?list(any)", semidet, constrains),
      HORNC_BUILTIN("$fd_cumulative", fd_cumulative, "?any, +integer, ?list(any)", semidet,
                    constrains),
      HORNC_BUILTIN("$fd_domain", fd_domain, "@any, -ground", det, effects),
      HORNC_BUILTIN("$fd_bounds", fd_bounds, "@any, -atomic, -atomic", det, effects),
      HORNC_BUILTIN("$fd_size", fd_size, "@any, -atomic", det, effects),
      HORNC_BUILTIN("$fd_degree", fd_degree, "@any, -integer", det, effects),
      HORNC_BUILTIN("$fd_goals", fd_goals, "?any, -list(any)", det, effects),
      HORNC_BUILTIN("$fd_require_finite", fd_require_finite, "+list(any)", det, effects),
      HORNC_BUILTIN("$fd_select", fd_select, "+atom, +list(any), -any, -list(any)", semidet,
                    effects),
      HORNC_BUILTIN("$fd_first", fd_first, "+atom, @any, -integer", det, effects),
      HORNC_BUILTIN("$fd_take", fd_take, "?integer, +integer", semidet, constrains),
      HORNC_BUILTIN("$fd_exclude", fd_exclude, "?any, +integer", semidet, constrains),
  };
  return rows;
}

}  // namespace hornc::detail
