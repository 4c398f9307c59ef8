// Preparing a procedure: normal form, then the rewrites that help the analysis of modes.
#include <algorithm>
#include <set>
#include <unordered_set>
#include <utility>

#include "analysis/normal/normaliser.hpp"

namespace hornc::detail::analysis {
namespace {

using frontend::Node;

/// A large argument counts as one more goal for so many of its subterms.
constexpr std::size_t subterms_per_goal = 8;

/// The number of goals, or some number above `enough` if there are more than that.
std::size_t goal_count(std::span<const Goal> goals, std::size_t enough) {
  std::size_t count = 0;
  for (const Goal& goal : goals) {
    if (count > enough) break;
    count += goal.kind == GoalKind::clause || goal.kind == GoalKind::cut ? 0 : 1;
    for (const Value& argument : goal.arguments)
      count += size_of(argument, enough * subterms_per_goal) / subterms_per_goal;
    for (const Body& body : goal.alternatives) count += goal_count(body, enough);
  }
  return count;
}

/// The number of places where a body can end in success.
std::size_t exit_count(const Body& body) {
  if (body.empty()) return 1;
  if (body.back().kind == GoalKind::fail || body.back().kind == GoalKind::rethrow) return 0;
  if (body.back().kind != GoalKind::choice) return 1;
  std::size_t count = 0;
  for (const Body& inner : body.back().alternatives) count += exit_count(inner);
  return count;
}

void append_to_exits(Body& body, std::span<const Goal> goals) {
  if (exit_count(body) == 0) return;
  if (body.empty() || body.back().kind != GoalKind::choice) {
    body.insert(body.end(), goals.begin(), goals.end());
    return;
  }
  for (Body& inner : body.back().alternatives) append_to_exits(inner, goals);
}

bool is_cut(const Goal& goal) { return goal.kind == GoalKind::cut; }

/// Whether a cut that follows the choice at the end of a body should stay there. Inside the choice
/// it would save nothing, and would no longer end the search that an earlier goal may have started.
bool keeps_cut_outside(const Body& body) {
  const std::vector<Body>& alternatives = body.back().alternatives;
  const auto is_committed = [](const Body& inner) { return std::ranges::any_of(inner, is_cut); };
  const auto since_cut = std::find_if(body.rbegin(), body.rend(), is_cut);
  return std::all_of(alternatives.begin(), alternatives.end() - (alternatives.empty() ? 0 : 1),
                     is_committed) &&
         std::any_of(body.rbegin() + 1, since_cut, [](const Goal& goal) {
           return goal.kind != GoalKind::clause && goal.kind != GoalKind::unify &&
                  (goal.kind != GoalKind::builtin || goal.builtin->kind == BuiltinKind::control);
         });
}

/// Turns (A ; B), Rest into (A, Rest ; B, Rest) where Rest is short, or just for a cut that starts
/// it. Branches then need not agree on what is bound, and may need no choice point.
void distribute(Body& body, std::size_t budget) {
  for (std::size_t i = body.size(); i-- > 0;) {
    for (Body& inner : body[i].alternatives) distribute(inner, budget);
    if (body[i].kind != GoalKind::choice || i + 1 == body.size()) continue;
    Body rest(std::make_move_iterator(body.begin() + static_cast<std::ptrdiff_t>(i) + 1),
              std::make_move_iterator(body.end()));
    body.resize(i + 1);
    const std::size_t exits = exit_count(body);
    auto moved = std::ranges::find_if_not(rest, is_cut);
    if (exits > 1 && (exits - 1) * goal_count(rest, budget) <= budget) moved = rest.end();
    if (std::ranges::any_of(rest, is_cut) && keeps_cut_outside(body)) moved = rest.begin();
    append_to_exits(body, {rest.begin(), moved});
    body.insert(body.end(), std::make_move_iterator(moved), std::make_move_iterator(rest.end()));
  }
}

void count_occurrences(const Body& body, std::vector<std::size_t>& counts) {
  for (const Goal& goal : body) {
    for (const Body& inner : goal.alternatives) count_occurrences(inner, counts);
    for (const Value& argument : goal.arguments) {
      for_each_variable(argument, [&](Variable variable) { ++counts[index_of(variable)]; });
    }
  }
}

/// Sets `Goal::later`, going backwards. `unseen` counts the occurrences that are still to come, and
/// `later` holds, in order, the variables that have some and have been seen as well.
void note_later_variables(Body& body, std::vector<Variable>& later,
                          std::vector<std::size_t>& unseen) {
  const auto is_spent = [&](Variable variable) { return unseen[index_of(variable)] == 0; };
  for (auto goal = body.rbegin(); goal != body.rend(); ++goal) {
    if (!goal->alternatives.empty()) {
      std::erase_if(later, is_spent);
      goal->later = later;
    }
    for (Body& inner : goal->alternatives) {
      std::vector<Variable> own = goal->later;
      note_later_variables(inner, own, unseen);
      std::erase_if(own, is_spent);
      std::vector<Variable> both;
      std::ranges::set_union(later, own, std::back_inserter(both));
      later = std::move(both);
    }
    for (const Value& argument : goal->arguments) {
      for_each_variable(argument, [&](Variable variable) {
        --unseen[index_of(variable)];
        const auto place = std::ranges::lower_bound(later, variable);
        if (place == later.end() || *place != variable) later.insert(place, variable);
      });
    }
  }
}

void note_later_variables(Procedure& procedure) {
  std::vector<std::size_t> unseen(procedure.scope.names.size());
  count_occurrences(procedure.body, unseen);
  std::vector<Variable> later;
  note_later_variables(procedure.body, later, unseen);
}

/// Adds the variables that a body calls, directly or by passing them on, from its end backwards.
void find_closures(Compilation& compilation, const Body& body, std::set<Variable>& closures) {
  const auto add = [&](const Value& value) {
    const Value* closure = &value;
    while (closure->is_compound() && (closure->is(":", 2) || closure->is("^", 2))) {
      closure = &closure->arguments[1];
    }
    if (closure->is_variable()) closures.insert(closure->variable);
  };
  const auto holds = [&](const Value& value) {
    bool found = false;
    for_each_variable(value, [&](Variable variable) { found |= closures.contains(variable); });
    return found && (value.is_variable() || value.is(":", 2) || value.is("^", 2));
  };
  for (auto goal = body.rbegin(); goal != body.rend(); ++goal) {
    for (const Body& inner : goal->alternatives) find_closures(compilation, inner, closures);
    const std::vector<Value>& arguments = goal->arguments;
    if (goal->kind == GoalKind::call_closure) add(arguments[0]);
    if (goal->kind == GoalKind::qualify && holds(arguments[2])) add(arguments[1]);
    if (goal->kind == GoalKind::call) prepare(compilation, *goal->procedure);
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      if (goal->kind == GoalKind::call ? goal->procedure->takes_closure[i]
                                       : goal->kind == GoalKind::unify && holds(arguments[i ^ 1])) {
        add(arguments[i]);
      }
    }
  }
}

/// Whether a body has a lambda or a control construct in an argument. Each copy of the body would
/// make a new procedure of it, which might call the body's predicate and copy it again.
bool holds_closure(const Node* body) {
  bool found = false;
  for (const Node* const goal : frontend::flatten(body, ",")) {
    for (const Node* const argument : goal->arguments()) {
      frontend::for_each_subterm(argument, [&](const Node* node) {
        found |= node->is(">>", 2)
                     ? !goal->is("is", 2)
                     : node->is("\\+", 1) || is_transparent_control(node->name(), node->arity());
      });
    }
  }
  return found;
}

void prepare_table(Compilation& compilation, Procedure& table) {
  Types& types = compilation.types;
  for (std::size_t column = 0; column < table.arity; ++column) {
    Type type = types.none();
    std::unordered_set<Term> keys;
    bool is_key = true;
    for (const frontend::Clause& fact : table.clauses) {
      const Node* const node = fact.head->argument(column);
      // One type for each of a million atoms would only fill the table of types.
      const bool adds_nothing =
          node->is_atom() && !node->is_nil() && type->may_be(kind::atom) && !type->atom;
      if (!adds_nothing) type = types.join(type, types.of_node(node));
      if (!is_key) continue;
      const std::optional<Key> key =
          node->is_variable() ? std::nullopt : key_of(Value::constant(node));
      is_key = key && keys.insert(key->word).second;
    }
    table.column_types.push_back(type);
    table.column_is_key.push_back(is_key);
  }
}

}  // namespace

void prepare(Compilation& compilation, Procedure& procedure) {
  if (procedure.is_prepared) return;
  procedure.is_prepared = true;
  procedure.takes_closure.assign(procedure.arity, false);
  if (procedure.storage == Storage::table) prepare_table(compilation, procedure);
  if (procedure.storage != Storage::code) return;

  std::vector<Value> parameters;
  for (std::size_t i = 0; i < procedure.arity; ++i) {
    parameters.push_back(Value::of(procedure.scope.new_variable()));
  }
  Body& body = procedure.body;
  body.push_back(
      Normaliser(compilation, procedure.scope).clauses(procedure, parameters, ChoiceId::clauses));
  distribute(body, compilation.enabled(Optimisation::duplication)
                       ? compilation.budget.most_duplicated_goals()
                       : 0);
  note_later_variables(procedure);

  std::set<Variable> closures;
  find_closures(compilation, body, closures);
  for (std::size_t i = 0; i < procedure.arity; ++i) {
    procedure.takes_closure[i] = closures.contains(variable_at(i));
  }
}

bool is_control_predicate(const Compilation& compilation, const Procedure& procedure) {
  return procedure.is_library &&
         compilation.roles.plays(LibraryRole::control_construct, procedure.name, procedure.arity);
}

bool is_inlined(const Compilation& compilation, const Procedure& procedure) {
  if (procedure.storage != Storage::code || procedure.clauses.size() != 1) return false;
  const frontend::Predicate* const source = procedure.source;
  if (source != nullptr && (source->table != nullptr || source->is_multifile)) return false;
  const frontend::Clause& clause = procedure.clauses[0];

  if (is_control_predicate(compilation, procedure)) return true;
  if (!compilation.enabled(Optimisation::inlining)) return false;

  const std::size_t largest = compilation.budget.largest_inlined_clause();
  constexpr std::size_t most_calls = 4;
  const std::size_t size = size_of(Value::constant(clause.head), largest) +
                           size_of(Value::constant(clause.body), largest);
  if (size > largest || (source != nullptr && holds_closure(clause.body))) return false;
  std::size_t calls = 0;
  for (const Node* const goal : frontend::flatten(clause.body, ",")) {
    if (goal->is(procedure.name, procedure.arity)) return false;
    // A branch in the callee would join again in the caller, which loses what each side knows.
    if (is_transparent_control(goal->name(), goal->arity()) && source != nullptr) return false;
    if (goal->is_callable() && find_builtin(goal->name(), goal->arity()) == nullptr) ++calls;
  }
  return calls <= most_calls;
}

}  // namespace hornc::detail::analysis
