// Turning the terms of the normal form into operands.
#include <algorithm>
#include <utility>

#include "analysis/modes/body_analysis.hpp"

namespace hornc::detail::analysis {

Value BodyAnalysis::typed(Value value) const {
  value.type = state_.type_of(value);
  return value;
}

bool BodyAnalysis::is_fresh(const Value& value) const {
  const Value& term = state_.resolve(value);
  return term.is_variable() && state_.is_fresh(term.variable);
}

Kinds BodyAnalysis::kinds_of(const Value& value) const {
  const Value& term = state_.resolve(value);
  if (term.is_compound()) return term.is(".", 2) ? kind::cons : kind::structure;
  return is_fresh(term) ? kind::variable : state_.type_of(term)->kinds;
}

void BodyAnalysis::refine(const Value& operand, Type type) {
  if (!state_.reachable) return;
  if (!operand.is_constant()) {
    state_.refine(operand.variable, type);
  } else if (types_.meet(state_.type_of(operand), type)->is_empty()) {
    fail();
  }
}

/// The term with everything pending spelled out, for a step that will build or match it. Its fresh
/// variables are added to `defined`, and each compound in it gets a variable of its own.
Value BodyAnalysis::expand(const Value& value, std::vector<Variable>& defined) {
  Variable name = Variable::none;
  const Value* source = &value;
  while (source->is_variable() && state_.definition_of(source->variable) != nullptr) {
    name = source->variable;
    source = state_.definition_of(name);
  }
  if (source->is_variable() && state_.is_fresh(source->variable)) {
    state_.bind(source->variable, types_.any());
    defined.push_back(source->variable);
  }
  if (!source->is_compound()) return typed(*source);

  Value tree = Value::compound(source->name, {});
  Value flat = tree;
  std::vector<Type> argument_types;
  for (const Value& argument : source->arguments) {
    const Value& part = tree.arguments.emplace_back(expand(argument, defined));
    flat.arguments.push_back(part.is_constant() ? part : Value::of(part.variable));
    argument_types.push_back(part.type);
  }
  if (const Variable holder = state_.holder_of(flat);
      holder != Variable::none && compilation_.enabled(Optimisation::reuse)) {
    if (name != Variable::none) state_.define(name, Value::of(holder));
    return typed(Value::of(holder));
  }
  tree.variable = name == Variable::none ? scope_.new_variable() : name;
  tree.type = types_.compound(tree.name, argument_types);
  state_.bind(tree.variable, tree.type);
  state_.add_fact({Fact::Kind::equal, tree.variable, std::move(flat)});
  return tree;
}

/// A constant or a bound variable that holds the term, which is built now if need be.
Value BodyAnalysis::operand(const Value& value) {
  std::vector<Variable> fresh;
  Value tree = expand(value, fresh);
  if (!tree.is_compound() && fresh.empty()) return tree;
  const Variable target = tree.variable;
  emit(step::Assign{target, std::move(tree), std::move(fresh)});
  return typed(Value::of(target));
}

std::vector<Value> BodyAnalysis::operands(std::span<const Value> values) {
  std::vector<Value> results;
  for (const Value& value : values) results.push_back(operand(value));
  return results;
}

/// A variable for a result that is about to be unified with `destination`: that one, if it is
/// fresh.
Variable BodyAnalysis::temporary(const Value& destination) {
  return is_fresh(destination) ? state_.resolve(destination).variable : scope_.new_variable();
}

/// The one structure that a type allows, with fresh variables for its arguments.
Value BodyAnalysis::open_structure(Type type) {
  Value opened = Value::compound(type->name, {});
  for (std::size_t i = 0; i < type->arguments.size(); ++i) {
    opened.arguments.push_back(Value::of(scope_.new_variable()));
  }
  return opened;
}

/// Emits a step, and returns its target.
Value BodyAnalysis::result(step::Any what, Type type) {
  emit(std::move(what));
  const Variable target = target_of(block_->back());
  state_.bind(target, type);
  return Value::of(target, type);
}

}  // namespace hornc::detail::analysis
