#include "analysis/modes/state.hpp"

#include <algorithm>
#include <utility>

namespace hornc::detail::analysis {
namespace {

bool mentions(const Fact& fact, Variable variable) {
  return fact.variable == variable || fact.value.variable == variable ||
         std::ranges::any_of(fact.value.arguments,
                             [&](const Value& argument) { return argument.variable == variable; });
}

/// A very long clause forgets its oldest facts, to keep the analysis linear.
constexpr std::size_t most_facts = 256;

}  // namespace

bool State::is_bound(Variable variable) const {
  return index_of(variable) < bound_.size() && bound_type(variable) != nullptr;
}

const Value* State::definition_of(Variable variable) const {
  const auto entry = definitions_.find(variable);
  return entry == definitions_.end() ? nullptr : &entry->second;
}

std::vector<Variable> State::ground_variables() const {
  std::vector<Variable> variables;
  for (std::size_t i = 0; i < bound_.size(); ++i) {
    if (bound_[i] != nullptr && bound_[i]->ground) variables.push_back(variable_at(i));
  }
  return variables;
}

const Value& State::resolve(const Value& value) const {
  const Value* current = &value;
  while (current->is_variable()) {
    const Value* const definition = definition_of(current->variable);
    if (definition == nullptr) break;
    current = definition;
  }
  return *current;
}

Type State::type_of(const Value& value) const {
  return value.is_constant() ? types_->mutable_form(types_->of_constant(value.node), mutation_)
                             : bound_type(value.variable);
}

void State::collect_variables(const Value& value, std::set<Variable>& variables) const {
  for_each_variable(value, [&](Variable variable) {
    if (!variables.insert(variable).second) return;
    if (const Value* const definition = definition_of(variable)) {
      collect_variables(*definition, variables);
    }
  });
}

bool State::is_ground(const Value& value) const {
  std::set<Variable> variables;
  collect_variables(value, variables);
  return std::ranges::all_of(variables, [&](Variable variable) {
    return !is_fresh(variable) && (!is_bound(variable) || bound_type(variable)->ground);
  });
}

void State::define(Variable variable, Value definition) {
  if (is_bound(variable)) bound_[index_of(variable)] = nullptr;
  definitions_[variable] = std::move(definition);
}

void State::bind(Variable variable, Type type) {
  definitions_.erase(variable);
  if (index_of(variable) >= bound_.size()) bound_.resize(index_of(variable) + 1);
  bound_[index_of(variable)] = types_->mutable_form(type, mutation_);
  if (type->is_empty()) reachable = false;
}

void State::narrow(Variable variable, Type type, std::vector<Variable>& changed) {
  Type& known = bound_.at(index_of(variable));
  // The variable may live in an argument of some term, where setarg/3 can replace its value.
  if (mutation_ != Mutation::none && !known->is_bound()) {
    if (!type->ground || mutation_ == Mutation::any_values) return;
    type = types_->ground();
  }
  const Type narrowed =
      types_->mutable_form(types_->meet(known, types_->mutable_form(type, mutation_)), mutation_);
  if (narrowed == known) return;
  known = narrowed;
  if (narrowed->is_empty()) reachable = false;
  changed.push_back(variable);
}

void State::apply(const Fact& fact, std::vector<Variable>& changed) {
  if (fact.kind == Fact::Kind::grounds) {
    if (type_of(fact.value)->ground) narrow(fact.variable, types_->ground(), changed);
    return;
  }
  if (fact.value.is_variable()) {
    narrow(fact.variable, type_of(fact.value), changed);
    narrow(fact.value.variable, bound_type(fact.variable), changed);
    return;
  }
  const std::vector<Value>& arguments = fact.value.arguments;
  std::vector<Type> argument_types;
  for (const Value& argument : arguments) argument_types.push_back(type_of(argument));
  narrow(fact.variable, types_->compound(fact.value.name, argument_types), changed);
  for (std::size_t i = 0; reachable && i < arguments.size(); ++i) {
    if (arguments[i].is_constant()) continue;
    const Type whole = bound_type(fact.variable);
    narrow(arguments[i].variable, types_->argument(whole, fact.value.is(".", 2), i), changed);
  }
}

void State::propagate(std::vector<Variable> changed) {
  while (reachable && !changed.empty()) {
    const Variable variable = changed.back();
    changed.pop_back();
    for (const Fact& fact : facts_) {
      if (reachable && mentions(fact, variable)) apply(fact, changed);
    }
  }
}

void State::refine(Variable variable, Type type) {
  std::vector<Variable> changed;
  narrow(variable, type, changed);
  propagate(std::move(changed));
}

void State::add_fact(Fact fact) {
  if (!reachable) return;
  std::vector<Variable> changed;
  apply(fact, changed);
  if (mutation_ == Mutation::none) {
    if (facts_.size() == most_facts) facts_.erase(facts_.begin());
    facts_.push_back(std::move(fact));
  }
  propagate(std::move(changed));
}

const Value* State::structure_of(Variable variable) const {
  for (const Fact& fact : facts_) {
    if (fact.variable == variable && fact.value.is_compound()) return &fact.value;
  }
  return nullptr;
}

Variable State::holder_of(const Value& compound) const {
  for (const Fact& fact : facts_) {
    if (fact.value.is_compound() && fact.value.name == compound.name &&
        std::ranges::equal(fact.value.arguments, compound.arguments, same_operand)) {
      return fact.variable;
    }
  }
  return Variable::none;
}

std::set<Variable> State::grounded_with(Variable variable) const {
  std::set<Variable> grounded{variable};
  const auto is_known = [&](const Value& value) {
    return value.is_constant() || grounded.contains(value.variable) || type_of(value)->ground;
  };
  for (std::size_t count = 0; count != grounded.size();) {
    count = grounded.size();
    for (const Fact& fact : facts_) {
      if (fact.kind == Fact::Kind::equal && grounded.contains(fact.variable)) {
        for_each_variable(fact.value, [&](Variable part) { grounded.insert(part); });
      } else if (fact.value.is_variable() ? is_known(fact.value)
                                          : std::ranges::all_of(fact.value.arguments, is_known)) {
        grounded.insert(fact.variable);
      }
    }
  }
  return grounded;
}

}  // namespace hornc::detail::analysis
