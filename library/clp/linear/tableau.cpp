// The steps of the simplex method that pass over whole rows and columns.
//
// library/clp/linear/tableau.pl describes the nodes and chooses the steps, so that there is
// a safe point between any two pivots.
#include <algorithm>
#include <array>
#include <vector>

#include "hornc/detail/evaluate.hpp"
#include "library/clp/linear/forms.hpp"
#include "runtime/attributes/attributes.hpp"
#include "runtime/builtins/table.hpp"
#include "runtime/core/terms.hpp"

namespace hornc::detail {
namespace {

using linear::compare_keys;
using linear::Terms;

constexpr Term attribute_name = "linear_tableau"_atom;
constexpr Term row = "row"_atom;
constexpr Term column = "column"_atom;

/// The row or the column of a node, or `Term::none` if it has the other.
Term state_of(Term node, Term which) {
  const Term state = get_attribute(argument_at(node, 2), attribute_name);
  return has_functor(state, which / 1) ? argument_at(state, 1) : Term::none;
}

void set_state(Machine& m, Term node, Term which, Term value) {
  put_attribute(m, argument_at(node, 2), attribute_name,
                make_compound(m, which, std::array{value}));
}

struct User {
  Term node;
  Term row;
  Term coefficient;
};

/// The rows that mention a node, in the standard order.
std::vector<User> users_of(Machine& m, Term node) {
  const Term listed = state_of(node, column);
  if (listed == Term::none) return {};
  std::vector<Term> candidates = list_items(m, listed);
  std::ranges::sort(candidates, [&](Term a, Term b) { return compare_keys(m, a, b) < 0; });
  std::vector<User> users;
  for (const Term candidate : candidates) {
    const Term form = state_of(candidate, row);
    if (form == Term::none) continue;
    if (!users.empty() && compare_keys(m, users.back().node, candidate) == 0) continue;
    const Term coefficient = linear::coefficient_of(m, form, node);
    if (coefficient != Term::none) users.push_back({candidate, form, coefficient});
  }
  return users;
}

/// Also enters the node in the columns of the parameters that its old row did not mention.
void set_row(Machine& m, Term node, Term form, Term old_form) {
  set_state(m, node, row, form);
  Terms old(old_form);
  for (Terms terms(form); !terms.empty(); terms.advance()) {
    const Term parameter = terms.key();
    while (!old.empty() && compare_keys(m, old.key(), parameter) < 0) old.advance();
    if (!old.empty() && compare_keys(m, old.key(), parameter) == 0) continue;
    set_state(m, parameter, column, make_list(m, std::array{node}, state_of(parameter, column)));
  }
}

bool is_slack(Term node) { return has_functor(argument_at(node, 3), "slack"_atom / 1); }

/// Whether a row no longer is plainly feasible and variable, so that the solver must look at it.
bool needs_a_look(Machine& m, Term node, Term form) {
  return Terms(form).empty() || (is_slack(node) && linear::sign(m, linear::constant_of(form)) <= 0);
}

}  // namespace

namespace builtin {

/// A list of User-Row for each row that mentions a node.
bool linear_users(Machine& m, Term node, Term pairs) {
  ListBuilder list(m);
  for (const User& user : users_of(m, deref(node))) {
    list.add(make_compound(m, "-"_atom, std::array{user.node, user.row}));
  }
  return unify(m, pairs, list.finish());
}

/// Turns a form over any nodes, in any order, into one over parameters.
bool linear_parametric(Machine& m, Term form, Term parametric) {
  Term result = linear::constant_form(m, linear::constant_of(form));
  for (Terms terms(form); !terms.empty(); terms.advance()) {
    Term definition = state_of(terms.key(), row);
    if (definition == Term::none) definition = linear::key_form(m, terms.key());
    result = linear::add_scaled(m, result, terms.coefficient(), definition);
  }
  return unify(m, parametric, result);
}

/// Defines a new node.
bool linear_define(Machine& m, Term node, Term form) {
  set_row(m, deref(node), deref(form), linear::constant_form(m, small(0)));
  return true;
}

/// Solves Form = 0 for a parameter and eliminates it from every row. Lists the nodes whose new rows
/// are constant, and the slacks whose new rows are zero at the vertex.
bool linear_solve(Machine& m, Term node, Term form, Term changed) {
  node = deref(node);
  const Term definition = linear::isolate(m, form, node);
  const std::vector<User> users = users_of(m, node);
  ListBuilder list(m);
  linear_define(m, node, definition);
  if (needs_a_look(m, node, definition)) list.add(node);
  for (const User& user : users) {
    const Term rewritten = linear::substitute(m, user.row, node, definition);
    set_row(m, user.node, rewritten, user.row);
    if (needs_a_look(m, user.node, rewritten)) list.add(user.node);
  }
  return unify(m, changed, list.finish());
}

/// The first slack to reach zero as a parameter grows, and how far that can grow.
bool linear_leaving(Machine& m, Term node, Term leaving, Term step) {
  Term first = Term::none;
  Term least = Term::none;
  for (const User& user : users_of(m, deref(node))) {
    if (!is_slack(user.node) || linear::sign(m, user.coefficient) >= 0) continue;
    const Term descent = evaluate_difference(m, small(0), user.coefficient);
    const Term limit = linear::quotient(m, linear::constant_of(user.row), descent);
    if (first == Term::none || compare_values(m, limit, least) == Ordering::less) {
      first = user.node;
      least = limit;
    }
  }
  return first != Term::none && unify(m, leaving, first) && unify(m, step, least);
}

/// Calls a goal of the solver's Prolog part. The compiler does not see through it, which keeps that
/// part out of every build: the interpreter loads it on first use.
Next linear_solver(Machine& m, Term k) {
  return call_goal(m, k, "linear_queries"_atom, m.arguments[0], 0);
}

}  // namespace builtin

std::span<const Builtin> linear_tableau_builtins() {
  constexpr unsigned changes = effects | attributes;
  static const std::array rows{
      HORNC_BUILTIN("$linear_users", linear_users, "+compound, -list(compound)", det, effects),
      HORNC_BUILTIN("$linear_parametric", linear_parametric, "+compound, -compound", det, effects),
      HORNC_BUILTIN("$linear_define", linear_define, "?compound, ?compound", det, changes),
      HORNC_BUILTIN("$linear_solve", linear_solve, "?compound, ?compound, -list(compound)", det,
                    changes),
      HORNC_BUILTIN("$linear_leaving", linear_leaving, "+compound, -compound, -number", semidet,
                    effects),
      HORNC_BUILTIN("$linear_solver", linear_solver, "?callable", control,
                    changes | calls_goals | keeps_heap),
  };
  return rows;
}

}  // namespace hornc::detail
