#include "analysis/control/determinism.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "analysis/control/components.hpp"
#include "analysis/control/effects.hpp"
#include "analysis/control/last_calls.hpp"

namespace hornc::detail::analysis {
namespace {

/// A function that may allocate more cells than this, with all that it calls, gets a safe point.
constexpr std::size_t most_unchecked_cells = 50000;

/// Each function of a loop holds the code of all its members, in steps at most this much.
constexpr std::size_t largest_merged_loop = 4000;

bool is_followed_by_cut(const Block& block, std::size_t index) {
  const auto next = std::find_if_not(block.begin() + static_cast<std::ptrdiff_t>(index) + 1,
                                     block.end(), moves_data);
  return next != block.end() && next->is<step::Cut>();
}

void wrap(Block& block, std::size_t first, std::size_t end) {
  const auto at = [&](std::size_t index) {
    return block.begin() + static_cast<std::ptrdiff_t>(index);
  };
  const frontend::Position position = block[first].position;
  Block body(std::make_move_iterator(at(first)), std::make_move_iterator(at(end)));
  block[first] = Op(step::FirstAnswer{std::move(body)}, position);
  block.erase(at(first + 1), at(end));
}

bool commit_generators(Block& block);

/// Commits the generators within a step, if that leaves it none.
bool commit_within(Op& op) {
  Op copy = op;
  bool is_committed = true;
  for_each_block(copy,
                 [&](Block& inner) { is_committed = is_committed && commit_generators(inner); });
  if (!is_committed || (op.is<step::Choice>() && effects_of(copy).is_generator)) return false;
  op = std::move(copy);
  return true;
}

/// Wraps each generator, with what lies between it and the next cut, in `first_answer`. False if
/// some generator can be backtracked into from outside the block.
bool commit_generators(Block& block) {
  for (std::size_t i = 0; i < block.size(); ++i) {
    if (!effects_of(block[i]).is_generator) continue;
    if (block[i].is<step::Choice, step::Catch>() && commit_within(block[i])) {
      if (!block[i].is<step::Catch>()) continue;
      const bool is_dead = ends_path(block[i]);
      wrap(block, i, i + 1);
      if (is_dead) block.emplace_back(step::Fail{});
      continue;
    }
    std::size_t end = i;
    while (end < block.size() && !block[end].is<step::Cut>()) ++end;
    const std::span<const Op> region(block.data() + i, end - i);
    bool escapes = cuts_outside(region);
    for_each_op(region, [&](const Op& op) { escapes |= op.is<step::Succeed>(); });
    const bool is_dead = end == block.size();
    if (escapes || (is_dead && !ends_path(block.back())) || block[i].is<step::MarkChoice>()) {
      return false;
    }
    wrap(block, i, end);
    if (is_dead) block.emplace_back(step::Fail{});
  }
  return true;
}

void cut_before_exits(Block& block) {
  for (Op& op : block) for_each_block(op, cut_before_exits);
  if (!block.empty() && block.back().is<step::Succeed>())
    block.emplace(block.end() - 1, step::Cut{ChoiceId::clauses});
}

/// Whether stopping at the first answer would turn a loop that needs no choice points, as it finds
/// at run time, into a recursion.
bool would_deepen(const Version& version) {
  bool deepens = false;
  for_each_op(version.body, [&](const Op& op) {
    const auto* const choice = op.as<step::Choice>();
    if (choice == nullptr) return;
    for (const Alternative& alternative : choice->alternatives) {
      if (alternative.lookahead.is_empty()) continue;
      const Block& body = alternative.body;
      const std::span<const Op> before_cut(body.begin(),
                                           std::ranges::find_if(body, &Op::is<step::Cut>));
      for_each_op(before_cut, [&](const Op& inner) {
        const Version* const callee = callee_of(inner);
        deepens |= callee != nullptr && callee->component == version.component;
      });
    }
  });
  return deepens;
}

class Determinism {
 public:
  explicit Determinism(Compilation& compilation) : compilation_(compilation) {}

  void run() {
    find_recursion();
    do {
      while (update_all()) {
      }
    } while (limit_loops());
    for (Version* const version : order_) {
      if (!version->effects.is_generator) commit_generators(version->body);
    }
    find_reachable(compilation_);
  }

 private:
  void find_recursion() {
    std::map<const Version*, std::size_t> cells;
    std::size_t number = 0;
    for (const std::vector<Version*>& component :
         components_of(compilation_.reachable, callees_of)) {
      ++number;
      for (Version* const version : component) version->component = number;
      for (auto member = component.rbegin(); member != component.rend(); ++member) {
        Version& version = **member;
        std::size_t bound = 0;
        for_each_op(version.body, [&](const Op& op) {
          for (const Value& operand : operands_of(op))
            bound += operand.is_compound() ? 2 * size_of(operand, most_unchecked_cells) : 2;
          const Version* const callee = callee_of(op);
          if (callee == nullptr) return;
          version.is_recursive |= callee->component == number;
          bound += callee->component == number ? 0 : cells[callee];
        });
        version.polls_on_entry = bound > most_unchecked_cells;
        cells[&version] = version.polls_on_entry ? 0 : bound;
        version.effects.collects = version.is_recursive || version.polls_on_entry;
        version.effects.is_generator = version.is_entry || version.may_suspend ||
                                       !compilation_.enabled(Optimisation::plain_functions);
        keep_endless_calls_last(version, version.body);
        order_.push_back(&version);
      }
    }
  }

  /// A loop that never succeeds has no exit after its last call, but must still run in constant
  /// space.
  void keep_endless_calls_last(const Version& version, Block& block) {
    for (Op& op : block)
      for_each_block(op, [&](Block& inner) { keep_endless_calls_last(version, inner); });
    if (block.size() < 2 || !block.back().is<step::Fail>()) return;
    const auto* const call = block[block.size() - 2].as<step::Call>();
    if (call == nullptr || !call->is_last || call->callee->can_succeed ||
        call->callee->component != version.component) {
      return;
    }
    Value nothing = Value::constant(compilation_.nodes().atom("[]"));
    nothing.type = compilation_.types.atom("[]");
    block.back() = Op(step::Succeed{std::vector<Value>(version.output_count(), nothing)});
  }

  bool update_all() {
    bool changed = false;
    // The order grows by the copies that are made on the way.
    for (std::size_t i = 0; i < order_.size(); ++i) changed = update(*order_[i]) || changed;
    return changed;
  }

  bool update(Version& version) {
    if (compilation_.enabled(Optimisation::first_answers)) retarget(version, version.body);
    Effects effects = effects_of(version.body);
    if (effects.is_generator && !version.effects.is_generator && version.original == nullptr) {
      if (Block copy = version.body; commit_generators(copy)) effects = effects_of(copy);
    }
    effects |= version.effects;
    return std::exchange(version.effects, effects) != effects;
  }

  /// Sends the calls that a cut follows to something that stops at the first answer.
  void retarget(const Version& version, Block& block) {
    for (std::size_t i = 0; i < block.size(); ++i) {
      Op& op = block[i];
      for_each_block(op, [&](Block& inner) { retarget(version, inner); });
      if (!is_call(op) || !is_followed_by_cut(block, i)) continue;
      if (auto* const lookup = op.as<step::CallByName>()) {
        lookup->wants_one_answer |= !version.may_suspend || !compilation_.runs_stored_rules;
      } else if (auto* const builtin = op.as<step::CallBuiltin>()) {
        const Builtin& row = *builtin->builtin;
        if (!row.first_answer.empty()) builtin->builtin = find_builtin(row.first_answer, row.arity);
      } else if (auto* const call = op.as<step::Call>()) {
        Version& full = call->callee->original != nullptr ? *call->callee->original : *call->callee;
        if (!full.effects.is_generator) continue;
        Version& first = first_of(full);
        call->callee = first.effects.is_generator ? &full : &first;
      }
    }
  }

  Version& first_of(Version& full) {
    if (full.first != nullptr) return *full.first;
    Version& first = compilation_.versions.emplace_back(full);
    first.index = compilation_.versions.size() - 1;
    first.original = &full;
    first.effects = {.is_generator = full.may_suspend || would_deepen(full) ||
                                     !compilation_.enabled(Optimisation::plain_functions),
                     .collects = full.is_recursive || full.polls_on_entry};
    cut_before_exits(first.body);
    order_.push_back(&first);
    return *(full.first = &first);
  }

  /// Makes generators of the members of loops that are too large to merge. True if there were any.
  bool limit_loops() {
    bool changed = false;
    for (const std::vector<Version*>& loop : components_of(order_, last_callees_of)) {
      if (loop.size() == 1 || loop[0]->effects.is_generator) continue;
      std::size_t steps = 0;
      for (const Version* member : loop) for_each_op(member->body, [&](const Op&) { ++steps; });
      if (steps * loop.size() <= largest_merged_loop) continue;
      for (Version* const member : loop)
        member->effects.is_generator = member->is_too_entangled = true;
      changed = true;
    }
    return changed;
  }

  Compilation& compilation_;
  std::vector<Version*> order_;  // callees first
};

}  // namespace

void find_determinism(Compilation& compilation) { Determinism(compilation).run(); }

}  // namespace hornc::detail::analysis
