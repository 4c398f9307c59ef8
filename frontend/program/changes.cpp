// Goals are found by their form alone, anywhere in a body, and without regard to modules.
#include "frontend/program/changes.hpp"

#include <set>

#include "frontend/loader/request.hpp"
#include "frontend/loader/specifications.hpp"
#include "frontend/reader/standard_predicates.hpp"
#include "frontend/reader/swi_terms.hpp"

namespace hornc::detail::frontend {
namespace {

struct Changes {
  std::set<Indicator> reopened;
  std::set<Indicator> asserted;
  bool loads_files = false;
};

std::vector<Indicator> indicators_in(const Node* term) {
  Arena arena;
  std::vector<Indicator> indicators;
  for (const Specification& item : split_specifications(arena, {}, term)) {
    const Node* plain = item.term;
    while (plain->is(":", 2)) plain = plain->argument(1);
    if (const std::optional<Indicator> indicator = indicator_of(plain))
      indicators.push_back(*indicator);
  }
  return indicators;
}

void note(Changes& changes, const Node* goal, Dialect dialect) {
  if (!goal->is_compound() || goal->is_cons()) return;
  changes.loads_files |= loading::is_loading_goal({goal->name(), goal->arity()});
  if (const std::optional<Indicator> indicator = asserted_by(goal))
    changes.asserted.insert(*indicator);
  for (const Indicator indicator : declared_dynamic_by(goal)) changes.reopened.insert(indicator);
  if (dialect != Dialect::swi) return;
  if (goal->is("abolish", 1)) {
    for (const Indicator indicator : indicators_in(goal->argument(0)))
      changes.reopened.insert(indicator);
  } else if (goal->is("abolish", 2) && goal->argument(1)->is_integer()) {
    changes.reopened.insert(
        {goal->argument(0)->name(), static_cast<std::size_t>(goal->argument(1)->integer())});
  }
}

Changes changes_of(const Program& program) {
  Changes changes;
  const auto search = [&](const Node* body) {
    for_each_subterm(body, [&](const Node* goal) { note(changes, goal, program.dialect); });
  };
  for (const Predicate& predicate : program.predicates) {
    for (const Clause& clause : predicate.clauses) {
      if (!predicate.is_library && !clause.is_fact()) search(clause.body);
    }
  }
  for (const LoadStep& step : program.steps) {
    if (const Goal* goal = goal_of(step)) search(goal->term);
    if (const auto* effect = std::get_if<Effect>(&step)) search(effect->goal.term);
  }
  for (const Goal& goal : program.goals) search(goal.term);
  for (const Goal& goal : program.queries) search(goal.term);
  if (program.main_goal) search(program.main_goal->term);
  return changes;
}

}  // namespace

std::optional<Indicator> asserted_by(const Node* goal) {
  const std::string_view name = goal->name();
  const bool adds = name == "assert" || name == "asserta" || name == "assertz";
  if (!goal->is("retractall", 1) && !(adds && goal->is_compound() && goal->arity() <= 2))
    return std::nullopt;
  const Node* head = goal->argument(0);
  while (head->is(":-", 2) || head->is(":", 2)) head = head->argument(head->is(":", 2) ? 1 : 0);
  if (head->is(nullary_name, 1)) head = head->argument(0);
  if (!head->is_callable()) return std::nullopt;
  return Indicator{head->name(), head->arity()};
}

std::vector<Indicator> declared_dynamic_by(const Node* goal) {
  const bool declares =
      goal->is("dynamic", 1) || goal->is("dynamic", 2) || goal->is("thread_local", 1);
  return declares ? indicators_in(goal->argument(0)) : std::vector<Indicator>();
}

void store_changeable_predicates(Program& program) {
  const Changes changes = changes_of(program);
  for (const auto [name, arity] : changes.asserted) {
    // Asserting takes a name over from the library, so the program mentions it as its own.
    const Resolution meaning = program.resolve(program.user(), name, arity);
    const bool is_predefined =
        meaning.is_builtin || (meaning.predicate != nullptr && meaning.predicate->is_library);
    if (is_predefined && !is_standard_predicate(name, arity))
      program.declare(program.user(), name, arity, {});
  }
  for (Predicate& predicate : program.predicates) {
    if (predicate.is_library || predicate.is_dynamic || !predicate.is_defined() ||
        predicate.table != nullptr || predicate.is_transparent)
      continue;
    const Indicator indicator{predicate.name, predicate.arity};
    if (predicate.is_hook && (changes.asserted.contains(indicator) || changes.loads_files)) {
      predicate.is_dynamic = true;
      program.steps.insert(program.steps.begin(),
                           DynamicClauses{&predicate, 0, predicate.clauses.size()});
    } else if (changes.reopened.contains(indicator) ||
               (predicate.is_multifile && changes.loads_files)) {
      predicate.is_dynamic = predicate.starts_static = true;
    }
  }
}

}  // namespace hornc::detail::frontend
