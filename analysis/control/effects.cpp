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
  return op.kind == OpKind::cut && std::ranges::find(inner, op.choice) == inner.end();
}

bool cuts_outside(std::span<const Op> ops, Inner& inner) {
  return std::ranges::any_of(ops, [&](const Op& op) {
    if (op.alternatives.empty()) return is_outer_cut(op, inner);
    if (op.kind == OpKind::choice) inner.push_back(op.choice);
    const bool found = std::ranges::any_of(op.alternatives, [&](const Alternative& alternative) {
      return cuts_outside(alternative.body, inner);
    });
    if (op.kind == OpKind::choice) inner.pop_back();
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

Standing standing_after(const Op& choice, Inner& inner) {
  Standing all = Standing::ended;
  inner.push_back(choice.choice);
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
    if (op.kind == OpKind::succeed) return Standing::deep;
    if (op.kind == OpKind::choice) {
      if (const Standing standing = standing_after(op, inner); standing != Standing::waiting)
        return standing;
    } else if (effects_of(op).is_generator) {
      return Standing::deep;
    } else if (ends_path(op)) {
      return Standing::ended;
    }
  }
  return Standing::waiting;
}

Effects effects_of_choice(const Op& choice) {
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

Effects effects_of_builtin(const Op& op) {
  const Builtin& builtin = *op.builtin;
  if (builtin.kind == BuiltinKind::control) return anything;
  // One that acts on the world may run Prolog code, as print/1 does, and so the collector.
  const bool collects = builtin.has(effects) || builtin.has(calls_goals) || builtin.has(keeps_heap);
  return {.can_fail = op.can_fail, .binds = op.binds, .collects = collects};
}

}  // namespace

Effects effects_of(const Op& op) {
  switch (op.kind) {
    case OpKind::compute:
    case OpKind::test_key:
    case OpKind::may_match:
    case OpKind::test_kinds:
    case OpKind::test_order:
    case OpKind::test_values: return {.can_fail = op.can_fail};
    case OpKind::match:
    case OpKind::unify: return {.can_fail = true, .binds = true};
    case OpKind::call: return op.callee->effects;
    case OpKind::builtin: return effects_of_builtin(op);
    case OpKind::call_by_name:
      return {
          .can_fail = true, .is_generator = !op.wants_one_answer, .binds = true, .collects = true};
    case OpKind::call_closure:
    case OpKind::wake: return anything;
    case OpKind::mark_choice:
    case OpKind::soft_cut: return {.can_fail = true, .is_generator = true};
    case OpKind::choice: return effects_of_choice(op);
    case OpKind::catch_goal:
    case OpKind::first_answer: {
      Effects all{.collects = true};
      for (const Alternative& alternative : op.alternatives) all |= effects_of(alternative.body);
      all.is_generator = op.kind == OpKind::catch_goal;
      return all;
    }
    case OpKind::fail: return {.can_fail = true};
    default: return {};
  }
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
  if (op.kind == OpKind::unify) return std::ranges::any_of(op.operands, is_simple);
  if (op.kind != OpKind::match) return op.kind == OpKind::first_answer || !effects_of(op).binds;
  const Value& pattern = op.operands[1];
  return pattern.arity() == 0 || (pattern.is_compound() && op.defined.size() == pattern.arity() &&
                                  std::ranges::all_of(pattern.arguments, &Value::is_variable));
}

bool has_frames(const Version& version) {
  bool found = version.effects.is_generator;
  for_each_op(version.body, [&](const Op& op) { found |= op.kind == OpKind::first_answer; });
  return found;
}

bool needs_machine_stack(const Version& version) {
  static const std::set<OpKind> demanding{
      OpKind::builtin,    OpKind::call_by_name, OpKind::call_closure, OpKind::wake,
      OpKind::catch_goal, OpKind::first_answer, OpKind::raise,        OpKind::rethrow};
  std::vector<const Version*> pending{&version};
  std::set<const Version*> seen{&version};
  bool needs = false;
  while (!needs && !pending.empty()) {
    const Version& next = *pending.back();
    pending.pop_back();
    needs = next.effects.collects && !next.effects.is_generator;
    for_each_op(next.body, [&](const Op& op) {
      needs |= demanding.contains(op.kind);
      if (op.kind == OpKind::call && seen.insert(op.callee).second) pending.push_back(op.callee);
    });
  }
  return needs;
}

}  // namespace hornc::detail::analysis
