#include "codegen/print/expressions.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <stdexcept>

#include "codegen/print/text.hpp"

namespace hornc::detail::codegen {
namespace {

/// How loosely C++ binds the operator at the root of an expression.
enum Level : int { primary, prefix, product, sum, comparison, conjunction, disjunction };

Level level_of(const Expression& expression) {
  return expression.visit(
      [](node::Floating number) { return std::signbit(number.value) ? prefix : primary; },
      [](node::Compare) { return comparison; }, [](node::CompareFloats) { return comparison; },
      [](node::Logic logic) {
        return std::array{prefix, conjunction, disjunction}[static_cast<std::size_t>(logic)];
      },
      [](node::Arithmetic operation) {
        return std::array{prefix, sum, sum, product, product}[static_cast<std::size_t>(operation)];
      },
      [](const auto&) { return primary; });
}

std::string_view sign_of(Relation relation) {
  return std::array{"==", "!=", "<", ">=", ">", "<="}[static_cast<std::size_t>(relation)];
}

std::string_view text_of(node::Special special) {
  switch (special) {
    case node::Special::success: return "true";
    case node::Special::failure: return "false";
    case node::Special::no_term: return "Term::none";
    case node::Special::fresh: return "fresh";
    case node::Special::heap_top: return "m.heap";
    case node::Special::frame: return "frame";
    case node::Special::no_code: return "nullptr";
  }
  return {};
}

}  // namespace

std::string cpp_type(Type type) {
  switch (type.kind) {
    case Type::Kind::nothing: return "void";
    case Type::Kind::term: return "Term";
    case Type::Kind::terms: return fmt::format("Terms<{}>", type.count);
    case Type::Kind::floating: return "double";
    case Type::Kind::boolean: return "bool";
    case Type::Kind::integer: return "std::int64_t";
    case Type::Kind::functor: return "Functor";
    case Type::Kind::code: return "Code";
    case Type::Kind::image: return "const Term*";
    case Type::Kind::mark: return "Mark";
    case Type::Kind::heap_top: return "HeapTop";
    case Type::Kind::next: return "Next";
  }
  return {};
}

std::string ExpressionPrinter::text(const Expression& expression) {
  const Expressions& operands = expression.operands;
  return expression.visit(
      [&](Slot slot) { return routine_[slot].name; },
      [&](node::Constant constant) {
        const Symbols::Constant known = symbols_.constant(constant.term);
        if (known.array != nullptr) use(*known.array);
        return known.text;
      },
      [&](node::Packed packed) { return use(symbols_.packed(packed)); },
      [&](node::Atom atom) { return symbols_.atom(atom.name); },
      [&](node::Functor functor) { return symbols_.functor(functor.name, functor.arity); },
      [](node::Integer integer) { return std::to_string(integer.value); },
      [](node::Floating number) { return float_literal(number.value); },
      [](node::Special special) { return std::string(text_of(special)); },
      [](node::Argument argument) { return fmt::format("m.arguments[{}]", argument.index); },
      [&](node::Bundle) {
        std::vector<std::string> terms;
        for (const Expression& term : operands) terms.push_back(text(term));
        return terms.empty() ? "{}" : fmt::format("{{{{{}}}}}", fmt::join(terms, ", "));
      },
      [&](node::Member member) {
        return fmt::format("{}.at[{}]", text(operands[0]), member.index);
      },
      [&](node::Reference) { return fmt::format("reference(&{})", text(operands[0])); },
      [](node::Frame) -> std::string { throw std::logic_error("a frame has not been filled"); },
      [&](node::OwnCode) { return symbols_.function(*routine_.version).name; },
      [&](node::CodeAt code) { return functions_.at(code.label); },
      [&](node::Enter enter) { return call(functions_.at(enter.label), "m", operands); },
      [&](node::Call own) {
        return call(use(symbols_.function(*own.callee)),
                    machine_for(expression, own.callee->procedure->is_library), operands);
      },
      [&](node::CallBuiltin builtin) {
        return call("call_builtin",
                    machine_for(expression, true) + ", " + use(symbols_.builtin(*builtin.builtin)),
                    operands);
      },
      [&](node::Apply apply) {
        const bool takes_machine = (apply.function->traits & trait::uses_machine) != 0;
        const bool raises = (apply.function->traits & trait::raises) != 0;
        return call(apply.function->name, takes_machine ? machine_for(expression, raises) : "",
                    operands);
      },
      [&](node::Compare words) { return infix(expression, sign_of(words.relation)); },
      [&](node::CompareFloats floats) { return infix(expression, sign_of(floats.relation)); },
      [&](node::Logic logic) {
        if (logic == node::Logic::negation) return "!" + operand(operands[0], primary);
        return infix(expression, logic == node::Logic::conjunction ? "&&" : "||");
      },
      [&](node::Arithmetic operation) {
        const std::string_view sign =
            std::array{"-", "+", "-", "*", "/"}[static_cast<std::size_t>(operation)];
        if (operation != node::Arithmetic::negate) return infix(expression, sign);
        return "-" + operand(operands[0], primary);
      });
}

/// The library's errors are put down to the goal that called it.
std::string ExpressionPrinter::machine_for(const Expression& expression, bool raises) {
  if (!raises || !symbols_.places.is_users(expression.position)) return "m";
  return fmt::format("at(m, {})", symbols_.places.number_of(expression.position));
}

/// In brackets if it binds more loosely than `loosest`.
std::string ExpressionPrinter::operand(const Expression& expression, int loosest) {
  return level_of(expression) > loosest ? "(" + text(expression) + ")" : text(expression);
}

/// All of these operators group to the left.
std::string ExpressionPrinter::infix(const Expression& expression, std::string_view sign) {
  const Level level = level_of(expression);
  std::string result = operand(expression.operands[0], level);
  for (const Expression& next : std::span(expression.operands).subspan(1))
    result += fmt::format(" {} {}", sign, operand(next, level - 1));
  return result;
}

std::string ExpressionPrinter::call(std::string_view function, std::string_view first,
                                    const Expressions& others) {
  std::string result = fmt::format("{}({}", function, first);
  std::string_view separator = first.empty() ? "" : ", ";
  for (const Expression& argument : others) {
    result += std::exchange(separator, ", ");
    result += text(argument);
  }
  return result + ")";
}

const std::string& ExpressionPrinter::use(const Symbol& symbol) {
  return used_.emplace_back(&symbol)->name;
}

}  // namespace hornc::detail::codegen
