#include "codegen/linear/routine.hpp"

#include <algorithm>

namespace hornc::detail::codegen {

using namespace instruction;

std::vector<Slot> Routine::stored_for(Label label) const {
  const LabelInfo& info = (*this)[label];
  if (info.kind == LabelInfo::Kind::alternative)
    return {saved[info.group].begin(), saved[info.group].end()};
  // A frame holds its continuation even if it never gets there, or runaway recursion would not end.
  std::vector<Slot> stored{info.next};
  std::ranges::remove_copy(live(label), std::back_inserter(stored), info.next);
  return stored;
}

Label Routine::new_label(std::string hint, LabelInfo::Kind kind) {
  labels.push_back({.hint = std::move(hint), .kind = kind});
  return static_cast<Label>(labels.size() - 1);
}

const Expression* expression_of(const Instruction& each) {
  return each.visit([](const Assign& assign) { return &assign.value; },
                    [](const Branch& branch) { return &branch.condition; },
                    [](const Dispatch& dispatch) { return &dispatch.key; },
                    [](const Return& exit) { return exit.value ? &*exit.value : nullptr; },
                    [](const Raise& raise) { return &raise.call; },
                    [](const auto&) -> const Expression* { return nullptr; });
}

std::vector<Label> successors_of(const Instruction& each) {
  std::vector<Label> labels;
  each.visit([&](const Branch& branch) { labels.push_back(branch.label); },
             [&](const Jump& jump) { labels.push_back(jump.label); },
             [&](const Push& push) { labels.push_back(push.alternative); },
             [&](const Dispatch& dispatch) {
               for (const Dispatch::Case& one : dispatch.cases) labels.push_back(one.label);
             },
             [](const auto&) {});
  if (const Expression* const expression = expression_of(each)) {
    for_each_node(*expression, [&](const Expression& part) {
      if (const auto* const frame = part.as<node::Frame>()) labels.push_back(frame->continuation);
    });
  }
  return labels;
}

std::vector<const analysis::Version*> callees_of(const Routine& routine) {
  std::vector<const analysis::Version*> callees;
  for (const Instruction& each : routine.code) {
    const Expression* const expression = expression_of(each);
    if (expression == nullptr) continue;
    for_each_node(*expression, [&](const Expression& part) {
      if (const auto* const call = part.as<node::Call>()) callees.push_back(call->callee);
    });
  }
  return callees;
}

}  // namespace hornc::detail::codegen
