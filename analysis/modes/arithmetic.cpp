// is/2 and the comparisons: expression trees, with the type of every node's value.
#include <algorithm>
#include <numbers>
#include <utility>

#include "analysis/modes/body_analysis.hpp"
#include "runtime/arithmetic/evaluables.hpp"

namespace hornc::detail::analysis {
namespace {

/// Beyond this many operations, the rest of an expression is built and evaluated at run time.
constexpr std::size_t most_operations = 200;

/// Whether an integer operation gives a small result, by what its operands are.
bool stays_small(const Value& operation, Kinds left) {
  if (operation.arity() != 2) return operation.is("sign", 1) || operation.is("msb", 1);
  const Value& right = operation.arguments[1];
  const std::int64_t constant = right.small_integer().value_or(-1);
  if (operation.name == "mod" || operation.name == "rem") return value_kinds(right) == kind::small;
  if (operation.name == "/\\") return constant >= 0 || (left | value_kinds(right)) == kind::small;
  if (operation.name == "//" || operation.name == "div" || operation.name == ">>") {
    return left == kind::small && constant > 0;
  }
  return (operation.name == "\\/" || operation.name == "xor") &&
         (left | value_kinds(right)) == kind::small;
}

}  // namespace

Type BodyAnalysis::result_type(const Value& expression) {
  const Evaluable& evaluable = *find_evaluable(expression.name, expression.arity());
  Kinds all = 0;
  bool has_float = false;
  for (const Value& argument : expression.arguments) {
    all |= value_kinds(argument);
    has_float = has_float || value_kinds(argument) == kind::floating;
  }
  Kinds kinds = kind::number;
  switch (evaluable.result(compilation_.program.dialect == frontend::Dialect::swi)) {
    case ResultClass::integer:
      kinds = stays_small(expression, value_kinds(expression.arguments[0])) ? kind::small
                                                                            : kind::integer;
      break;
    case ResultClass::floating: kinds = kind::floating; break;
    case ResultClass::widest: kinds = has_float ? kind::floating : all | kind::integer; break;
    case ResultClass::operand: kinds = all; break;
    case ResultClass::float_if_any: kinds = has_float ? kind::floating : kind::number; break;
    case ResultClass::number: break;
  }
  return types_.of_kinds(kinds);
}

/// An evaluable compound is an inner node. Any other term is a leaf, to be evaluated at run time.
Value BodyAnalysis::expression(const Value& term, std::size_t& budget) {
  const Value value = state_.resolve(term);
  if (value.is("pi"))
    return typed(Value::constant(compilation_.nodes().floating(std::numbers::pi)));
  if (value.arity() == 0 || budget == 0 || find_evaluable(value.name, value.arity()) == nullptr) {
    return operand(term);
  }
  --budget;
  Value tree = Value::compound(value.name, {});
  for (const Value& argument : value.all_arguments()) {
    tree.arguments.push_back(expression(argument, budget));
  }
  tree.type = result_type(tree);
  return tree;
}

void BodyAnalysis::note_evaluated(const Value& expression) {
  for_each_variable(expression, [&](Variable leaf) { refine(Value::of(leaf), types_.ground()); });
}

void BodyAnalysis::evaluate(const Value& target, const Value& term) {
  std::size_t budget = most_operations;
  const Value tree = expression(term, budget);
  if (!tree.is_compound() && tree.type->within(kind::number)) return unify(target, tree);
  const Value value =
      result(step::Evaluate{temporary(target), tree}, types_.of_kinds(value_kinds(tree)));
  note_evaluated(tree);
  unify(target, value);
}

void BodyAnalysis::compare_values(Orderings orderings, const Value& left, const Value& right) {
  std::size_t budget = most_operations;
  const Value a = expression(left, budget);
  const Value b = expression(right, budget);
  const auto x = a.small_integer();
  const auto y = b.small_integer();
  if (x && y) {
    if ((orderings & ordering::between(*x, *y)) == 0) fail();
    return;
  }
  emit(step::TestValues{{a, b}, orderings});
  note_evaluated(a);
  note_evaluated(b);
}

}  // namespace hornc::detail::analysis
