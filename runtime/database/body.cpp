// A body is first checked, and copied only if something has to be rewritten.
#include "runtime/database/body.hpp"

#include <vector>

#include "runtime/core/state.hpp"
#include "runtime/core/terms.hpp"

namespace hornc::detail {
namespace {

/// A body of more goals than this is checked for cycles.
constexpr std::size_t unchecked_goals = std::size_t{1} << 20;

constexpr Functor bar = "|"_atom / 2;

bool has_left_goal(Term control) { return functor_of(control) != ":"_atom / 2; }

bool needs_rewriting(Machine& m, Term body) {
  bool found = false;
  std::vector<Term> pending;
  Term goal = body;
  for (std::size_t steps = 0;; ++steps) {
    if (steps >= unchecked_goals) {
      if (steps == unchecked_goals && is_cyclic(m, body))
        representation_error(m, "acyclic_term"_atom);
      interruption_point(m);
    }
    const auto check_leaf = [&](Term leaf) {
      if (is_variable(leaf)) {
        found = true;
      } else if (!is_callable(leaf)) {
        type_error(m, "callable"_atom, body);
      }
    };
    if (is_transparent_control(goal)) {
      found = found || functor_of(goal) == bar;
      if (const Term left = deref(argument(goal, 1)); has_left_goal(goal)) {
        is_transparent_control(left) ? pending.push_back(left) : check_leaf(left);
      }
      goal = deref(argument(goal, 2));
      continue;
    }
    check_leaf(goal);
    if (pending.empty()) return found;
    goal = pending.back();
    pending.pop_back();
  }
}

Term rewrite(Machine& m, Term body) {
  std::vector<Term*> pending{&body};
  while (!pending.empty()) {
    Term& place = *pending.back();
    pending.pop_back();
    const Term goal = deref(place);
    if (is_variable(goal)) {
      place = make_compound(m, "call"_atom, {&goal, 1});
    } else if (is_transparent_control(goal)) {
      place = make_compound(m, functor_of(goal) == bar ? ";"_atom : name_of(goal),
                            {arguments_of(goal), 2});
      pending.push_back(&argument(place, 2));
      if (has_left_goal(goal)) pending.push_back(&argument(place, 1));
    }
  }
  return body;
}

}  // namespace

Term convert_body(Machine& m, Term body) {
  body = deref(body);
  return needs_rewriting(m, body) ? rewrite(m, body) : body;
}

}  // namespace hornc::detail
