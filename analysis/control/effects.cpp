#include "analysis/control/effects.hpp"

#include <algorithm>
#include <set>
#include <vector>

namespace hornc::detail::analysis {
namespace {

constexpr Effects anything{.can_fail = true, .is_generator = true, .binds = true, .collects = true};

/// The choices that have been entered since the point of view.
using Inner = std::vector<ChoiceId>;

bool is_outer_cut(const Op& op, const Inner& inner) {
  const auto* const cut = op.as<step::Cut>();
  return cut != nullptr && std::ranges::find(inner, cut->choice) == inner.end();
}

bool cuts_outside(std::span<const Op> ops, Inner& inner) {
  return std::ranges::any_of(ops, [&](const Op& op) {
    bool found = is_outer_cut(op, inner);
    const auto* const choice = op.as<step::Choice>();
    if (choice != nullptr) inner.push_back(choice->id);
    for_each_block(op, [&](const Block& block) { found = found || cuts_outside(block, inner); });
    if (choice != nullptr) inner.pop_back();
    return found;
  });
}

/// How the paths through a block stand towards an alternative that is waiting for their failure.
enum class Standing {
  ended,      // no path goes on
  committed,  // all that go on have cut it
  waiting,    // none has
  deep,       // it needs a choice point
};

Standing standing_after(const Block& block, Inner& inner);

Standing standing_after(const step::Choice& choice, Inner& inner) {
  Standing all = Standing::ended;
  inner.push_back(choice.id);
  for (const Alternative& alternative : choice.alternatives) {
    const Standing one =
        is_shallow(alternative) ? standing_after(alternative.body, inner) : Standing::deep;
    if (one != Standing::ended) all = all == Standing::ended || all == one ? one : Standing::deep;
  }
  inner.pop_back();
  return all;
}

Standing standing_after(const Block& block, Inner& inner) {
  for (const Op& op : block) {
    if (is_outer_cut(op, inner)) return Standing::committed;
    if (op.is<step::Succeed>()) return Standing::deep;
    if (const auto* const choice = op.as<step::Choice>()) {
      if (const Standing standing = standing_after(*choice, inner); standing != Standing::waiting)
        return standing;
    } else if (effects_of(op).is_generator) {
      return Standing::deep;
    } else if (ends_path(op)) {
      return Standing::ended;
    }
  }
  return Standing::waiting;
}

Effects effects_of_choice(const step::Choice& choice) {
  Effects all;
  for (const Alternative& alternative : choice.alternatives) {
    bool is_committed = false;
    for (const Op& op : alternative.body) {
      Effects effects = effects_of(op);
      is_committed = is_committed || cuts_outside(std::span(&op, 1));
      const std::size_t next = op.in_guard ? op.next : alternative.next;
      effects.can_fail = effects.can_fail && (is_committed || next == no_alternative);
      all |= effects;
    }
    all.is_generator = all.is_generator || !is_shallow(alternative);
  }
  return all;
}

Effects effects_of_builtin(const step::CallBuiltin& op) {
  const Builtin& builtin = *op.builtin;
  if (builtin.kind == BuiltinKind::control) return anything;
  // One that acts on the world may run Prolog code, as print/1 does, and so the collector.
  const bool collects = builtin.has(effects) || builtin.has(calls_goals) || builtin.has(keeps_heap);
  return {.can_fail = op.can_fail, .binds = op.binds, .collects = collects};
}

}  // namespace

Effects effects_of(const Op& op) {
  if (is_test(op)) return {.can_fail = !is_implied(op)};
  if (is_unification(op)) return {.can_fail = true, .binds = true};
  if (op.is<step::CallClosure, step::Wake>()) return anything;
  if (op.is<step::MarkChoice, step::SoftCut>()) return {.can_fail = true, .is_generator = true};
  if (op.is<step::Catch, step::FirstAnswer>()) {
    Effects all{.collects = true};
    for_each_block(op, [&](const Block& block) { all |= effects_of(block); });
    all.is_generator = op.is<step::Catch>();
    return all;
  }
  return op.visit(
      [](const step::Compute& compute) { return Effects{.can_fail = compute.can_fail()}; },
      [](const step::Call& call) { return call.callee->effects; },
      [](const step::CallBuiltin& call) { return effects_of_builtin(call); },
      [](const step::CallByName& call) {
        return Effects{.can_fail = call.can_fail,
                       .is_generator = !call.wants_one_answer,
                       .binds = call.binds,
                       .collects = true};
      },
      [](const step::Choice& choice) { return effects_of_choice(choice); },
      [](const step::Fail&) { return Effects{.can_fail = true}; },
      [](const auto&) { return Effects(); });
}

Effects effects_of(std::span<const Op> ops) {
  Effects all;
  for (const Op& op : ops) all |= effects_of(op);
  return all;
}

bool is_shallow(const Alternative& alternative) {
  Inner inner;
  const Standing standing = standing_after(alternative.body, inner);
  return standing == Standing::ended || standing == Standing::committed;
}

bool cuts_outside(std::span<const Op> ops) {
  Inner inner;
  return cuts_outside(ops, inner);
}

bool fails_cleanly(const Op& op) {
  const auto is_simple = [](const Value& value) { return value.type->within(kind::simple); };
  if (const auto* const unify = op.as<step::Unify>())
    return std::ranges::any_of(unify->sides, is_simple);
  const auto* const match = op.as<step::Match>();
  if (match == nullptr) return op.is<step::FirstAnswer>() || !effects_of(op).binds;
  const Value& pattern = match->pattern();
  return pattern.arity() == 0 || (pattern.is_compound() && match->fresh.size() == pattern.arity() &&
                                  std::ranges::all_of(pattern.arguments, &Value::is_variable));
}

bool has_frames(const Version& version) {
  bool found = version.effects.is_generator;
  for_each_op(version.body, [&](const Op& op) { found |= op.is<step::FirstAnswer>(); });
  return found;
}

bool needs_machine_stack(const Version& version) {
  std::vector<const Version*> pending{&version};
  std::set<const Version*> seen{&version};
  bool needs = false;
  while (!needs && !pending.empty()) {
    const Version& next = *pending.back();
    pending.pop_back();
    needs = next.effects.collects && !next.effects.is_generator;
    for_each_op(next.body, [&](const Op& op) {
      needs |= op.is<step::CallBuiltin, step::CallByName, step::CallClosure, step::Wake,
                     step::Catch, step::FirstAnswer, step::Raise, step::Rethrow>();
      const Version* const callee = callee_of(op);
      if (callee != nullptr && seen.insert(callee).second) pending.push_back(callee);
    });
  }
  return needs;
}

}  // namespace hornc::detail::analysis
