// A depth-first copy, in which a compound term that is met while it is being copied gets a
// variable.
#include "runtime/io/cycles.hpp"

#include <unordered_map>

#include "runtime/core/terms.hpp"

namespace hornc::detail {

Factorization factorize_cycles(Machine& m, Term term) {
  struct Visit {
    Term copy = Term::none;
    Term variable = Term::none;
    bool finished = false;
  };
  struct Step {
    Term original;
    Term* destination;
    std::size_t next_argument;
  };
  Factorization result{};
  std::unordered_map<Term, Visit> visits;
  std::vector<Step> path;

  const auto enter = [&](Term original, Term* destination) {
    *destination = original;
    if (!is_compound(original)) return;
    Visit& visit = visits[original];
    if (visit.copy == Term::none) {
      const std::size_t arity = arity_of(original);
      visit.copy = allocate_compound(m, name_of(original), arity);
      std::fill_n(arguments_of(visit.copy), arity, nil);
      path.push_back({original, destination, 0});
      return;
    }
    if (!visit.finished && visit.variable == Term::none) {
      visit.variable = unbound(allocate_checked(m, 1));
      result.equations.push_back(structure(m, "="_atom, visit.variable, visit.copy));
    }
    *destination = visit.variable != Term::none ? visit.variable : visit.copy;
  };

  enter(deref(term), &result.skeleton);
  while (!path.empty()) {
    Step& step = path.back();
    Visit& visit = visits[step.original];
    if (step.next_argument < arity_of(step.original)) {
      const std::size_t index = step.next_argument++;
      enter(argument_at(step.original, index + 1), arguments_of(visit.copy) + index);
    } else {
      visit.finished = true;
      *step.destination = visit.variable != Term::none ? visit.variable : visit.copy;
      path.pop_back();
    }
  }
  return result;
}

}  // namespace hornc::detail
