// Reading arithmetic constraints and choosing their propagators.
#include "library/clp/finite/posting.hpp"

#include <array>
#include <bit>
#include <numeric>
#include <unordered_map>
#include <utility>

#include "runtime/arithmetic/operations.hpp"

namespace hornc::detail::fd {
namespace {

namespace op = operation;

bool is_function(Term term) {
  if (!is_structure(term)) return false;
  return functor_of(term) == "/"_atom / 2 || function_arity(name_of(term)) == arity_of(term);
}

/// Whether an expression is sure to need a propagator of its own, unless it is ground.
bool is_nonlinear(Term term) {
  if (!has_functor(term, "*"_atom / 2)) return is_function(term);
  return is_variable(deref(argument(term, 1))) && is_variable(deref(argument(term, 2)));
}

/// Adds up the coefficients of equal variables, leaving zero for all but the first.
void combine_repeats(Machine& m, std::span<Summand> summands) {
  constexpr std::size_t few = 32;
  const auto combine = [&](Summand& first, Summand& later) {
    first.coefficient = op::add(m, first.coefficient, std::exchange(later.coefficient, small(0)));
  };
  if (summands.size() <= few) {
    for (Summand& summand : summands) {
      Summand* first = summands.data();
      while (first->term != summand.term) ++first;
      if (first != &summand) combine(*first, summand);
    }
    return;
  }
  std::unordered_map<Term, Summand*> firsts;
  for (Summand& summand : summands) {
    const auto [first, is_new] = firsts.emplace(summand.term, &summand);
    if (!is_new) combine(*first->second, summand);
  }
}

Variable::Field event_for(const Linear& linear) {
  if (linear.relation() == Relation::at_most) return Variable::on_bounds;
  if (linear.is_reified()) return Variable::on_domain;
  if (linear.relation() == Relation::different) return Variable::on_value;
  return linear.is_unit_pair() ? Variable::on_domain : Variable::on_bounds;
}

/// Whether the coefficients have a common divisor that the constant lacks.
bool is_never_zero(const Linear& linear) {
  Value divisor = 0;
  for (std::size_t i = 0; i < linear.size && divisor != 1; ++i) {
    divisor = std::gcd(divisor, linear.coefficient(i));
  }
  return divisor > 1 && linear.constant() % divisor != 0;
}

}  // namespace

bool Poster::compare(Term name, Term left, Term right) {
  left = deref(left);
  right = deref(right);
  if (!post_shortcut(name, left, right) && !post_shortcut(name, right, left)) {
    post_comparison(name, left, right);
  }
  return consistent_;
}

/// Guards against terms that are too deep for the stack, or endless.
void Poster::step(Term term) {
  constexpr std::size_t first_check = 1 << 12;
  if (++steps_ < first_check) return;
  require_stack(m_);
  interruption_point(m_);
  if (std::has_single_bit(steps_) && is_cyclic(m_, term)) type_error(m_, "acyclic_term"_atom, term);
  allocate_checked(m_, 0);
}

/// Two common forms that need no new variable.
bool Poster::post_shortcut(Term name, Term left, Term right) {
  if (name == "#="_atom && is_nonlinear(left) && (is_variable(right) || is_integer(right))) {
    function(left, right);
    return true;
  }
  if (name != "#\\="_atom || !has_functor(left, "abs"_atom / 1) || !is_small(right)) return false;
  if (small_value(right) < 0) return false;
  post_comparison(name, argument(left, 1), right);
  if (right != small(0)) post_comparison(name, argument(left, 1), op::negate(m_, right));
  return true;
}

Relation Poster::read_comparison(Sum& sum, Term name, Term left, Term right) {
  if (name == "#>"_atom || name == "#>="_atom) std::swap(left, right);
  if (name == "#>"_atom || name == "#<"_atom) sum.constant = small(1);
  add(sum, left, small(1));
  add(sum, right, small(-1));
  if (name == "#="_atom) return Relation::equal;
  return name == "#\\="_atom ? Relation::different : Relation::at_most;
}

void Poster::post_comparison(Term name, Term left, Term right) {
  Sum sum = open_sum();
  const Relation relation = read_comparison(sum, name, left, right);
  post_sum(sum, relation, small(1));
}

void Poster::add(Sum& sum, Term expression, Term coefficient) {
  std::vector<Summand>& unread = solver_.unread;
  const std::size_t outer = unread.size();
  add_part(sum, expression, coefficient);
  while (unread.size() > outer) {
    const Summand next = unread.back();
    unread.pop_back();
    add_part(sum, next.term, next.coefficient);
  }
}

/// Adds the leftmost part of an expression to the sum, and leaves the rest in `unread`.
void Poster::add_part(Sum& sum, Term part, Term coefficient) {
  for (part = deref(part); is_structure(part); part = deref(part)) {
    step(part);
    const Term first = argument(part, 1);
    switch (word(functor_of(part))) {
      case word("+"_atom / 2): solver_.unread.push_back({coefficient, argument(part, 2)}); break;
      case word("-"_atom / 2):
        solver_.unread.push_back({op::subtract(m_, small(0), coefficient), argument(part, 2)});
        break;
      case word("-"_atom / 1): coefficient = op::negate(m_, coefficient); break;
      case word("*"_atom / 2):
        return add_product(deref(first), deref(argument(part, 2)), coefficient);
      case word("?"_atom / 1):
      case word("#"_atom / 1):
        if (!is_variable(deref(first))) must_be_integer(m_, first);
        break;
      default:
        if (!is_function(part)) domain_error(m_, "clpfd_expression"_atom, part);
        part = function(part, Term::none);
        continue;
    }
    part = first;
  }
  if (is_variable(part)) return solver_.summands.push_back({coefficient, part});
  if (!is_integer(part)) domain_error(m_, "clpfd_expression"_atom, part);
  sum.constant = op::add(m_, sum.constant, op::multiply(m_, coefficient, part));
}

void Poster::add_product(Term a, Term b, Term coefficient) {
  if (!is_integer(a) && !is_integer(b)) a = operand_for(a);
  if (!is_integer(a) && !is_integer(b)) b = operand_for(b);
  if (is_integer(a)) return solver_.unread.push_back({op::multiply(m_, coefficient, a), b});
  if (is_integer(b)) return solver_.unread.push_back({op::multiply(m_, coefficient, b), a});
  solver_.unread.push_back({coefficient, post_function("*"_atom, a, b, Term::none)});
}

/// Leaves one summand for each variable that is still unbound and still counts.
void Poster::gather(Sum& sum) {
  std::vector<Summand>& all = solver_.summands;
  const std::span<Summand> own = std::span(all).subspan(sum.first);
  for (Summand& summand : own) summand.term = deref(summand.term);
  combine_repeats(m_, own);
  std::size_t end = sum.first;
  for (const Summand summand : own) {
    if (!is_variable(summand.term)) {
      sum.constant = op::add(m_, sum.constant, op::multiply(m_, summand.coefficient, summand.term));
    } else if (summand.coefficient != small(0)) {
      all[end++] = summand;
    } else {
      solver_.variable_for(summand.term);  // it must still be an integer
    }
  }
  all.resize(end);
}

/// Moves coefficients and constants that are too large for a propagator into terms of their own.
void Poster::reduce_to_limits(Sum& sum) {
  for (Summand& summand : std::span(solver_.summands).subspan(sum.first)) {
    if (std::abs(clamped(summand.coefficient)) <= Linear::largest_coefficient) continue;
    summand = {small(1), post_function("*"_atom, summand.coefficient, summand.term, Term::none)};
  }
  if (is_huge(clamped(sum.constant)))
    solver_.summands.push_back({small(1), std::exchange(sum.constant, small(0))});
}

Term Poster::operand_for(Term expression) {
  expression = deref(expression);
  if (is_variable(expression) || is_integer(expression)) return expression;
  Sum sum = open_sum();
  add(sum, expression, small(1));
  gather(sum);
  std::vector<Summand>& summands = solver_.summands;
  if (summands.size() == sum.first) return sum.constant;
  const Summand last = summands.back();
  if (summands.size() == sum.first + 1 && last.coefficient == small(1) &&
      sum.constant == small(0)) {
    summands.pop_back();
    return last.term;
  }
  const Term result = new_variable(m_);
  summands.push_back({small(-1), result});
  post_sum(sum, Relation::equal, small(1));
  return deref(result);
}

/// The operand for the value of a function, which is `result` unless that is `Term::none`.
Term Poster::function(Term expression, Term result) {
  const Term name = name_of(expression);
  Term a = operand_for(argument(expression, 1));
  Term b = arity_of(expression) == 2 ? operand_for(argument(expression, 2)) : a;
  if (conditions_ != nullptr) keep_defined(name, a, b);
  if (name != "/"_atom) return post_function(name, a, arity_of(expression) == 2 ? b : a, result);
  return exact_quotient(a, b, result);
}

Term Poster::post_function(Term name, Term a, Term b, Term result) {
  a = deref(a);
  b = deref(b);
  if (is_integer(a) && is_integer(b)) {
    const Term value = apply_function(m_, name, a, b);
    require(value != Term::none && (result == Term::none || unify(m_, result, value)));
    return value != Term::none ? value : small(0);
  }
  const Variable x = solver_.variable_for(a);
  const Variable y = solver_.variable_for(b);
  const Variable z = solver_.variable_for(result != Term::none ? result : new_variable(m_));
  const Propagator propagator = Propagator::make(m_, Kind::function, nil, 4);
  std::ranges::copy(std::array{name, x.state(), y.state(), z.state()}, &propagator[0]);
  const bool on_bounds = name == "*"_atom || name == "min"_atom || name == "max"_atom;
  solver_.install(propagator, on_bounds ? Variable::on_bounds : Variable::on_domain);
  return z.term();
}

Term Poster::exact_quotient(Term a, Term b, Term result) {
  if (conditions_ != nullptr) {
    conditions_->push_back(
        structure(m_, "#="_atom, post_function("rem"_atom, a, b, Term::none), small(0)));
    return post_function("//"_atom, a, b, result);
  }
  if (result == Term::none) result = new_variable(m_);
  require(solver_.remove(solver_.variable_for(b), 0));
  post_function("*"_atom, result, b, a);
  return deref(result);
}

/// A reified comparison is false where one of its functions is undefined. This notes the condition,
/// and changes the operands so that the function has some value even where it fails.
void Poster::keep_defined(Term name, Term& a, Term& b) {
  const auto comparison = [&](Term relation, Term left, Value right) {
    return structure(m_, relation, left, small(right));
  };
  if (name == "/"_atom || name == "//"_atom || name == "div"_atom || name == "mod"_atom ||
      name == "rem"_atom) {
    if (!solver_.variable_for(b).contains(0)) return;
    const Term is_zero = truth_of(comparison("#="_atom, b, 0));
    conditions_->push_back(comparison("#="_atom, is_zero, 0));
    b = operand_for(structure(m_, "+"_atom, b, is_zero));
  } else if (name == "^"_atom && solver_.variable_for(b).min() < 0) {
    conditions_->push_back(structure(m_, "#\\/"_atom, comparison("#>="_atom, b, 0),
                                     comparison("#="_atom, structure(m_, "abs"_atom, a), 1)));
    b = post_function("abs"_atom, b, b, Term::none);
  } else if (name == "msb"_atom || name == "lsb"_atom || name == "popcount"_atom) {
    const Value least = name == "popcount"_atom ? 0 : 1;
    conditions_->push_back(comparison("#>="_atom, a, least));
    a = post_function("max"_atom, a, small(least), Term::none);
  }
}

/// Posts the sums of one or two variables that need no propagator. False for any other.
bool Poster::post_simple_sum(const Sum& sum, Relation relation) {
  const std::span<const Summand> summands = std::span(solver_.summands).subspan(sum.first);
  const Term coefficient = summands[0].coefficient;
  if (summands.size() > 2 || (coefficient != small(1) && coefficient != small(-1))) return false;
  if (summands.size() == 2 && summands[1].coefficient != small(-small_value(coefficient)))
    return false;
  // The first variable is compared with this, plus the second if there is one.
  const Term offset =
      coefficient == small(1) ? op::subtract(m_, small(0), sum.constant) : sum.constant;
  const Term first = summands[0].term;
  if (relation == Relation::equal) {
    if (summands.size() == 2 && offset != small(0)) return false;
    if (summands.size() == 1 && !is_attributed(first)) {
      bind(m_, first, offset);
    } else if (summands.size() == 1) {
      require(solver_.fix(solver_.variable_for(first), offset));
    } else {
      require(unify(m_, first, summands[1].term));
      solver_.variable_for(first);
    }
    return true;
  }
  const Value value = clamped(offset);
  if (is_huge(value)) return false;
  const Variable x = solver_.variable_for(first);
  if (summands.size() == 2) {
    const Variable y = solver_.variable_for(summands[1].term);
    if (relation != Relation::different || !x.is_finite() || !y.is_finite()) return false;
    require(solver_.differ(y, value, x));
  } else if (relation == Relation::different) {
    require(solver_.remove(x, value));
  } else {
    require(coefficient == small(1) ? solver_.lower_max(x, value) : solver_.raise_min(x, value));
  }
  return true;
}

/// Makes `truth`, an operand within 0..1, tell whether the sum stands in the relation to zero.
void Poster::post_sum(Sum sum, Relation relation, Term truth, Term goal) {
  gather(sum);
  std::vector<Summand>& summands = solver_.summands;
  truth = deref(truth);
  if (summands.size() == sum.first) {
    return require(
        unify(m_, truth, small(holds(relation, sign_of_rational(sum.constant)) ? 1 : 0)));
  }
  if (truth != small(1) || !post_simple_sum(sum, relation)) {
    reduce_to_limits(sum);
    const std::size_t size = summands.size() - sum.first;
    const Propagator propagator =
        Propagator::make(m_, Kind::linear, goal, Linear::first_term + 2 * size);
    Term* operand = &propagator[0];
    *operand++ = small(static_cast<Value>(relation));
    *operand++ = sum.constant;
    *operand++ = truth == small(1) ? nil : solver_.variable_for(truth).state();
    for (const Summand& summand : std::span(summands).subspan(sum.first)) {
      *operand++ = summand.coefficient;
      *operand++ = solver_.variable_for(summand.term).state();
    }
    const Linear linear(propagator);
    require(relation != Relation::equal || linear.is_reified() || !is_never_zero(linear));
    solver_.install(propagator, event_for(linear));
  }
  summands.resize(sum.first);
}

}  // namespace hornc::detail::fd
