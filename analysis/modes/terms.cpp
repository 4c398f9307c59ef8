// Turning the terms of the normal form into operands.
#include <algorithm>
#include <utility>

#include "analysis/modes/body_analysis.hpp"

namespace hornc::detail::analysis {

namespace {

/// Where setarg/3 must find each term on the heap, a larger constant is copied there.
constexpr std::size_t largest_built_constant = 10;

/// The code that matches a term builds each part once for each level above it.
std::size_t cost_of(const Value& term, std::size_t depth = 1) {
  std::size_t cost = 0;
  for (const Value& argument : term.arguments) cost += depth + cost_of(argument, depth + 1);
  return cost;
}

}  // namespace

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
  if (source->arity() == 0 || (source->is_constant() && !is_mutable())) return typed(*source);
  Value opened;
  if (source->is_constant()) {
    if (size_of(*source, largest_built_constant) > largest_built_constant)
      return instance(*source, name);
    opened = Value::compound(source->name, source->all_arguments());
    source = &opened;
  }

  if (cost_of(*source) > compilation_.budget.costliest_spelt_out_term()) {
    Value packed = pack(*source, defined);
    packed.variable = name == Variable::none ? scope_.new_variable() : name;
    packed.is_packed = true;
    state_.bind(packed.variable, packed.type);
    return packed;
  }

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
  state_.bind(tree.variable, types_.compound(tree.name, argument_types));
  tree.type = state_.type_of(Value::of(tree.variable));
  state_.add_fact({Fact::Kind::equal, tree.variable, std::move(flat)});
  return tree;
}

/// Constants become part of the image. So the term shares none, and setarg/3 can change them.
Value BodyAnalysis::pack(const Value& term, std::vector<Variable>& defined) {
  if (term.is_constant()) return typed(term);
  if (term.is_variable()) return expand(term, defined);
  Value tree = Value::compound(term.name, {});
  std::vector<Type> argument_types;
  for (const Value& argument : term.arguments)
    argument_types.push_back(tree.arguments.emplace_back(pack(argument, defined)).type);
  tree.type =
      types_.mutable_form(types_.compound(tree.name, argument_types), version_.setting.mutation);
  return tree;
}

Value BodyAnalysis::instance(const Value& constant, Variable name) {
  const Value original = typed(constant);
  const Variable target = name == Variable::none ? scope_.new_variable() : name;
  emit(step::Assign{.target = target, .term = original, .is_instance = true});
  state_.bind(target, original.type);
  return typed(Value::of(target));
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
  return typed(Value::of(target));
}

}  // namespace hornc::detail::analysis
