// Numbering the clauses that a program asks to name.
#include "runtime/database/references.hpp"

#include "runtime/core/terms.hpp"
#include "runtime/database/clause_list.hpp"
#include "runtime/database/database.hpp"

namespace hornc::detail {

std::int64_t ClauseReferences::number_of(const Clause& clause) const {
  if (!clause.has_reference && !clause.is_shared) return 0;
  const auto found = numbers_.find(&clause);
  return found == numbers_.end() ? 0 : found->second;
}

void ClauseReferences::add(std::int64_t number, Target target) {
  targets_.emplace(number, target);
  numbers_.emplace(target.clause, number);
  if (!target.clause->is_shared) target.clause->has_reference = true;
}

Term ClauseReferences::reference_to(Machine& m, Target target) {
  std::int64_t number = number_of(*target.clause);
  if (number == 0) add(number = ++last_number, target);
  return structure(m, "$clause"_atom, small(number));
}

const ClauseReferences::Target* ClauseReferences::find(Machine& m, Term reference) const {
  reference = must_be_bound(m, reference);
  if (!has_functor(reference, "$clause"_atom / 1) || !is_small(argument_at(reference, 1))) {
    type_error(m, "db_reference"_atom, reference);
  }
  const std::int64_t number = small_value(argument_at(reference, 1));
  database(m).inherit_reference(number);
  const auto found = targets_.find(number);
  if (found == targets_.end()) return nullptr;
  return found->second.list->is_erased(*found->second.clause) ? nullptr : &found->second;
}

void ClauseReferences::forget(const Clause& clause) {
  targets_.erase(numbers_.extract(&clause).mapped());
}

}  // namespace hornc::detail
