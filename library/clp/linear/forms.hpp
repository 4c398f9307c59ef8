// Linear forms over rationals or floats, for library(clpq) and library(clpr).
//
// A form is the term l(Constant, Terms), where Terms is a list of Key-Coefficient in the standard
// order of the keys, with no zero coefficient. Forms are immutable and share their tails.
#pragma once

#include "hornc/detail/machine.hpp"

namespace hornc::detail::linear {

/// A sum of floats that cancels in its first ten digits is taken to be zero.
Term sum(Machine& m, Term a, Term b);

/// Exact unless one of the numbers is a float.
Term quotient(Machine& m, Term a, Term b);

/// -1, 0 or 1.
int sign(Machine& m, Term number);

/// The standard order of two dereferenced keys.
int compare_keys(Machine& m, Term a, Term b);

/// Walks the terms of a form.
class Terms {
 public:
  explicit Terms(Term form) : rest_(deref(argument(deref(form), 2))) {}

  [[nodiscard]] bool empty() const { return rest_ == nil; }
  [[nodiscard]] Term rest() const { return rest_; }
  [[nodiscard]] Term pair() const { return deref(head_of(rest_)); }
  [[nodiscard]] Term key() const { return deref(argument(pair(), 1)); }
  [[nodiscard]] Term coefficient() const { return deref(argument(pair(), 2)); }
  void advance() { rest_ = deref(tail_of(rest_)); }

 private:
  Term rest_;
};

inline Term constant_of(Term form) { return deref(argument(deref(form), 1)); }

Term constant_form(Machine& m, Term constant);

/// The form 1 * key.
Term key_form(Machine& m, Term key);

/// The coefficient of a key, or `Term::none`.
Term coefficient_of(Machine& m, Term form, Term key);

/// first + factor * second, where the factor is not zero.
Term add_scaled(Machine& m, Term first, Term factor, Term second);

/// Solves form = 0 for a key that it mentions.
Term isolate(Machine& m, Term form, Term key);

/// Replaces a key by its definition.
Term substitute(Machine& m, Term form, Term key, Term definition);

}  // namespace hornc::detail::linear
