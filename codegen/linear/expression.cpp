#include "codegen/linear/expression.hpp"

namespace hornc::detail::codegen {
namespace {

Relation opposite(Relation relation) {
  switch (relation) {
    case Relation::equal: return Relation::unequal;
    case Relation::unequal: return Relation::equal;
    case Relation::less: return Relation::at_least;
    case Relation::at_least: return Relation::less;
    case Relation::greater: return Relation::at_most;
    case Relation::at_most: return Relation::greater;
  }
  return relation;
}

Traits own_traits(const Expression& expression) {
  using namespace trait;
  if (const auto* const apply = expression.as<node::Apply>()) return apply->function->traits;
  if (const auto* const call = expression.as<node::Call>())
    return uses_machine | acts | allocates | (call->callee->effects.collects ? collects : 0);
  // A built-in that runs goals keeps the terms of its callers in place.
  if (expression.is<node::CallBuiltin, node::Enter>()) return uses_machine | acts | allocates;
  if (expression.is<node::Frame>()) return uses_machine | allocates;
  const auto* const special = expression.as<node::Special>();
  const bool is_register = expression.is<node::Argument>() ||
                           (special != nullptr && *special == node::Special::heap_top);
  return is_register ? uses_machine : 0;
}

}  // namespace

Type result_type_of(const analysis::Version& version) {
  if (version.effects.is_generator) return type::next;
  const std::size_t outputs = version.output_count();
  if (outputs == 0) return version.effects.can_fail ? type::boolean : type::nothing;
  return outputs == 1 ? type::term : type::terms(outputs);
}

Expression Intrinsic::operator()(Expressions operands) const {
  return {node::Apply{this}, std::move(operands)};
}

Expression Intrinsic::operator()() const { return node::Apply{this}; }

Expression compare(Expression a, Relation relation, Expression b) {
  return {node::Compare{relation}, {std::move(a), std::move(b)}};
}

Expression negated(Expression condition) {
  if (auto* const comparison = condition.as<node::Compare>()) {
    comparison->relation = opposite(comparison->relation);
    return condition;
  }
  const auto* const logic = condition.as<node::Logic>();
  if (logic != nullptr && *logic == node::Logic::negation) return std::move(condition.operands[0]);
  Expression negation(node::Logic::negation);
  negation.operands.push_back(std::move(condition));
  return negation;
}

Traits traits_of(const Expression& expression) {
  Traits traits = 0;
  for_each_node(expression, [&](const Expression& part) { traits |= own_traits(part); });
  return traits;
}

std::vector<Slot> slots_in(const Expression& expression) {
  std::vector<Slot> slots;
  for_each_node(expression, [&](const Expression& part) {
    if (const Slot* const slot = part.as<Slot>()) slots.push_back(*slot);
  });
  return slots;
}

}  // namespace hornc::detail::codegen
