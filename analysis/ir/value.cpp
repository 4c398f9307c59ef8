#include "analysis/ir/value.hpp"

#include <utility>

namespace hornc::detail::analysis {
namespace {

void count(const frontend::Node* node, std::size_t enough, std::size_t& size) {
  ++size;
  for (const auto* argument : node->arguments()) {
    if (size <= enough) count(argument, enough, size);
  }
}

void count(const Value& value, std::size_t enough, std::size_t& size) {
  if (value.is_constant()) {
    count(value.node, enough, size);
    return;
  }
  ++size;
  for (const Value& argument : value.arguments) {
    if (size <= enough) count(argument, enough, size);
  }
}

}  // namespace

Value Value::of(Variable variable, Type type) {
  Value value;
  value.variable = variable;
  value.type = type;
  return value;
}

Value Value::constant(const frontend::Node* node) {
  Value value;
  value.kind = ValueKind::constant;
  value.node = node;
  value.name = node->name();
  return value;
}

Value Value::compound(std::string_view name, std::vector<Value> arguments) {
  Value value;
  value.kind = ValueKind::compound;
  value.name = name;
  value.arguments = std::move(arguments);
  return value;
}

Value Value::argument(std::size_t index) const {
  return is_constant() ? constant(node->argument(index)) : arguments[index];
}

std::vector<Value> Value::all_arguments() const {
  std::vector<Value> values;
  values.reserve(arity());
  for (std::size_t i = 0; i < arity(); ++i) values.push_back(argument(i));
  return values;
}

std::optional<std::int64_t> Value::small_integer() const {
  if (!is_constant() || !node->is_integer() || !fits_small(node->integer())) return std::nullopt;
  return node->integer();
}

std::optional<Key> key_of(const Value& value) {
  if (value.is_variable() || value.arity() >= large_arity) return std::nullopt;
  Key key;
  key.constant = value.arity() == 0 ? value.node : nullptr;
  if (value.is_callable()) {
    key.name = value.name;
    key.arity = value.arity();
    key.word = as_cell(natural_atom(key.name.data(), key.name.size()) / key.arity);
    if (key.arity == 0) {
      key.kind = key.word == nil ? kind::nil : kind::atom;
    } else {
      key.kind = key.word == as_cell(list_functor) ? kind::cons : kind::structure;
    }
  } else if (const auto integer = value.small_integer()) {
    key.word = small(*integer);
    key.kind = kind::small;
  } else if (value.node->kind() == frontend::NodeKind::floating &&
             is_immediate_float(immediate_float(value.node->floating()))) {
    key.word = immediate_float(value.node->floating());
    key.kind = kind::floating;
  } else {
    return std::nullopt;
  }
  return key;
}

bool implies(Type type, const Key& key) {
  if (!type->within(key.kind)) return false;
  if (key.kind == kind::atom) return type->atom == key.name;
  if (key.kind == kind::structure) {
    return type->name == key.name && type->arguments.size() == key.arity;
  }
  return key.kind == kind::nil || key.kind == kind::cons;
}

std::size_t size_of(const Value& value, std::size_t enough) {
  std::size_t size = 0;
  count(value, enough, size);
  return size;
}

bool same_operand(const Value& a, const Value& b) {
  if (a.is_constant() || b.is_constant()) {
    return a.is_constant() && b.is_constant() && frontend::identical(a.node, b.node);
  }
  return a.variable == b.variable;
}

}  // namespace hornc::detail::analysis
