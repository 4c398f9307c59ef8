// Clauses and terms in normal form.
#include <algorithm>
#include <set>
#include <utility>

#include "analysis/normal/normaliser.hpp"

namespace hornc::detail::analysis {
namespace {

using frontend::Node;

// Larger terms would choke the C++ compiler, so they become facts that are looked up.
constexpr std::size_t largest_built_term = 500;
constexpr std::size_t largest_constant = 20000;

/// Whether a term is too large to be built by code or to be written as a constant.
bool is_too_large(const Value& value, std::size_t& built) {
  if (value.is_constant()) return size_of(value, largest_constant) > largest_constant;
  return ++built > largest_built_term ||
         std::ranges::any_of(value.arguments,
                             [&](const Value& argument) { return is_too_large(argument, built); });
}

}  // namespace

Goal Normaliser::clauses(const Procedure& procedure, const std::vector<Value>& arguments,
                         ChoiceId choice) {
  Goal goal;
  goal.kind = GoalKind::choice;
  goal.choice = choice;
  open_.push_back(&procedure);
  for (const frontend::Clause& source : procedure.clauses) {
    goal.alternatives.push_back(clause(source, arguments, choice));
  }
  open_.pop_back();
  return goal;
}

Body Normaliser::clause(const frontend::Clause& clause, const std::vector<Value>& arguments,
                        ChoiceId choice) {
  Body body(1);
  body[0].kind = GoalKind::clause;
  body[0].clause = &clause;

  Renaming renaming;
  Goal head;
  head.kind = GoalKind::unify;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const Node* const parameter = clause.head->argument(i);
    const bool is_new = parameter->is_variable() && !renaming.contains(parameter->variable_index());
    // An atom stays behind a variable, since in the library that tells whose goal it is.
    if (is_new && !arguments[i].is_callable()) {
      renaming.emplace(parameter->variable_index(), arguments[i]);
      continue;
    }
    head.arguments.push_back(arguments[i]);
    head.arguments.push_back(value_of(parameter, renaming));
    if (is_new) known_terms_.emplace(head.arguments.back().variable, arguments[i]);
  }
  lift_large_terms(head.arguments, body);
  if (!head.arguments.empty()) body.push_back(std::move(head));
  goal(value_of(clause.body, renaming), {clause.module, choice, clause.position}, body);
  return body;
}

Value Normaliser::value_of(const Node* node, Renaming& renaming) {
  if (node->is_variable()) {
    const auto [entry, is_new] = renaming.try_emplace(node->variable_index());
    if (is_new) entry->second = Value::of(scope_.new_variable(node->name()));
    const auto uses = occurrences_.find(entry->second.variable);
    if (is_new || uses != occurrences_.end()) ++occurrences_[entry->second.variable];
    return entry->second;
  }
  if (!node->is_compound()) return Value::constant(node);
  bool is_data = true;
  std::vector<Value> arguments;
  arguments.reserve(node->arity());
  for (const Node* const argument : node->arguments()) {
    arguments.push_back(value_of(argument, renaming));
    is_data = is_data && arguments.back().is_constant() && arguments.back().node == argument;
  }
  if (is_data) return Value::constant(node);
  Value value = Value::compound(node->name(), std::move(arguments));
  value.node = node;
  return value;
}

const Node* Normaliser::node_of(const Value& value) {
  if (value.is_constant()) return value.node;
  const frontend::NodeBuilder build =
      value.node == nullptr ? compilation_.nodes() : compilation_.nodes().at(value.node);
  if (value.is_variable()) {
    const std::string_view name = scope_.names[index_of(value.variable)];
    return build.variable(name.empty() ? "_" : name, static_cast<std::uint32_t>(value.variable));
  }
  std::vector<const Node*> arguments;
  for (const Value& argument : value.arguments) arguments.push_back(node_of(argument));
  return build.compound(value.name, arguments);
}

Value Normaliser::atom(std::string_view name) {
  return Value::constant(compilation_.nodes().atom(name));
}

/// For the name of a procedure that is made of a part of this one.
std::string Normaliser::stem_for(std::string_view kind) const {
  if (open_.empty()) return std::string(kind);
  const std::string_view owner = open_.front()->name;
  return std::string(kind) + " of " + std::string(owner.substr(owner.starts_with('$') ? 1 : 0));
}

/// Replaces each large term T by V, after a call of the new fact constant(T, [Variable of T...]).
void Normaliser::lift_large_terms(std::vector<Value>& values, Body& out) {
  for (Value& value : values) {
    if (std::size_t built = 0; !is_too_large(value, built)) continue;
    std::set<Variable> variables;
    for_each_variable(value, [&](Variable variable) { variables.insert(variable); });
    std::vector<Value> shared{atom("[]")};
    for (const Variable variable : variables) {
      const auto uses = occurrences_.find(variable);
      if (uses == occurrences_.end() || scope_.names[index_of(variable)] != "_")
        shared.push_back(Value::of(variable));
    }
    // Rows of limited width, since a structure built by code has a small arity.
    constexpr std::ptrdiff_t row = 64;
    while (shared.size() > 1) {
      const auto first = shared.end() - std::min(row, std::ssize(shared));
      Value packed = Value::compound("v", {first, shared.end()});
      shared.erase(first, shared.end());
      shared.push_back(std::move(packed));
    }
    Goal lookup;
    lookup.kind = GoalKind::call;
    lookup.procedure = &compilation_.make_table(stem_for("constant"),
                                                std::array{node_of(value), node_of(shared[0])});
    value = Value::of(scope_.new_variable());
    lookup.arguments = {value, shared[0]};
    out.push_back(std::move(lookup));
  }
}

}  // namespace hornc::detail::analysis
