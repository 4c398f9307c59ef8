// Numbering the clauses that a program asks to name.
#include "runtime/database/references.hpp"

#include "runtime/core/terms.hpp"
#include "runtime/database/clause.hpp"

namespace hornc::detail {

Term ClauseReferences::reference_to(Machine& m, Target target) {
  if (!target.clause->has_reference) {
    targets_.emplace(++last_number_, target);
    numbers_.emplace(target.clause, last_number_);
    target.clause->has_reference = true;
  }
  return structure(m, "$clause"_atom, small(numbers_.at(target.clause)));
}

const ClauseReferences::Target* ClauseReferences::find(Machine& m, Term reference) const {
  reference = must_be_bound(m, reference);
  if (!has_functor(reference, "$clause"_atom / 1) || !is_small(argument_at(reference, 1))) {
    type_error(m, "db_reference"_atom, reference);
  }
  const auto found = targets_.find(small_value(argument_at(reference, 1)));
  return found == targets_.end() || found->second.clause->is_erased() ? nullptr : &found->second;
}

void ClauseReferences::forget(const Clause& clause) {
  targets_.erase(numbers_.extract(&clause).mapped());
}

}  // namespace hornc::detail
