// Checks what the passes of analysis/control have noted in a version.
#include <algorithm>

#include "analysis/control/effects.hpp"
#include "analysis/verify/verify.hpp"

namespace hornc::detail::analysis {
namespace {

/// The key that the opening steps demand of a variable, or null.
const Key* demanded_key(const Block& block, Variable subject) {
  for (const Op& op : block) {
    if (!is_inline(op) && !op.is<step::Cut>()) break;
    const Key* const key = op.visit([](const step::TestKey& test) { return &test.key; },
                                    [](const step::MayMatch& test) { return &test.key; },
                                    [](const step::Match& match) { return &match.key; },
                                    [](const auto&) -> const Key* { return nullptr; });
    if (key != nullptr && operands_of(op)[0].variable == subject) return key;
  }
  return nullptr;
}

/// Whether each case leads to the first alternative with its key, and no key lacks a case.
bool is_complete(const Dispatch& dispatch, const std::vector<Alternative>& alternatives,
                 std::size_t first) {
  for (std::size_t i = first; i < std::min(dispatch.otherwise, alternatives.size()); ++i) {
    const Key* const key = demanded_key(alternatives[i].body, dispatch.subject.variable);
    if (key == nullptr) return false;
    const auto found = std::ranges::find(dispatch.cases, *key, &Dispatch::Case::key);
    if (found == dispatch.cases.end() || found->alternative > i || found->alternative < first)
      return false;
  }
  return true;
}

void verify_choice(const Version& version, const step::Choice& choice,
                   frontend::Position position) {
  const auto require = [&](bool holds, const char* problem) {
    if (!holds) throw Fault(version, position, problem);
  };
  for (std::size_t i = 0; i < choice.alternatives.size(); ++i) {
    const Alternative& alternative = choice.alternatives[i];
    const auto require_later = [&](std::size_t next) {
      require(next == no_alternative || (i < next && next < choice.alternatives.size()),
              "failure leads to no later alternative");
    };
    require_later(alternative.next);
    require_later(alternative.lookahead.next_if_bound);
    bool in_guard = true;
    for (const Op& op : alternative.body) {
      in_guard = in_guard && op.in_guard;
      if (!op.in_guard) continue;
      require(in_guard && (op.is<step::Cut>() || (is_inline(op) && !is_unification(op))),
              "a guard holds a step that would have to be undone");
      require_later(op.next);
      require(op.is<step::Cut>() || op.next <= alternative.next,
              "a failing test skips more than its whole guard does");
    }
    require(alternative.next != no_alternative || is_shallow(alternative),
            "an alternative that no other can follow is not committed");
    if (!alternative.dispatch) continue;
    require_later(alternative.dispatch->otherwise);
    require(is_complete(*alternative.dispatch, choice.alternatives, i),
            "a dispatch skips an alternative that may match");
  }
}

void verify_last_call(const Version& version, const Op& op, const step::Succeed& exit) {
  const auto* const call = op.as<step::Call>();
  if (call == nullptr || call->callee->loop != version.loop) return;
  for (std::size_t i = 0; i < exit.outputs.size(); ++i) {
    const bool is_passed = i < call->outputs.size() && exit.outputs[i].is_variable() &&
                           exit.outputs[i].variable == call->outputs[i] &&
                           !call->callee->by_destination[i];
    if (!is_passed && !version.by_destination[i])
      throw Fault(version, op.position, "a loop has to come back for an output");
  }
}

void verify_last_calls(const Version& version, const Block& block) {
  if (block.empty()) return;
  for_each_block(block.back(), [&](const Block& inner) { verify_last_calls(version, inner); });
  const auto* const exit = block.back().as<step::Succeed>();
  if (exit != nullptr && block.size() > 1)
    verify_last_call(version, block[block.size() - 2], *exit);
}

}  // namespace

void verify_selection(const Version& version) {
  for_each_op(version.body, [&](const Op& op) {
    if (const auto* const choice = op.as<step::Choice>())
      verify_choice(version, *choice, op.position);
  });
}

void verify_effects(const Version& version) {
  const auto require = [&](bool holds, const char* problem, frontend::Position position = {}) {
    if (!holds) throw Fault(version, position, problem);
  };
  const Effects& claimed = version.effects;
  const Effects found = effects_of(version.body);
  require(claimed.is_generator || !(found.is_generator || version.is_entry),
          "a plain function may leave a choice point");
  require(claimed.can_fail || !found.can_fail, "a function that is taken to succeed may fail");
  require(claimed.binds || !found.binds, "a function that is taken to bind nothing may bind");
  require(claimed.collects || !(found.collects || version.is_recursive || version.polls_on_entry),
          "a function that is taken to have no safe point has one");
  for_each_op(version.body, [&](const Op& op) {
    const Version* const callee = callee_of(op);
    // Components are numbered from the callees up, so every cycle of calls lies within one.
    require(callee == nullptr || callee->component < version.component ||
                (callee->component == version.component && version.is_recursive),
            "a call may recurse with no safe point", op.position);
  });
}

void verify_last_calls(const Version& version) {
  if (version.by_destination.size() != version.output_count())
    throw Fault(version, {}, "it is not known how the outputs travel");
  verify_last_calls(version, version.body);
}

}  // namespace hornc::detail::analysis
