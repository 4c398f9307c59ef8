#include "codegen/print/structure.hpp"

#include <algorithm>
#include <map>
#include <span>

namespace hornc::detail::codegen {
namespace {

using namespace statement;
using Counts = std::map<Label, std::size_t>;
using Range = std::span<Statement>;

constexpr int deepest_nesting = 8;

Counts count_jumps(Range statements) {
  Counts counts;
  for_each_statement(statements, [&](const Statement& each) {
    if (const auto* const jump = each.as<Jump>()) ++counts[jump->label];
  });
  return counts;
}

/// The label that a statement jumps to under a condition, if that is all it does.
std::optional<Label> branch_target(const Statement& each) {
  const auto* const branch = each.as<If>();
  if (branch == nullptr || !branch->otherwise.empty() || branch->body.size() != 1) return {};
  const auto* const jump = branch->body[0].as<Jump>();
  return jump == nullptr ? std::nullopt : std::optional(jump->label);
}

std::size_t find_label(Range range, Label label) {
  const auto is_it = [&](const Statement& each) {
    return each.is<Place>() && each.as<Place>()->label == label;
  };
  return static_cast<std::size_t>(std::ranges::find_if(range, is_it) - range.begin());
}

/// That none of the branches is taken.
Expression none_taken(Range branches) {
  Expression all(node::Logic::conjunction);
  for (Statement& branch : branches)
    all.operands.push_back(negated(std::move(std::get<If>(branch).condition)));
  if (branches.size() == 1) return std::move(all.operands[0]);
  return all;
}

/// `following` are the labels that stand directly after the statements.
void drop_idle_jumps(Statements& statements, std::vector<Label> following) {
  Statements kept;
  for (auto each = statements.rbegin(); each != statements.rend(); ++each) {
    const auto* const jump = each->as<Jump>();
    if (jump != nullptr && std::ranges::count(following, jump->label) != 0) continue;
    if (each->is<If>() && !branch_target(*each))
      for_each_body(*each, [&](Statements& body) { drop_idle_jumps(body, following); });
    if (const auto* const place = each->as<Place>()) {
      following.push_back(place->label);
    } else if (!each->is<Comment>()) {
      following.clear();
    }
    kept.push_back(std::move(*each));
  }
  std::ranges::reverse(kept);
  statements = std::move(kept);
}

/// Turns `if (a) {} else S` into `if (!a) S`.
void drop_empty_bodies(Statements& statements) {
  for_each_statement(statements, [](Statement& each) {
    auto* const conditional = each.as<If>();
    if (conditional == nullptr || !conditional->body.empty()) return;
    conditional->condition = negated(std::move(conditional->condition));
    std::swap(conditional->body, conditional->otherwise);
  });
}

class Structurer {
 public:
  void run(Statements& statements) {
    tidy(statements);
    statements = nest(statements, 0);
    tidy(statements);
    drop_empty_bodies(statements);
  }

 private:
  void tidy(Statements& statements) {
    drop_idle_jumps(statements, {});
    jumps_ = count_jumps(statements);
    drop_idle_labels(statements);
  }

  void drop_idle_labels(Statements& statements) {
    std::erase_if(statements, [&](const Statement& each) {
      return each.is<Place>() && jumps_[each.as<Place>()->label] == 0;
    });
    for (Statement& each : statements)
      for_each_body(each, [&](Statements& body) { drop_idle_labels(body); });
  }

  /// Whether all jumps to the labels in a range come from within it.
  bool is_closed(Range range) {
    Counts inner = count_jumps(range);
    return std::ranges::all_of(range, [&](const Statement& each) {
      const auto* const place = each.as<Place>();
      return place == nullptr || inner[place->label] == jumps_[place->label];
    });
  }

  /// Makes an if statement of the branches that start the range and what they jump over. Returns
  /// how many statements that took, or zero.
  std::size_t nest_branch(Range range, int depth, Statements& out) {
    const std::optional<Label> target = branch_target(range[0]);
    if (!target || depth == deepest_nesting) return 0;
    std::size_t tests = 0;
    while (tests < range.size() && branch_target(range[tests]) == target) ++tests;
    if (jumps_[*target] != tests) return 0;
    std::size_t end = find_label(range, *target);
    if (end == range.size() || end == tests || !is_closed(range.subspan(tests, end - tests)))
      return 0;
    If result{none_taken(range.first(tests)), {}, {}};
    Range body = range.subspan(tests, end - tests);
    if (const auto* const skip = body.back().as<Jump>()) {
      const Range rest = range.subspan(end + 1);
      const std::size_t size = find_label(rest, skip->label);
      if (size < rest.size() && is_closed(rest.first(size))) {
        --jumps_[skip->label];
        body = body.first(body.size() - 1);
        result.otherwise = nest(rest.first(size), depth + 1);
        end += size;
      }
    }
    result.body = nest(body, depth + 1);
    out.emplace_back(std::move(result), range[0].position);
    return end + 1;
  }

  Statements nest(Range range, int depth) {
    Statements out;
    while (!range.empty()) {
      const std::size_t taken = nest_branch(range, depth, out);
      if (taken == 0) out.push_back(std::move(range[0]));
      range = range.subspan(std::max<std::size_t>(taken, 1));
    }
    return out;
  }

  Counts jumps_;
};

}  // namespace

void structure(Statements& statements) { Structurer().run(statements); }

}  // namespace hornc::detail::codegen
