// Arithmetic on tagged numbers, by the functions of hornc/detail/arithmetic.hpp. Errors come in the
// order of evaluation from left to right.
#include "codegen/lower/lowering.hpp"
#include "frontend/program/program.hpp"

namespace hornc::detail::codegen {
namespace {

using frontend::Indicator;
namespace kind = analysis::kind;
namespace ordering = analysis::ordering;

const std::map<Indicator, const Intrinsic*> inline_operations{
    {{"+", 2}, &runtime::add},
    {{"-", 2}, &runtime::subtract},
    {{"*", 2}, &runtime::multiply},
    {{"/", 2}, &runtime::evaluate_quotient},
    {{"//", 2}, &runtime::divide},
    {{"mod", 2}, &runtime::modulo},
    {{"rem", 2}, &runtime::remainder_of},
    {{"div", 2}, &runtime::floor_divide},
    {{">>", 2}, &runtime::shift_right},
    {{"<<", 2}, &runtime::shift_left},
    {{"/\\", 2}, &runtime::bit_and},
    {{"\\/", 2}, &runtime::bit_or},
    {{"xor", 2}, &runtime::bit_xor},
    {{"min", 2}, &runtime::minimum},
    {{"max", 2}, &runtime::maximum},
    {{"-", 1}, &runtime::negate},
    {{"abs", 1}, &runtime::absolute}};

const std::map<Relation, const Intrinsic*> comparisons{{Relation::less, &runtime::is_less},
                                                       {Relation::greater, &runtime::is_greater},
                                                       {Relation::at_most, &runtime::is_at_most},
                                                       {Relation::at_least, &runtime::is_at_least},
                                                       {Relation::equal, &runtime::is_equal}};

}  // namespace

Relation relation_of(analysis::Orderings orderings) {
  switch (orderings & ordering::all) {
    case ordering::less: return Relation::less;
    case ordering::greater: return Relation::greater;
    case ordering::less | ordering::equal: return Relation::at_most;
    case ordering::greater | ordering::equal: return Relation::at_least;
    case ordering::equal: return Relation::equal;
    default: return Relation::unequal;
  }
}

/// Two operands, of which the left is evaluated before anything in the right can raise an error.
std::pair<Expression, Expression> Lowering::numbers(const Value& left, const Value& right) {
  Expression first = number(left);
  if (right.is_compound() && !is_number_leaf(left))
    first = temporary("t", type::term, left.is_compound() ? first : runtime::value_of({first}));
  return {first, number(right)};
}

/// A leaf as it is, or the value of an operation.
Expression Lowering::number(const Value& expression) {
  if (!expression.is_compound()) return dereferenced(expression);
  if (is_float_operation(expression)) return runtime::make_float({float_number(expression)});
  const std::vector<Value>& operands = expression.arguments;
  if (expression.is("mod", 2) && !operands[1].is_compound()) {
    const bool has_sum = operands[0].is_compound() && operands[0].is("+", 2) &&
                         !operands[0].arguments[1].is_compound();
    const Value& product = has_sum ? operands[0].arguments[0] : operands[0];
    if (product.is_compound() && product.is("*", 2)) {
      const auto [a, b] = numbers(product.arguments[0], product.arguments[1]);
      if (!has_sum) return runtime::multiply_modulo({a, b, number(operands[1])});
      const Expression c = number(operands[0].arguments[1]);
      return runtime::multiply_add_modulo({a, b, c, number(operands[1])});
    }
  }
  const auto known = inline_operations.find({expression.name, expression.arity()});
  Expressions arguments;
  if (known == inline_operations.end())
    arguments.emplace_back(node::Functor{expression.name, expression.arity()});
  if (operands.size() == 1) {
    arguments.push_back(number(operands[0]));
  } else {
    auto [a, b] = numbers(operands[0], operands[1]);
    arguments.push_back(std::move(a));
    arguments.push_back(std::move(b));
  }
  return (known == inline_operations.end() ? runtime::evaluate
                                           : *known->second)(std::move(arguments));
}

void Lowering::evaluate(const step::Evaluate& op) {
  const Value& expression = op.expression;
  if (member_->unboxed.contains(op.target))
    return define(op.target, float_number(expression), true);
  const Expression value = number(expression);
  define(op.target, expression.is_compound() ? value : runtime::value_of({value}), true);
}

Expression Lowering::value_test(const step::TestValues& op) {
  // NaN differs from everything, so =\= is the negation of =:=.
  const bool is_unequal = relation_of(op.orderings) == Relation::unequal;
  const Relation relation = is_unequal ? Relation::equal : relation_of(op.orderings);
  const Value& left = op.sides[0];
  const Value& right = op.sides[1];
  const Expression test = [&] {
    if (const std::optional<Expression> in_doubles = float_test(left, relation, right))
      return *in_doubles;
    const auto [a, b] = numbers(left, right);
    if ((value_kinds(left) | value_kinds(right)) != kind::small)
      return (*comparisons.at(relation))({a, b});
    if (relation == Relation::equal) return compare(a, relation, b);
    return compare(runtime::signed_word({a}), relation, runtime::signed_word({b}));
  }();
  return is_unequal ? negated(test) : test;
}

}  // namespace hornc::detail::codegen
