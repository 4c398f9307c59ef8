// The suspensions that wait on a variable. Its attribute is a list of '$watch'(Kind, Bucket), in
// the order of the kinds, and the store has its name.
#pragma once

#include "library/clp/chr/bucket.hpp"
#include "runtime/core/terms.hpp"

namespace hornc::detail::chr {

template <class Visit>
void for_each_variable(Machine& m, Term term, Visit visit) {
  term = deref(term);
  if (is_variable(term)) {
    visit(term);
  } else if (is_compound(term)) {
    for (const Term variable : variables_of(m, term)) visit(variable);
  }
}

/// The cell of a dereferenced variable's bucket for one kind, or null.
Term* find_watch(Term variable, Term attribute, Term kind);

/// The same, made if there is none.
Term& make_watch(Machine& m, Term variable, Term attribute, Term kind);

/// Takes the attribute from a term, not dereferenced, if it is a variable on which nothing waits.
void release_if_idle(Machine& m, Term term, Term attribute);

/// A variable with these watches has been bound to `value`, whose variables take them over. Gives
/// the suspensions to wake: by kind, and then oldest first.
Term pass_watches(Machine& m, Term attribute, Term watches, Term value);

}  // namespace hornc::detail::chr
