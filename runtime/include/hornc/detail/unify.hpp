// Unification and the standard order of terms. All of it is safe on deep and cyclic terms.
#pragma once

#include "hornc/detail/machine.hpp"

namespace hornc::detail {

/// Unifies any two terms. A failure may leave bindings for backtracking to undo.
bool unify_terms(Machine& m, Term a, Term b);

inline bool unify(Machine& m, Term a, Term b) { return a == b || unify_terms(m, a, b); }

bool unify_with_occurs_check(Machine& m, Term a, Term b);

/// Unifies, and leaves no bindings on failure.
bool try_unify(Machine& m, Term a, Term b);

/// Whether the terms would unify. Nothing is bound and no delayed goal is run.
bool unifiable(Machine& m, Term a, Term b);

/// Unifies with an atom, small integer or immediate float, where no variable has attributes.
inline bool unify_constant(Machine& m, Term term, Term constant) {
  term = deref(term);
  if (term == constant) return true;
  if (!is_variable(term)) return false;
  bind(m, term, constant);
  return true;
}

/// `unify` with its common cases inline, where no variable has attributes and the occurs check is
/// off.
inline bool unify_inline(Machine& m, Term a, Term b) {
  a = deref(a);
  b = deref(b);
  if (a == b) return true;
  if (is_variable(a) && (!is_variable(b) || word(b) < word(a))) {
    bind(m, a, b);
  } else if (is_variable(b)) {
    bind(m, b, a);
  } else {
    return tag_of(a) == tag_of(b) && is_pointer(a) && unify_terms(m, a, b);
  }
  return true;
}

/// Negative, zero or positive as `a` precedes, equals or follows `b` in the standard order.
int compare_terms(Machine& m, Term a, Term b);

/// `compare_terms` for dereferenced terms, with small integers inline.
inline int standard_order(Machine& m, Term a, Term b) {
  if (a == b) return 0;
  if (both_small(a, b)) return signed_word(a) < signed_word(b) ? -1 : 1;
  return compare_terms(m, a, b);
}

/// The atom that compare/3 gives for the result of `standard_order`.
constexpr Term order_atom(int order) {
  if (order == 0) return "="_atom;
  return order < 0 ? "<"_atom : ">"_atom;
}

bool identical_terms(Machine& m, Term a, Term b);

/// ==/2 for dereferenced terms.
inline bool identical(Machine& m, Term a, Term b) {
  return a == b || (is_pointer(a) && is_pointer(b) && identical_terms(m, a, b));
}

}  // namespace hornc::detail
