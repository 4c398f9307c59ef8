// A depth-first copy, in which a compound term that is met while it is being copied gets a
// variable.
#include "runtime/io/cycles.hpp"

#include <unordered_map>
#include <unordered_set>

#include "runtime/core/terms.hpp"

namespace hornc::detail {
namespace {

/// The terms in `shared` get a variable from the start.
Factorization factorize(Machine& m, Term term, const std::unordered_set<Term>& shared) {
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
      if (!shared.contains(original)) return;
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

}  // namespace

Factorization factorize_cycles(Machine& m, Term term) { return factorize(m, term, {}); }

Factorization factorize_shared(Machine& m, Term term) {
  std::unordered_set<Term> seen;
  std::unordered_set<Term> shared;
  for (std::vector<Term> pending{term}; !pending.empty();) {
    const Term next = deref(pending.back());
    pending.pop_back();
    if (!is_compound(next)) continue;
    if (seen.insert(next).second) {
      pending.insert(pending.end(), arguments_of(next), arguments_of(next) + arity_of(next));
    } else {
      shared.insert(next);
    }
  }
  return factorize(m, term, shared);
}

}  // namespace hornc::detail
