// The attributes of variables: a chain att(Module, Value, More) that ends in [].
//
// A chain is never changed in place, because copies of a variable may share it. A change builds a
// new chain and assigns it to the variable, until backtracking.
#pragma once

#include <vector>

#include "hornc/detail/machine.hpp"

namespace hornc::detail {

/// The dereferenced attribute of a dereferenced term for `module`, or `Term::none`.
inline Term get_attribute(Term variable, Term module) {
  if (!is_attributed(variable)) return Term::none;
  for (Term link = deref(attributes_of(variable)); link != nil; link = deref(argument(link, 3))) {
    if (deref(argument(link, 1)) == module) return deref(argument(link, 2));
  }
  return Term::none;
}

/// Gives a dereferenced variable an attribute, and returns what the variable now dereferences to.
/// Raises an error if the compiled code in the machine was not prepared for attributes.
Term put_attribute(Machine& m, Term variable, Term module, Term value);

/// Removes an attribute of a dereferenced term, if it has it. Without any, a variable is plain.
void delete_attribute(Machine& m, Term variable, Term module);

/// The attributed variables of a term, and those in their attributes.
std::vector<Term> attributed_variables_of(Machine& m, Term term);

}  // namespace hornc::detail
