#include "analysis/control/last_calls.hpp"

#include <algorithm>
#include <set>

#include "analysis/control/components.hpp"

namespace hornc::detail::analysis {
namespace {

/// Calls `visit` with each exit and the step before it, cuts aside.
template <class Visit>
void for_each_last_step(const Block& block, Visit&& visit) {
  if (block.empty()) return;
  for_each_block(block.back(), [&](const Block& inner) { for_each_last_step(inner, visit); });
  const auto* const exit = block.back().as<step::Succeed>();
  if (exit == nullptr) return;
  const auto last = std::find_if(block.rbegin() + 1, block.rend(),
                                 [](const Op& op) { return !op.is<step::Cut>(); });
  if (last != block.rend()) visit(*last, *exit);
}

/// In a plain function, removes the cuts before an exit that have nothing left to cut.
/// `waiting` holds, for each enclosing choice, whether it has alternatives left.
void drop_idle_cuts(Block& block, std::vector<std::pair<ChoiceId, bool>> waiting) {
  for (auto op = block.begin(); op != block.end();) {
    if (auto* const choice = op->as<step::Choice>()) {
      waiting.emplace_back(choice->id, true);
      for (Alternative& alternative : choice->alternatives)
        drop_idle_cuts(alternative.body, waiting);
      waiting.pop_back();
    }
    const auto* const cut = op->as<step::Cut>();
    bool is_idle = cut != nullptr;
    if (is_idle) {
      for (auto open = waiting.rbegin(); open != waiting.rend(); ++open) {
        is_idle = !std::exchange(open->second, false) && is_idle;
        if (open->first == cut->choice) break;
      }
    }
    op = is_idle ? block.erase(op) : op + 1;
  }
}

std::size_t uses_of(Variable variable, const step::Succeed& exit) {
  std::size_t uses = 0;
  for (const Value& output : exit.outputs) {
    for_each_variable(output, [&](Variable other) { uses += other == variable ? 1 : 0; });
  }
  return uses;
}

void choose_destinations(const std::vector<Version*>& loop) {
  bool is_exact = true;
  for (Version* const version : loop) {
    for_each_last_step(version->body, [&](const Op& last, const step::Succeed& exit) {
      const auto* const call = last.as<step::Call>();
      if (call == nullptr || call->callee->loop != version->loop) return;
      is_exact = is_exact && call->outputs.size() == exit.outputs.size();
      for (std::size_t i = 0; i < exit.outputs.size(); ++i) {
        const bool passes = i < call->outputs.size() && exit.outputs[i].is_variable() &&
                            exit.outputs[i].variable == call->outputs[i] &&
                            uses_of(call->outputs[i], exit) == 1;
        if (!passes) version->by_destination[i] = true;
        is_exact = is_exact && passes;
      }
    });
  }
  if (is_exact || loop.size() == 1) return;
  for (Version* const version : loop) version->by_destination.assign(version->output_count(), true);
}

/// Whether a version ends in a goal that the runtime resolves, which may call it again.
bool ends_in_unknown(const Version& version, const std::set<const Version*>& known_to) {
  bool found = false;
  for_each_last_step(version.body, [&](const Op& last, const step::Succeed&) {
    const auto* const lookup = last.as<step::CallByName>();
    found |= last.is<step::CallClosure>() || (lookup != nullptr && !lookup->wants_one_answer) ||
             known_to.contains(callee_of(last));
  });
  return found;
}

}  // namespace

std::vector<Version*> last_callees_of(const Version& version) {
  std::vector<Version*> callees;
  for_each_last_step(version.body, [&](const Op& last, const step::Succeed&) {
    Version* const callee = callee_of(last);
    if (callee != nullptr && callee->effects.is_generator == version.effects.is_generator)
      callees.push_back(callee);
  });
  return callees;
}

void find_last_calls(Compilation& compilation) {
  for (Version* const version : compilation.reachable) {
    version->by_destination.assign(version->output_count(), false);
    if (!version->effects.is_generator) drop_idle_cuts(version->body, {});
  }
  std::set<const Version*> open_ended;
  std::size_t number = 0;
  for (const std::vector<Version*>& loop : components_of(compilation.reachable, last_callees_of)) {
    ++number;
    for (Version* const version : loop) version->loop = number;
    choose_destinations(loop);
    const auto is_open_ended = [&](const Version* version) {
      return version->effects.is_generator && !version->is_entry &&
             ends_in_unknown(*version, open_ended);
    };
    if (!std::ranges::any_of(loop, is_open_ended)) continue;
    for (Version* const version : loop) {
      open_ended.insert(version);
      version->by_destination.assign(version->output_count(), true);
    }
  }
}

}  // namespace hornc::detail::analysis
