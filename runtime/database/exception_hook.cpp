#include "runtime/database/exception_hook.hpp"

#include <algorithm>
#include <vector>

#include "runtime/core/query.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/database/database.hpp"

namespace hornc::detail {

Remedy ask_exception_hook(Machine& m, Term kind, Term culprit) {
  if (!m.state->options.swi_dialect) return Remedy::none;
  if (database(m).find_local("user"_atom, "exception"_atom / 3) == nullptr) return Remedy::none;

  const std::vector<Term> arguments(m.arguments, m.arguments + max_procedure_arity);
  const Term goal = structure(m, "exception"_atom, kind, culprit, fresh);
  Query query(m, linked_goal_frame(m, goal));
  const Term action = query.next() ? argument_at(goal, 3) : nil;
  query.commit();
  std::ranges::copy(arguments, m.arguments);
  if (action == "retry"_atom) return Remedy::retry;
  return action == "fail"_atom ? Remedy::fail : Remedy::none;
}

}  // namespace hornc::detail
