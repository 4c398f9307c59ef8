// Turning propagators back into goals.
#include "library/clp/finite/residuals.hpp"

#include <array>

#include "library/clp/finite/linear.hpp"
#include "runtime/arithmetic/operations.hpp"

namespace hornc::detail::fd {
namespace {

constexpr std::array events{Variable::on_value, Variable::on_bounds, Variable::on_domain};

Term binary(Machine& m, Term name, Term a, Term b) {
  return make_compound(m, name, std::array{a, b});
}

/// A sum of products, which may be missing, plus a constant.
Term with_constant(Machine& m, Term sum, Term constant) {
  if (sum == Term::none) return constant;
  if (constant == small(0)) return sum;
  return binary(m, sign_of_rational(constant) > 0 ? "+"_atom : "-"_atom, sum,
                operation::absolute(m, constant));
}

/// Terms with positive coefficients go on the left and the others on the right.
Term linear_goal(Machine& m, const Linear& linear) {
  std::array sides{Term::none, Term::none};
  Term constant = small(linear.constant());
  for (std::size_t i = 0; i < linear.size; ++i) {
    const Value coefficient = linear.coefficient(i);
    Term term = linear.variable(i).term();
    if (is_integer(term)) {
      constant = operation::add(m, constant, operation::multiply(m, small(coefficient), term));
      continue;
    }
    if (std::abs(coefficient) != 1) term = binary(m, "*"_atom, small(std::abs(coefficient)), term);
    Term& side = sides[coefficient > 0 ? 0 : 1];
    side = side == Term::none ? term : binary(m, "+"_atom, side, term);
  }
  const Term truth = linear.is_reified() ? linear.truth().term() : small(1);
  const Relation relation = truth == small(0) ? negated(linear.relation()) : linear.relation();
  constexpr std::array names{"#="_atom, "#\\="_atom, "#=<"_atom, "#>"_atom};
  const bool left_is_empty = sides[0] == Term::none;
  const Term goal =
      binary(m, names[static_cast<std::size_t>(relation)], left_is_empty ? constant : sides[0],
             with_constant(m, sides[1], left_is_empty ? small(0) : operation::negate(m, constant)));
  return is_integer(truth) ? goal : binary(m, "#<==>"_atom, goal, truth);
}

Term function_goal(Machine& m, Propagator propagator) {
  const std::array operands{propagator.variable(1).term(), propagator.variable(2).term()};
  const Term call =
      make_compound(m, propagator[0], std::span(operands).first(function_arity(propagator[0])));
  return binary(m, "#="_atom, call, propagator.variable(3).term());
}

/// `Term::none` if another propagator shows for this one.
Term goal_of(Machine& m, Propagator propagator) {
  if (propagator.goal() != nil) return propagator.goal();
  switch (propagator.kind()) {
    case Kind::bounded_linear:
    case Kind::linear: return linear_goal(m, Linear(propagator));
    case Kind::function: return function_goal(m, propagator);
    default: return Term::none;
  }
}

/// Whether the bounds of its variables already make a linear inequality or disequality hold.
bool is_entailed(Propagator propagator) {
  if (propagator.kind() != Kind::bounded_linear) return false;
  const Linear linear(propagator);
  if (linear.is_reified() && !linear.truth().is_fixed()) return false;
  Value low = linear.constant();
  Value high = low;
  for (std::size_t i = 0; i < linear.size; ++i) {
    const Value a = linear.coefficient(i) * linear.variable(i).min();
    const Value b = linear.coefficient(i) * linear.variable(i).max();
    low += std::min(a, b);
    high += std::max(a, b);
  }
  // It is known not to be false, so it is enough that its truth cannot change.
  return low > 0 || (linear.relation() == Relation::at_most ? high <= 0 : high < 0);
}

}  // namespace

Term take_residual_goals(Machine& m, Variable x) {
  std::vector<Term> goals;
  const auto take = [&](Propagator propagator) {
    if (propagator.kind() == Kind::retired || is_entailed(propagator)) return;
    if (const Term goal = goal_of(m, propagator); goal != Term::none) goals.push_back(goal);
    propagator.become(m, Kind::retired);
  };
  for (Term link = x[Variable::differences]; link != nil; link = argument(link, 3)) {
    const Term offset = argument(link, 2);
    if (offset == nil) {
      take(Propagator(argument(link, 1)));
    } else if (const Variable y(argument(link, 1));
               !y.is_fixed() && word(x.state()) < word(y.state())) {
      goals.push_back(binary(m, "#\\="_atom, x.term(),
                             with_constant(m, y.term(), small(-small_value(offset)))));
    }
  }
  bool has_propagators = x[Variable::differences] != nil;
  for (const auto event : events) {
    has_propagators = has_propagators || x[event] != nil;
    for (Term rest = x[event]; rest != nil; rest = tail_of(rest)) take(Propagator(head_of(rest)));
  }
  if (x.min() != inf || x.max() != sup || x.may_have_holes() || x[Variable::far] != nil ||
      !has_propagators) {
    goals.push_back(binary(m, "in"_atom, x.term(), domain_to_term(m, x.exact_domain(m))));
  }
  std::ranges::reverse(goals);
  return make_list(m, goals);
}

std::size_t degree_of(Variable x) {
  std::size_t degree = 0;
  for (Term link = x[Variable::differences]; link != nil; link = argument(link, 3)) {
    if (argument(link, 2) == nil || !Variable(argument(link, 1)).is_fixed()) ++degree;
  }
  for (const auto event : events) {
    for (Term rest = x[event]; rest != nil; rest = tail_of(rest)) {
      if (Propagator(head_of(rest)).kind() != Kind::retired) ++degree;
    }
  }
  return degree;
}

}  // namespace hornc::detail::fd
