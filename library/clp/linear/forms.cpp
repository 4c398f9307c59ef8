// Arithmetic on linear forms, and the built-ins that library/clp/linear/forms.pl wraps.
#include "library/clp/linear/forms.hpp"

#include <array>
#include <cmath>

#include "hornc/detail/evaluate.hpp"
#include "runtime/builtins/table.hpp"
#include "runtime/core/terms.hpp"

namespace hornc::detail::linear {
namespace {

constexpr double cancellation = 1e-10;

Term make_form(Machine& m, Term constant, Term terms) {
  return make_compound(m, "l"_atom, std::array{constant, terms});
}

Term make_pair(Machine& m, Term key, Term coefficient) {
  return make_compound(m, "-"_atom, std::array{key, coefficient});
}

/// A form without one of its keys.
Term without(Machine& m, Term form, Term key) {
  ListBuilder kept(m);
  Terms terms(form);
  for (; compare_keys(m, terms.key(), key) != 0; terms.advance()) kept.add(terms.pair());
  terms.advance();
  return make_form(m, constant_of(form), kept.finish(terms.rest()));
}

}  // namespace

Term sum(Machine& m, Term a, Term b) {
  const Term exact = evaluate_sum(m, a, b);
  const bool cancels = is_float(exact) && std::abs(float_value(exact)) <=
                                              cancellation * std::abs(evaluate_float(m, a));
  return cancels ? small(0) : exact;
}

Term quotient(Machine& m, Term a, Term b) {
  if (is_float(deref(a)) || is_float(deref(b))) return evaluate_quotient(m, a, b);
  return evaluate(m, "rdiv"_atom / 2, a, b);
}

int sign(Machine& m, Term number) { return static_cast<int>(compare_values(m, number, small(0))); }

int compare_keys(Machine& m, Term a, Term b) {
  if (a == b) return 0;
  // The ranks of two nodes differ unless one is a copy of the other.
  if (has_functor(a, "x"_atom / 3) && has_functor(b, "x"_atom / 3)) {
    const int order = standard_order(m, argument_at(a, 1), argument_at(b, 1));
    if (order != 0) return order;
  }
  return compare_terms(m, a, b);
}

Term constant_form(Machine& m, Term constant) { return make_form(m, constant, nil); }

Term key_form(Machine& m, Term key) {
  return make_form(m, small(0), make_list(m, std::array{make_pair(m, key, small(1))}));
}

Term coefficient_of(Machine& m, Term form, Term key) {
  for (Terms terms(form); !terms.empty(); terms.advance()) {
    const int order = compare_keys(m, terms.key(), key);
    if (order >= 0) return order == 0 ? terms.coefficient() : Term::none;
  }
  return Term::none;
}

Term add_scaled(Machine& m, Term first, Term factor, Term second) {
  ListBuilder result(m);
  Terms left(first);
  for (Terms right(second); !right.empty(); right.advance()) {
    int order = 1;
    while (!left.empty() && (order = compare_keys(m, left.key(), right.key())) < 0) {
      result.add(left.pair());
      left.advance();
    }
    Term coefficient = evaluate_product(m, factor, right.coefficient());
    if (order == 0) {
      coefficient = sum(m, left.coefficient(), coefficient);
      left.advance();
    }
    if (sign(m, coefficient) != 0) result.add(make_pair(m, right.key(), coefficient));
  }
  const Term shift = evaluate_product(m, factor, constant_of(second));
  return make_form(m, sum(m, constant_of(first), shift), result.finish(left.rest()));
}

Term isolate(Machine& m, Term form, Term key) {
  const Term factor = quotient(m, small(-1), coefficient_of(m, form, key));
  return add_scaled(m, constant_form(m, small(0)), factor, without(m, form, key));
}

Term substitute(Machine& m, Term form, Term key, Term definition) {
  const Term coefficient = coefficient_of(m, form, key);
  if (coefficient == Term::none) return form;
  return add_scaled(m, without(m, form, key), coefficient, definition);
}

}  // namespace hornc::detail::linear

namespace hornc::detail {
namespace builtin {

bool linear_sum(Machine& m, Term a, Term b, Term sum) {
  return unify(m, sum, linear::sum(m, a, b));
}

bool linear_quotient(Machine& m, Term a, Term b, Term quotient) {
  return unify(m, quotient, linear::quotient(m, a, b));
}

bool linear_coefficient(Machine& m, Term key, Term form, Term coefficient) {
  const Term found = linear::coefficient_of(m, form, deref(key));
  return found != Term::none && unify(m, coefficient, found);
}

bool linear_add(Machine& m, Term first, Term factor, Term second, Term sum) {
  return unify(m, sum, linear::add_scaled(m, first, factor, second));
}

bool linear_isolate(Machine& m, Term key, Term form, Term definition) {
  key = deref(key);
  return linear::coefficient_of(m, form, key) != Term::none &&
         unify(m, definition, linear::isolate(m, form, key));
}

bool linear_substitute(Machine& m, Term key, Term definition, Term form, Term result) {
  return unify(m, result, linear::substitute(m, form, deref(key), definition));
}

}  // namespace builtin

std::span<const Builtin> linear_form_builtins() {
  static const std::array rows{
      HORNC_BUILTIN("$linear_sum", linear_sum, "+number, +number, -number", det, plain),
      HORNC_BUILTIN("$linear_quotient", linear_quotient, "+number, +number, -number", det, plain),
      HORNC_BUILTIN("$linear_coefficient", linear_coefficient, "@any, +compound, -number", semidet,
                    plain),
      HORNC_BUILTIN("$linear_add", linear_add, "+compound, +number, +compound, -compound", det,
                    plain),
      HORNC_BUILTIN("$linear_isolate", linear_isolate, "@any, +compound, -compound", semidet,
                    plain),
      HORNC_BUILTIN("$linear_substitute", linear_substitute,
                    "@any, +compound, +compound, -compound", det, plain),
  };
  return rows;
}

}  // namespace hornc::detail
