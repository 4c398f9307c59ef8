// Arithmetic in doubles, where the result is known to be a float. It runs unchecked, and only a
// result that is not finite is computed again as a term, which raises any error.
#include <algorithm>
#include <cmath>
#include <ranges>

#include "analysis/control/effects.hpp"
#include "codegen/lower/lowering.hpp"
#include "frontend/program/program.hpp"

namespace hornc::detail::codegen {
namespace {

using analysis::Value;
using frontend::Indicator;
namespace kind = analysis::kind;

/// What each operation is in doubles. float/1 is just its operand.
const std::map<Indicator, std::optional<node::Any>> float_operations{
    {{"+", 2}, node::Arithmetic::add},
    {{"-", 2}, node::Arithmetic::subtract},
    {{"*", 2}, node::Arithmetic::multiply},
    {{"/", 2}, node::Arithmetic::divide},
    {{"-", 1}, node::Arithmetic::negate},
    {{"abs", 1}, node::Apply{&runtime::float_abs}},
    {{"sqrt", 1}, node::Apply{&runtime::float_sqrt}},
    {{"float", 1}, std::nullopt}};

bool is_float(const Value& expression) { return value_kinds(expression) == kind::floating; }

bool is_float_node(const Value& expression) {
  return expression.is_compound() && is_float(expression) &&
         float_operations.contains({expression.name, expression.arity()});
}

/// Float code puts off its errors to its end, so nothing that raises one at once may follow them.
bool keeps_order(const Value& expression, bool& has_deferred) {
  if (!is_float_node(expression)) {
    if (expression.is_compound()) return !has_deferred;
    has_deferred = has_deferred || !is_number_leaf(expression);
    return true;
  }
  const bool ordered = std::ranges::all_of(expression.arguments, [&](const Value& operand) {
    return keeps_order(operand, has_deferred);
  });
  has_deferred = true;
  return ordered;
}

/// Whether an expression is float operations on leaves alone, so that computing it raises nothing.
bool is_all_float(const Value& expression) {
  return !expression.is_compound() ||
         (is_float_node(expression) && std::ranges::all_of(expression.arguments, is_all_float));
}

/// Whether a step only reads or builds terms, and needs none of the variables.
bool is_independent(const analysis::Op& op, const std::set<analysis::Variable>& variables) {
  const auto* const assign = op.as<step::Assign>();
  if (assign == nullptr) return moves_data(op);
  bool needs = false;
  for_each_variable(assign->term,
                    [&](analysis::Variable used) { needs |= variables.contains(used); });
  return !needs;
}

/// A sum that is finite only if all its terms are, balanced so that it takes few steps in a row.
Expression sum_of(std::span<const Expression> terms) {
  if (terms.size() == 1) return terms[0];
  const std::size_t half = (terms.size() + 1) / 2;
  return {node::Arithmetic::add, {sum_of(terms.first(half)), sum_of(terms.subspan(half))}};
}

std::optional<double> exact_constant(const Value& value) {
  if (!value.is_constant()) return std::nullopt;
  if (value.node->kind() == frontend::NodeKind::floating) {
    return std::isfinite(value.node->floating()) ? std::optional(value.node->floating())
                                                 : std::nullopt;
  }
  const std::int64_t integer = value.small_integer().value_or(largest_small);
  return std::abs(integer) < (std::int64_t{1} << 53) ? std::optional(static_cast<double>(integer))
                                                     : std::nullopt;
}

}  // namespace

bool Lowering::is_float_operation(const Value& expression) const {
  bool has_deferred = false;
  return compilation_.enabled(analysis::Optimisation::unboxing) && is_float_node(expression) &&
         keeps_order(expression, has_deferred);
}

/// A variable is a double if only float code defines it, and no frame has to hold it.
void Lowering::find_unboxed(Member& member) {
  if (has_frames(*member.version)) return;
  Variables boxed;
  for_each_op(member.version->body, [&](const Op& op) {
    const auto* const evaluation = op.as<step::Evaluate>();
    const bool gives_double = evaluation != nullptr && is_float_operation(evaluation->expression);
    for_each_definition(
        op, [&](Variable variable) { (gives_double ? member.unboxed : boxed).insert(variable); });
  });
  std::erase_if(member.unboxed, [&](Variable variable) { return boxed.contains(variable); });
  if (const auto& rounds = member.version->rounds)
    member.unboxed.insert(rounds->doubles.begin(), rounds->doubles.end());
}

/// Adds to `checks` the values that have to be finite besides the result.
Lowering::FloatCode Lowering::float_code(const Value& expression, Expressions& checks) {
  if (is_float_node(expression)) {
    Expressions fast;
    Expressions terms{node::Atom{expression.name}};
    for (const Value& operand : expression.arguments) {
      FloatCode part = float_code(operand, checks);
      fast.push_back(std::move(part.fast));
      terms.push_back(std::move(part.term));
    }
    // A quotient hides that its divisor has overflowed.
    if (expression.is("/", 2) && !expression.arguments.back().is_constant())
      checks.push_back(fast.back() = temporary("x", type::floating, fast.back()));
    const auto& operation = float_operations.at({expression.name, expression.arity()});
    return {operation ? Expression(*operation, std::move(fast)) : std::move(fast[0]),
            runtime::structure(std::move(terms))};
  }
  if (const auto constant = exact_constant(expression))
    return {node::Floating{*constant}, term(expression)};
  if (expression.is_variable() && member_->unboxed.contains(expression.variable))
    return {slot_of(expression.variable), term(expression)};
  Expression leaf =
      !expression.is_compound() && is_float(expression) ? term(expression) : number(expression);
  if (expression.is_compound()) leaf = temporary("t", type::term, leaf);
  return {(is_float(expression) ? runtime::float_value : runtime::float_or_nan)({leaf}), leaf};
}

/// The value, as a double, of an expression that is a float or an exact constant.
Expression Lowering::float_number(const Value& expression) {
  if (expression.is_compound() && !is_float_operation(expression)) {
    const Slot slot = new_slot("t");
    assign(slot, number(expression));
    return runtime::float_value({slot});
  }
  Expressions checks;
  const FloatCode code = float_code(expression, checks);
  if (!expression.is_compound()) return code.fast;
  const Slot slot = temporary("x", type::floating, code.fast);
  const Label checked = routine_.new_label("finite");
  checks.emplace_back(slot);
  jump_if(runtime::is_finite({sum_of(checks)}), checked);
  assign(slot, runtime::evaluate_float({code.term}));
  place(checked);
  return slot;
}

/// Loads operands once more where several have come from one structure in the last steps, so that
/// the usual path keeps the structure in their place.
void Lowering::load_again(std::span<const Op> before, const Variables& operands) {
  std::map<Variable, std::vector<const step::Load*>> loads;
  for (const Op& op : before | std::views::reverse) {
    if (!moves_data(op) && !op.is<step::Evaluate>()) break;
    const auto* const load = op.as<step::Load>();
    if (load != nullptr && load->key.kind == kind::structure && operands.contains(load->target) &&
        !path_.settled.contains(load->target) && !path_.dereferenced.contains(load->target)) {
      loads[load->subject.variable].push_back(load);
    }
  }
  for (const auto& [structure, parts] : loads) {
    if (parts.size() == 1) continue;
    for (const step::Load* const load : parts | std::views::reverse) {
      define(load->target,
             runtime::argument_again({term(load->subject), node::Integer{load->index + 1}}), false);
    }
  }
}

/// Writes the float evaluations from `start` on, and the independent steps among them, with
/// one check at their end. Returns how many steps that was.
std::size_t Lowering::float_run(std::span<const Op> block, std::size_t start) {
  const std::span<const Op> ops = block.subspan(start);
  const auto is_float_step = [&](const Op& op) {
    const auto* const evaluation = op.as<step::Evaluate>();
    return evaluation != nullptr && member_->unboxed.contains(evaluation->target) &&
           is_all_float(evaluation->expression);
  };
  std::size_t size = 0;
  Variables computed;
  for (std::size_t i = 0; i < ops.size(); ++i) {
    if (is_float_step(ops[i])) {
      size = i + 1;
      computed.insert(target_of(ops[i]));
    } else if (!is_independent(ops[i], computed)) {
      break;
    }
  }
  if (size == 0) return 0;

  // A value that is not finite makes all that is computed from it so too.
  Variables unchecked;
  Variables leaves;
  Expressions checks;
  std::map<const Op*, Expression> terms;
  for (const Op& op : ops.first(size)) {
    if (!is_float_step(op)) {
      write_step(std::span(&op, 1), 0);
      continue;
    }
    position_ = op.position;
    const FloatCode code = float_code(operands_of(op)[0], checks);
    define(target_of(op), code.fast, true);
    terms.emplace(&op, code.term);
    for_each_variable(operands_of(op)[0], [&](Variable operand) {
      unchecked.erase(operand);
      leaves.insert(operand);
    });
    unchecked.insert(target_of(op));
  }
  for (const Variable variable : unchecked) checks.emplace_back(slot_of(variable));
  const Label checked = routine_.new_label("finite");
  jump_if(runtime::is_finite({sum_of(checks)}), checked);
  load_again(block.first(start + size), leaves);
  for (const Op& op : ops.first(size)) {
    if (is_float_step(op)) define(target_of(op), runtime::evaluate_float({terms.at(&op)}), true);
  }
  place(checked);
  return size;
}

/// Nothing unless both sides are floats or exact constants.
std::optional<Expression> Lowering::float_test(const Value& left, Relation relation,
                                               const Value& right) {
  const auto is_double = [](const Value& side) { return is_float(side) || exact_constant(side); };
  if (!is_double(left) || !is_double(right) ||
      !compilation_.enabled(analysis::Optimisation::unboxing))
    return std::nullopt;
  return Expression(node::CompareFloats{relation}, {float_number(left), float_number(right)});
}

}  // namespace hornc::detail::codegen
