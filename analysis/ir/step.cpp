#include "analysis/ir/step.hpp"

namespace hornc::detail::analysis {

bool ends_path(const Op& op) {
  if (!op.is<step::Choice, step::Catch>())
    return op.is<step::Fail, step::Raise, step::Rethrow, step::Succeed>();
  bool all_end = true;
  for_each_block(op, [&](const Block& inner) { all_end = all_end && ends_path(inner); });
  return all_end;
}

bool ends_path(const Block& block) { return !block.empty() && ends_path(block.back()); }

std::span<const Value> operands_of(const Op& op) {
  using Values = std::span<const Value>;
  return op.visit([](const step::Assign& assign) { return Values(&assign.term, 1); },
                  [](const step::Evaluate& evaluate) { return Values(&evaluate.expression, 1); },
                  [](const step::Call& call) { return Values(call.inputs); },
                  [](const step::SoftCut& cut) { return Values(&cut.mark, 1); },
                  [](const step::Raise& raise) { return Values(&raise.ball, 1); },
                  [](const step::Succeed& exit) { return Values(exit.outputs); },
                  [](const auto& other) {
                    if constexpr (requires { Values(&other.subject, 1); })
                      return Values(&other.subject, 1);
                    if constexpr (requires { other.sides; }) return Values(other.sides);
                    if constexpr (requires { other.arguments; }) return Values(other.arguments);
                    return Values();
                  });
}

std::span<Value> operands_of(Op& op) {
  const std::span<const Value> operands = operands_of(std::as_const(op));
  return {const_cast<Value*>(operands.data()), operands.size()};
}

Variable target_of(const Op& op) {
  return op.visit([](const step::Catch& protection) { return protection.ball; },
                  [](const auto& other) {
                    if constexpr (requires { other.target; }) return other.target;
                    return Variable::none;
                  });
}

std::span<const Variable> new_variables_of(const Op& op) {
  using Variables = std::span<const Variable>;
  return op.visit([](const step::Call& call) { return Variables(call.outputs); },
                  [](const auto& other) {
                    if constexpr (requires { other.fresh; }) return Variables(other.fresh);
                    return Variables();
                  });
}

bool is_implied(const Op& op) {
  return op.visit([](const auto& each) {
    if constexpr (requires { each.is_implied; }) return each.is_implied;
    return false;
  });
}

void mark_implied(Op& test) {
  std::visit(
      [](auto& each) {
        if constexpr (requires { each.is_implied; }) each.is_implied = true;
      },
      static_cast<step::Any::Variant&>(test));
}

}  // namespace hornc::detail::analysis
