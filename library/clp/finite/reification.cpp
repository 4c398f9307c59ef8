// Reading formulas. Each gets a truth value in 0..1, and a connective is a linear constraint on the
// truth values of its parts, which propagates as much as a table would.
#include <utility>

#include "library/clp/finite/posting.hpp"
#include "runtime/core/terms.hpp"

namespace hornc::detail::fd {
namespace {

constexpr Functor conjunction = "#/\\"_atom / 2;

/// The goal that a connective shows as.
Term with_truth(Machine& m, Term formula, Term truth) {
  return deref(truth) == small(1) ? formula : structure(m, "#<==>"_atom, formula, truth);
}

/// For a set of sets.pl.
Term as_membership(Machine& m, Term formula) {
  const Term set = must_be_bound(m, argument(formula, 2));
  if (!has_functor(set, "$fdset"_atom / 1)) type_error(m, "fdset"_atom, set);
  return structure(m, "in"_atom, argument(formula, 1), argument(set, 1));
}

}  // namespace

bool Poster::assume(Term formula) {
  reify(formula, small(1));
  return consistent_;
}

void Poster::require_boolean(Term operand) {
  require(solver_.within(solver_.variable_for(operand), 0, 1));
}

Term Poster::truth_of(Term formula) {
  formula = deref(formula);
  if (formula == small(0) || formula == small(1)) return formula;
  const Term truth = is_variable(formula) ? formula : new_variable(m_);
  require_boolean(truth);
  if (!is_variable(formula)) reify(formula, truth);
  return deref(truth);
}

void Poster::reify(Term formula, Term truth) {
  formula = deref(formula);
  if (is_variable(formula) || formula == small(0) || formula == small(1)) {
    return require(unify(m_, truth_of(formula), truth));
  }
  step(formula);
  switch (is_structure(formula) ? word(functor_of(formula)) : 0) {
    case word("#="_atom / 2):
    case word("#\\="_atom / 2):
    case word("#<"_atom / 2):
    case word("#>"_atom / 2):
    case word("#=<"_atom / 2):
    case word("#>="_atom / 2): return reify_comparison(formula, truth);
    case word("in"_atom / 2): return reify_membership(formula, truth);
    case word("in_set"_atom / 2): return reify_membership(as_membership(m_, formula), truth);
    case word(conjunction):
    case word("#\\/"_atom / 2): return reify_chain(formula, truth);
    case word("#\\"_atom / 1):
    case word("#\\"_atom / 2):
    case word("#==>"_atom / 2):
    case word("#<=="_atom / 2):
    case word("#<==>"_atom / 2): return reify_pair(formula, truth);
    case word("?"_atom / 1):
    case word("#"_atom / 1): return reify(operand_for(formula), truth);
    default: domain_error(m_, "clpfd_reifiable_expression"_atom, formula);
  }
}

void Poster::reify_comparison(Term formula, Term truth) {
  const Term name = name_of(formula);
  if (deref(truth) == small(1)) {
    compare(name, argument(formula, 1), argument(formula, 2));
    return;
  }
  std::vector<Term> conditions;
  std::vector<Term>* const outer = std::exchange(conditions_, &conditions);
  Sum sum = open_sum();
  const Relation relation = read_comparison(sum, name, argument(formula, 1), argument(formula, 2));
  conditions_ = outer;
  if (conditions.empty()) return post_sum(sum, relation, truth);
  Term whole = truth_of(new_variable(m_));
  post_sum(sum, relation, whole);
  for (const Term condition : conditions)
    whole = structure(m_, name_of(conjunction), whole, condition);
  reify(whole, truth);
}

void Poster::reify_membership(Term formula, Term truth) {
  const Variable x = solver_.variable_for(argument(formula, 1));
  const Term ranges = pack_ranges(m_, domain_from_term(m_, argument(formula, 2)));
  const Propagator propagator =
      Propagator::make(m_, Kind::membership, with_truth(m_, formula, truth), 3);
  propagator[0] = x.state();
  propagator[1] = solver_.variable_for(truth).state();
  propagator[2] = ranges;
  solver_.install(propagator, Variable::on_domain);
}

/// A nest of conjunctions, or of disjunctions, is one sum: at least all, or one, of its parts hold.
void Poster::reify_chain(Term formula, Term truth) {
  const Functor connective = functor_of(formula);
  const Term decisive = small(connective == conjunction ? 1 : 0);
  const bool parts_decided = deref(truth) == decisive;
  Sum sum = open_sum();
  Term shown = Term::none;
  Value count = 0;
  for (std::vector<Term> pending{formula}; !pending.empty();) {
    const Term part = deref(pending.back());
    pending.pop_back();
    if (has_functor(part, connective)) {
      step(part);
      pending.insert(pending.end(), {argument(part, 2), argument(part, 1)});
    } else if (parts_decided) {
      reify(part, decisive);
    } else {
      const Term part_truth = truth_of(part);
      solver_.summands.push_back({small(-1), part_truth});
      shown = ++count == 1 ? part_truth : structure(m_, name_of(connective), shown, part_truth);
    }
  }
  if (parts_decided) return;
  sum.constant = small(connective == conjunction ? count : 1);
  post_sum(sum, Relation::at_most, truth, with_truth(m_, shown, truth));
}

/// Negation, exclusive or, implication and equivalence.
void Poster::reify_pair(Term formula, Term truth) {
  const Term name = name_of(formula);
  Term left = deref(argument(formula, 1));
  truth = deref(truth);
  if (arity_of(formula) == 1) {
    if (is_small(truth)) return reify(left, small(truth == small(0) ? 1 : 0));
    return reify_pair(structure(m_, name, left, truth), small(1));
  }
  Term right = deref(argument(formula, 2));
  if (name == "#<==>"_atom && truth == small(1)) {
    if (is_structure(left)) std::swap(left, right);
    return reify(right, truth_of(left));
  }
  left = truth_of(left);
  right = truth_of(right);
  const Term goal = with_truth(m_, structure(m_, name, left, right), truth);
  if (name == "#<=="_atom) std::swap(left, right);
  const Sum sum = open_sum();
  solver_.summands.insert(solver_.summands.end(), {{small(1), left}, {small(-1), right}});
  if (name == "#<==>"_atom) return post_sum(sum, Relation::equal, truth, goal);
  post_sum(sum, name == "#\\"_atom ? Relation::different : Relation::at_most, truth, goal);
}

}  // namespace hornc::detail::fd
