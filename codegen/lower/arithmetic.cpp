// Arithmetic on tagged numbers, by the functions of hornc/detail/arithmetic.hpp. Errors come in the
// order of evaluation from left to right.
#include <fmt/format.h>

#include "codegen/lower/lowering.hpp"
#include "frontend/program/program.hpp"

namespace hornc::detail::codegen {
namespace {

using frontend::Indicator;
namespace kind = analysis::kind;
namespace ordering = analysis::ordering;

const std::map<Indicator, std::string_view> inline_operations{{{"+", 2}, "add"},
                                                              {{"-", 2}, "subtract"},
                                                              {{"*", 2}, "multiply"},
                                                              {{"/", 2}, "evaluate_quotient"},
                                                              {{"//", 2}, "divide"},
                                                              {{"mod", 2}, "modulo"},
                                                              {{"rem", 2}, "remainder_of"},
                                                              {{"div", 2}, "floor_divide"},
                                                              {{">>", 2}, "shift_right"},
                                                              {{"<<", 2}, "shift_left"},
                                                              {{"/\\", 2}, "bit_and"},
                                                              {{"\\/", 2}, "bit_or"},
                                                              {{"xor", 2}, "bit_xor"},
                                                              {{"min", 2}, "minimum"},
                                                              {{"max", 2}, "maximum"},
                                                              {{"-", 1}, "negate"},
                                                              {{"abs", 1}, "absolute"}};

}  // namespace

/// Two operands, of which the left is evaluated before anything in the right can raise an error.
std::pair<Expression, Expression> Lowering::numbers(const Value& left, const Value& right) {
  Expression first = number(left);
  if (right.is_compound() && !is_number_leaf(left)) {
    const Slot slot = new_slot("t");
    assign(slot, left.is_compound() ? first : compose("value_of(m, {})", {first})).is_pure = false;
    first = use(slot);
  }
  return {first, number(right)};
}

/// A leaf as it is, or the value of an operation.
Expression Lowering::number(const Value& expression) {
  if (!expression.is_compound()) return dereferenced(expression);
  if (is_float_operation(expression))
    return compose("make_float(m, {})", {float_number(expression)});
  const std::vector<Value>& operands = expression.arguments;
  if (expression.is("mod", 2) && !operands[1].is_compound()) {
    const bool has_sum = operands[0].is_compound() && operands[0].is("+", 2) &&
                         !operands[0].arguments[1].is_compound();
    const Value& product = has_sum ? operands[0].arguments[0] : operands[0];
    if (product.is_compound() && product.is("*", 2)) {
      const auto [a, b] = numbers(product.arguments[0], product.arguments[1]);
      if (!has_sum) return compose("multiply_modulo(m, {}, {}, {})", {a, b, number(operands[1])});
      const Expression c = number(operands[0].arguments[1]);
      return compose("multiply_add_modulo(m, {}, {}, {}, {})", {a, b, c, number(operands[1])});
    }
  }
  const auto known = inline_operations.find({expression.name, expression.arity()});
  const std::string opening =
      known != inline_operations.end()
          ? fmt::format("{}(m, ", known->second)
          : fmt::format("evaluate(m, {}, ", symbols_.functor(expression.name, expression.arity()));
  if (operands.size() == 1) return compose("{}{})", {{opening}, number(operands[0])});
  const auto [a, b] = numbers(operands[0], operands[1]);
  return compose("{}{}, {})", {{opening}, a, b});
}

void Lowering::evaluate(const step::Evaluate& op) {
  const Value& expression = op.expression;
  if (member_->unboxed.contains(op.target))
    return define(op.target, float_number(expression), true);
  const Expression value = number(expression);
  define(op.target, expression.is_compound() ? value : compose("value_of(m, {})", {value}), true);
  routine_.code.back().is_pure = false;
  routine_.code.back().allocates = true;
}

Lowering::Test Lowering::value_test(const step::TestValues& op) {
  static const std::map<analysis::Orderings, std::pair<std::string_view, std::string_view>>
      relations{{ordering::less, {"<", "is_less"}},
                {ordering::greater, {">", "is_greater"}},
                {ordering::less | ordering::equal, {"<=", "is_at_most"}},
                {ordering::greater | ordering::equal, {">=", "is_at_least"}},
                {ordering::equal, {"==", "is_equal"}}};
  const bool is_unequal = (op.orderings & ordering::unordered) != 0;
  const auto [sign, function] = relations.at(is_unequal ? ordering::equal : op.orderings);
  const Value& left = op.sides[0];
  const Value& right = op.sides[1];
  const auto test = [&]() -> Test {
    if (const std::optional<Test> in_doubles = float_test(left, sign, right)) return *in_doubles;
    const auto [a, b] = numbers(left, right);
    if ((value_kinds(left) | value_kinds(right)) != kind::small) {
      return Test::of(compose("{}(m, {}, {})", {{std::string(function)}, a, b}));
    }
    if (sign == "==") return Test::comparing(a, sign, b);
    return Test::comparing(compose("signed_word({})", {a}), sign, compose("signed_word({})", {b}));
  }();
  return is_unequal ? test.negated() : test;
}

}  // namespace hornc::detail::codegen
