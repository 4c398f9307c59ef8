// `=>` rules, whose heads match a call without binding it.
//
//     max(f(X), X, Z), X > 0 => Body.
//     max(A, B, Z) :- nonvar(A), A = f(X), B == X, X > 0, !, Body.
//
// Each compound of the head is unified with distinct new variables only, once its place is known
// to be bound. Constants and repeated variables are compared by ==/2. As in SWI-Prolog, a guard
// that starts with `Argument = Term` is a part of the pattern.
#include "frontend/reader/translate.hpp"

#include "frontend/reader/swi_terms.hpp"

#include <algorithm>
#include <deque>
#include <string>
#include <utility>
#include <vector>

namespace hornc::detail::frontend {
namespace {

class Matcher {
 public:
  Matcher(Arena& arena, std::uint32_t& variable_count)
      : build_(arena), variable_count_(&variable_count), seen_(variable_count) {}

  /// The head with a distinct variable for each argument. The tests that it needs join `goals`.
  const Node* match_head(const Node* head) {
    const Node* general = generalise(head);
    test_places();
    return general;
  }

  /// Takes over a goal of the guard that only gives a pattern to an argument.
  bool match_unification(const Node* goal, const Node* head) {
    if (!goal->is("=", 2)) return false;
    const Node* place = goal->argument(0);
    const Node* pattern = goal->argument(1);
    if (!place->is_variable()) std::swap(place, pattern);
    const auto is_place = [&](const Node* argument) { return identical(argument, place); };
    if (!place->is_variable() || pattern->is_variable() ||
        std::ranges::none_of(head->arguments(), is_place)) {
      return false;
    }
    places_.emplace_back(place, pattern);
    test_places();
    return true;
  }

  std::vector<const Node*>& goals() { return goals_; }

 private:
  const Node* generalise(const Node* pattern) {
    std::vector<const Node*> arguments;
    for (const Node* argument : pattern->arguments()) {
      if (argument->is_variable() && !seen_[argument->variable_index()]) {
        seen_[argument->variable_index()] = true;
        arguments.push_back(argument);
      } else {
        const std::uint32_t index = (*variable_count_)++;
        arguments.push_back(build_.at(argument).variable("_A" + std::to_string(index), index));
        places_.emplace_back(arguments.back(), argument);
      }
    }
    return build_.at(pattern).compound(pattern->name(), arguments);
  }

  /// In order of discovery, so a variable is bound before it is compared.
  void test_places() {
    for (; !places_.empty(); places_.pop_front()) {
      const auto [place, pattern] = places_.front();
      const NodeBuilder build = build_.at(pattern);
      if (pattern->is_compound()) {
        goals_.push_back(build.compound("nonvar", {place}));
        goals_.push_back(build.compound("=", {place, generalise(pattern)}));
      } else {
        goals_.push_back(build.compound("==", {place, pattern}));
      }
    }
  }

  NodeBuilder build_;
  std::uint32_t* variable_count_;
  std::vector<bool> seen_;
  std::deque<std::pair<const Node*, const Node*>> places_;  ///< a variable and its pattern
  std::vector<const Node*> goals_;
};

}  // namespace

Translation translate_matching_rule(Arena& arena, const Node* rule, std::uint32_t& variable_count) {
  const Node* head = rule->argument(0);
  std::vector<const Node*> guard;
  if (head->is(",", 2)) {
    guard = flatten(head->argument(1), ",");
    head = head->argument(0);
  }
  const Node* module = nullptr;
  for (; head->is(":", 2); head = head->argument(1)) module = head->argument(0);
  if (head->is_variable()) return {nullptr, {TranslationError::Kind::instantiation, head}};
  if (!head->is_callable()) return {nullptr, {TranslationError::Kind::not_callable, head}};

  Matcher matcher(arena, variable_count);
  const Node* new_head = matcher.match_head(head);
  auto rest = guard.begin();
  while (rest != guard.end() && matcher.match_unification(*rest, head)) ++rest;

  const NodeBuilder build(arena, rule->position());
  std::vector<const Node*>& goals = matcher.goals();
  goals.insert(goals.end(), rest, guard.end());
  goals.push_back(build.atom("!"));
  goals.push_back(rule->argument(1));
  if (module != nullptr) new_head = build.compound(":", {module, new_head});
  return {build.compound(":-", {new_head, build.conjunction(goals)}), {}};
}

const Node* no_matching_rule_clause(Arena& arena, const Node* head) {
  const NodeBuilder build(arena, head->position());
  const auto arity = static_cast<std::uint32_t>(head->arity());
  std::vector<const Node*> arguments;
  arguments.reserve(arity);
  for (std::uint32_t index = 0; index < arity; ++index) {
    arguments.push_back(build.variable("_A" + std::to_string(index), index));
  }
  const Node* goal = build.compound(head->name(), arguments);
  std::string_view name = head->name();
  if (name.ends_with(det_worker_suffix)) name.remove_suffix(det_worker_suffix.size());
  const Node* formal = build.compound(
      "existence_error", {build.atom("matching_rule"), build.compound(name, arguments)});
  const Node* indicator = build.compound("/", {build.atom(name), build.integer(arity)});
  const Node* error = build.compound("error", {formal, indicator});
  return build.compound(":-", {goal, build.compound("throw", {error})});
}

}  // namespace hornc::detail::frontend
