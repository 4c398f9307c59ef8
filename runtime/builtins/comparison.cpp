// Unification, the standard order, and the tests that ask how two terms could unify.
#include <algorithm>

#include "runtime/builtins/table.hpp"
#include "runtime/core/record.hpp"
#include "runtime/core/state.hpp"
#include "runtime/core/terms.hpp"

namespace hornc::detail {
namespace {

int order_of(Machine& m, Term a, Term b) { return standard_order(m, deref(a), deref(b)); }

/// The result of a trial, whose bindings and allocation are then undone.
template <class Trial>
auto tentatively(Machine& m, Trial trial) {
  const Mark before = mark(m);
  auto result = trial(before);
  undo(m, before);
  return result;
}

/// Succeeds for now, and leaves the verdict to the constraints: see library/system/questions.pl.
bool ask_constraints(Machine& m, Term question, Term a, Term b) {
  const Term wakeup = structure(m, "ask"_atom, structure(m, question, a, b));
  assign(m, &pending_wakeups(m), cons(m, wakeup, pending_wakeups(m)));
  return true;
}

enum class Verdict { no, yes, up_to_constraints };

/// Tries a test that unifies, and undoes it.
template <class Test>
Verdict verdict_of(Machine& m, Test test) {
  const Term waiting = pending_wakeups(m);
  return tentatively(m, [&](const Mark& /*before*/) {
    if (!test()) return Verdict::no;
    return pending_wakeups(m) == waiting ? Verdict::yes : Verdict::up_to_constraints;
  });
}

bool has_attributed_variable(Machine& m, Term term) {
  return m.state->capabilities.attributed_variables &&
         std::ranges::any_of(variables_of(m, term), is_attributed);
}

/// Whether variables are still unbound and distinct.
bool still_distinct(std::vector<Term>& variables) {
  for (Term& variable : variables) {
    variable = deref(variable);
    if (!is_variable(variable)) return false;
  }
  std::ranges::sort(variables);
  return std::ranges::adjacent_find(variables) == variables.end();
}

/// A copy of `a` takes the variables of `b` in order, and must then be identical to it.
bool are_variants(Machine& m, Term a, Term b) {
  a = deref(a);
  b = deref(b);
  if (!is_compound(a) || !is_compound(b))
    return (is_variable(a) && is_variable(b)) || identical(m, a, b);
  if (!same_functor(a, b)) return false;
  return tentatively(m, [&](const Mark& /*before*/) {
    const Term copy = copy_term(m, a, Attributes::drop);
    const std::vector<Term> own = variables_of(m, copy);
    const std::vector<Term> other = variables_of(m, b);
    if (own.size() != other.size()) return false;
    for (std::size_t i = 0; i < own.size(); ++i) bind(m, own[i], other[i]);
    return identical(m, copy, b);
  });
}

Verdict variance_of(Machine& m, Term a, Term b) {
  if (!are_variants(m, a, b)) return Verdict::no;
  const bool is_plain = !has_attributed_variable(m, a) && !has_attributed_variable(m, b);
  return is_plain ? Verdict::yes : Verdict::up_to_constraints;
}

}  // namespace

namespace builtin {

/// Unifies two terms.
bool unify_arguments(Machine& m, Term a, Term b) { return unify(m, a, b); }

/// The terms do not unify, or their constraints forbid it.
bool not_unifiable(Machine& m, Term a, Term b) {
  const Verdict verdict = verdict_of(m, [&] { return unify(m, a, b); });
  if (verdict == Verdict::up_to_constraints) return ask_constraints(m, "$not_unifiable"_atom, a, b);
  return verdict == Verdict::no;
}

/// Unifies two terms, unless that would make a cyclic term.
bool unify_finitely(Machine& m, Term a, Term b) { return unify_with_occurs_check(m, a, b); }

/// The terms are identical.
bool terms_identical(Machine& m, Term a, Term b) { return identical(m, deref(a), deref(b)); }

/// The terms are not identical.
bool terms_differ(Machine& m, Term a, Term b) { return !identical(m, deref(a), deref(b)); }

/// The first term comes before the second in the standard order.
bool precedes(Machine& m, Term a, Term b) { return order_of(m, a, b) < 0; }

/// The first term comes after the second in the standard order.
bool follows(Machine& m, Term a, Term b) { return order_of(m, a, b) > 0; }

/// The first term does not come after the second in the standard order.
bool precedes_or_equals(Machine& m, Term a, Term b) { return order_of(m, a, b) <= 0; }

/// The first term does not come before the second in the standard order.
bool follows_or_equals(Machine& m, Term a, Term b) { return order_of(m, a, b) >= 0; }

/// Gives `<`, `=` or `>` for the standard order of two terms.
bool compare(Machine& m, Term order, Term a, Term b) {
  order = deref(order);
  if (!is_variable(order) && order != "<"_atom && order != "="_atom && order != ">"_atom) {
    domain_error(m, "order"_atom, must_be_atom(m, order));
  }
  return unify(m, order, order_atom(order_of(m, a, b)));
}

/// The terms are the same up to the names of their variables, and so are their constraints.
bool variants(Machine& m, Term a, Term b) {
  const Verdict verdict = variance_of(m, a, b);
  if (verdict == Verdict::up_to_constraints) return ask_constraints(m, "$variants"_atom, a, b);
  return verdict == Verdict::yes;
}

/// The terms are not variants of each other.
bool not_variants(Machine& m, Term a, Term b) {
  const Verdict verdict = variance_of(m, a, b);
  if (verdict == Verdict::up_to_constraints) return ask_constraints(m, "$not_variants"_atom, a, b);
  return verdict == Verdict::no;
}

/// The second term is an instance of the first. Nothing is bound.
bool subsumes_term(Machine& m, Term general, Term specific) {
  std::vector<Term> variables = variables_of(m, specific);
  const Verdict verdict =
      verdict_of(m, [&] { return unify(m, general, specific) && still_distinct(variables); });
  if (verdict == Verdict::up_to_constraints)
    return ask_constraints(m, "$subsumes"_atom, general, specific);
  return verdict == Verdict::yes;
}

/// The terms are identical or cannot unify, so no later binding can change how they compare.
bool comparison_decided(Machine& m, Term a, Term b) {
  return identical(m, deref(a), deref(b)) || !unifiable(m, a, b);
}

/// The list of `Variable = Value` that would unify two terms. Nothing is bound.
bool unifier(Machine& m, Term a, Term b, Term equations) {
  std::vector<std::pair<Term, Term>> bindings;
  const bool unified = tentatively(m, [&](const Mark& before) {
    if (!unify(m, a, b)) return false;
    for (const Term* entry = m.trail; entry-- != before.trail;) {
      if (is_variable(*entry)) bindings.emplace_back(*entry, *cell_of(*entry));
    }
    return true;
  });
  if (!unified) return false;
  ListBuilder list(m);
  for (const auto& [variable, value] : bindings) list.add(structure(m, "="_atom, variable, value));
  return unify(m, equations, list.finish());
}

/// The terms are one compound term in memory, or are identical and not compound.
bool same_term(Machine& m, Term a, Term b) {
  a = deref(a);
  b = deref(b);
  return is_compound(a) ? a == b : identical(m, a, b);
}

}  // namespace builtin

std::span<const Builtin> comparison_builtins() {
  static const Builtin rows[] = {
      HORNC_BUILTIN("=", unify_arguments, "?any, ?any", semidet, plain),
      HORNC_BUILTIN("\\=", not_unifiable, "@any, @any", semidet, asks_constraints),
      HORNC_BUILTIN("unify_with_occurs_check", unify_finitely, "?any, ?any", semidet, plain),
      HORNC_BUILTIN("==", terms_identical, "@any, @any", semidet, plain),
      HORNC_BUILTIN("\\==", terms_differ, "@any, @any", semidet, plain),
      HORNC_BUILTIN("@<", precedes, "@any, @any", semidet, plain),
      HORNC_BUILTIN("@>", follows, "@any, @any", semidet, plain),
      HORNC_BUILTIN("@=<", precedes_or_equals, "@any, @any", semidet, plain),
      HORNC_BUILTIN("@>=", follows_or_equals, "@any, @any", semidet, plain),
      HORNC_BUILTIN("compare", compare, "-atom, @any, @any", det, plain,
                    .modes = "-order, @any, @any is det"),
      HORNC_BUILTIN("=@=", variants, "@any, @any", semidet, asks_constraints),
      HORNC_BUILTIN("\\=@=", not_variants, "@any, @any", semidet, asks_constraints),
      HORNC_BUILTIN("subsumes_term", subsumes_term, "@any, @any", semidet, asks_constraints),
      HORNC_BUILTIN("?=", comparison_decided, "@any, @any", semidet, plain),
      HORNC_BUILTIN("unifiable", unifier, "?any, ?any, -list(compound)", semidet, plain),
      HORNC_BUILTIN("same_term", same_term, "@any, @any", semidet, plain),
  };
  return rows;
}

}  // namespace hornc::detail
