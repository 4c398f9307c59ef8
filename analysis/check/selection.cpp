// Both searches split the alternatives on the functor of a value where they can, which keeps a
// table of facts linear. Other tests are split one at a time, within a budget.
#include "analysis/check/selection.hpp"

#include "analysis/check/model.hpp"

#include <algorithm>
#include <map>

namespace hornc::detail::analysis::check {
namespace {

constexpr std::size_t max_search_depth = 1000;

std::size_t budget_for(std::span<const Alternative> alternatives) {
  std::size_t budget = 200'000;
  for (const Alternative& alternative : alternatives) budget += 50 * (alternative.steps.size() + 1);
  return budget;
}

bool spend(std::size_t& budget, std::size_t cost) {
  budget -= std::min(budget, cost);
  return budget != 0;
}

Symbol functor_in(const Fact& fact, Value value) {
  const bool tells = fact.kind == Fact::Kind::functor && fact.is_true && fact.value == value;
  return tells ? fact.symbol : nullptr;
}

Symbol functor_in(const Facts& facts, Value value) {
  for (const Fact& fact : facts) {
    if (const Symbol symbol = functor_in(fact, value)) return symbol;
  }
  return nullptr;
}

/// Items by the functor that they ask of a value. One that asks for none is in every group.
template <typename Item>
struct Switch {
  std::vector<std::pair<Symbol, std::vector<Item>>> groups;
  std::vector<Item> others;

  template <typename FunctorOf>
  Switch(std::span<const Item> items, std::size_t& budget, FunctorOf functor_of) {
    std::map<Symbol, std::size_t> places;
    for (const Item& item : items) {
      const Symbol symbol = functor_of(item);
      if (symbol == nullptr) {
        if (!spend(budget, groups.size() + 1)) return;
        others.push_back(item);
        for (auto& group : groups) group.second.push_back(item);
        continue;
      }
      const auto [place, is_new] = places.try_emplace(symbol, groups.size());
      if (!spend(budget, is_new ? others.size() + 1 : 1)) return;
      if (is_new) groups.emplace_back(symbol, others);
      groups[place->second].second.push_back(item);
    }
  }
};

class GapSearch {
 public:
  struct Cursor {
    const Alternative* alternative;
    std::size_t next;
  };

  GapSearch(Types& types, Values& values, Facts context, Untyped untyped, std::size_t budget)
      : types_(&types),
        values_(&values),
        facts_(std::move(context)),
        untyped_(untyped),
        budget_(budget) {}

  /// `blame` holds what has been passed over on the way here.
  std::optional<Gap> search(std::vector<Cursor> cursors, Gap blame, std::size_t depth) {
    if (!spend(budget_, cursors.size() + 1) || depth > max_search_depth) return given_up();
    for (std::size_t i = 0; i < cursors.size(); ++i) {
      const std::vector<Step>& steps = cursors[i].alternative->steps;
      std::size_t& next = cursors[i].next;
      while (next < steps.size() && holds_already(steps[next])) ++next;
      if (next == steps.size()) return std::nullopt;
      if (next >= cursors[i].alternative->commit_at)
        return failure_in({&steps[next], steps.size() - next});
      if (steps[next].fact)
        return split({cursors.begin() + static_cast<std::ptrdiff_t>(i), cursors.end()}, blame,
                     depth);
      if (auto gap = failure_after_guard(cursors[i])) return gap;
      // A goal that always fails is mostly a test that another clause is there for.
      if (steps[next].reason->kind != Reason::Kind::must_fail ||
          (blame.culprit == nullptr && facts_.empty())) {
        blame.culprit = steps[next].reason;
      }
    }
    if (blame.culprit != nullptr && blame.culprit->kind == Reason::Kind::must_fail &&
        !facts_.empty()) {
      blame.culprit = nullptr;
    }
    blame.facts = facts_;
    return blame;
  }

 private:
  static Gap given_up() { return {{}, nullptr, nullptr, true}; }

  bool holds_already(const Step& step) const {
    return step.fact && step.fact->kind == Fact::Kind::functor && step.fact->is_true &&
           functor_in(facts_, step.fact->value) == step.fact->symbol;
  }

  bool is_possible() {
    spend(budget_, facts_.size());
    return Model(*types_, facts_).is_possible();
  }

  std::optional<Gap> search_with(const Facts& more, std::vector<Cursor> cursors, const Gap& blame,
                                 std::size_t depth) {
    const std::size_t size = facts_.size();
    facts_.insert(facts_.end(), more.begin(), more.end());
    auto gap = is_possible() ? search(std::move(cursors), blame, depth + 1) : std::nullopt;
    facts_.resize(size);
    return gap;
  }

  std::optional<Gap> failure_in(std::span<const Step> steps) {
    const std::size_t size = facts_.size();
    std::optional<Gap> gap;
    for (const Step& step : steps) {
      if (step.fact) facts_.push_back(step.fact->negated());
      if (!step.fact || is_possible()) {
        gap = Gap{step.fact ? facts_ : Facts(), step.reason, nullptr, false};
        break;
      }
      facts_.back() = *step.fact;
    }
    facts_.resize(size);
    return gap;
  }

  /// A step without a fact may also succeed, and lead on to a failure that is final.
  std::optional<Gap> failure_after_guard(const Cursor& cursor) {
    const std::span<const Step> steps = cursor.alternative->steps;
    const std::size_t commit_at = cursor.alternative->commit_at;
    if (commit_at >= steps.size()) return std::nullopt;
    const std::size_t size = facts_.size();
    for (const Step& step : steps.subspan(cursor.next, commit_at - cursor.next)) {
      if (step.fact) facts_.push_back(*step.fact);
    }
    auto gap = is_possible() ? failure_in(steps.subspan(commit_at)) : std::nullopt;
    facts_.resize(size);
    return gap;
  }

  static bool is_untyped(Value value) {
    return value->type->form == Form::open && (value->type->kinds & kind::compound) != 0;
  }

  std::optional<Gap> split(std::vector<Cursor> cursors, Gap blame, std::size_t depth) {
    const Step& step = cursors.front().alternative->steps[cursors.front().next];
    const Fact& fact = *step.fact;
    if (fact.kind == Fact::Kind::functor && fact.is_true) {
      return split_on_functor(cursors, fact.value, blame, depth);
    }
    Facts given;
    if (untyped_ != Untyped::anything && fact.kind == Fact::Kind::arithmetic) {
      for (const Value value : {fact.value, fact.other}) {
        const bool is_open = (value->type->kinds & kind::integer) != 0;
        given.push_back(Fact::has_kind(value, is_open ? kind::integer : kind::all));
        given.push_back(Fact::compares(fact.kind, value, value, order::equal));
      }
    }
    std::vector<Cursor> later(cursors.begin() + 1, cursors.end());
    ++cursors.front().next;
    given.push_back(fact);
    if (auto gap = search_with(given, std::move(cursors), blame, depth)) return gap;
    if (untyped_ == Untyped::expected && later.empty() && fact.kind == Fact::Kind::kind &&
        is_untyped(fact.value)) {
      return std::nullopt;
    }
    given.back() = fact.negated();
    blame.last_test = step.reason;
    return search_with(given, std::move(later), blame, depth);
  }

  std::optional<Gap> split_on_functor(std::span<const Cursor> cursors, Value value,
                                      const Gap& blame, std::size_t depth) {
    Switch<Cursor> cases(cursors, budget_, [&](const Cursor& cursor) -> Symbol {
      const Alternative& alternative = *cursor.alternative;
      const std::size_t end = std::min(alternative.steps.size(), alternative.commit_at);
      for (std::size_t i = cursor.next; i < end; ++i) {
        const auto& fact = alternative.steps[i].fact;
        if (fact && functor_in(*fact, value) != nullptr) return fact->symbol;
      }
      return nullptr;
    });
    if (budget_ == 0) return given_up();
    Facts rest;
    for (auto& [symbol, group] : cases.groups) {
      const Fact fact = Fact::has_functor(value, symbol);
      if (auto gap = search_with({fact}, std::move(group), blame, depth)) return gap;
      rest.push_back(fact.negated());
    }
    if (untyped_ != Untyped::anything && is_untyped(value) &&
        !imply_type(value, !cases.others.empty(), rest)) {
      return std::nullopt;
    }
    return search_with(rest, std::move(cases.others), blame, depth);
  }

  /// Adds to the excluded functors the type that they suggest. False if that leaves no term.
  bool imply_type(Value value, bool has_general_clause, Facts& excluded) {
    const auto all = [&](auto test) { return std::ranges::all_of(excluded, test, &Fact::symbol); };
    if (all([&](Symbol s) { return s == types_->symbols.nil || s == types_->symbols.cons; })) {
      excluded.push_back(Fact::has_type(value, types_->list(types_->any())));
      return true;
    }
    if (untyped_ != Untyped::expected) return true;
    if (!has_general_clause ||
        !all([](Symbol s) { return s->constant != nullptr && s->constant->is_integer(); })) {
      return false;
    }
    // A counter, which starts from the least of its base cases.
    const Symbol least = std::ranges::min(excluded, {}, [](const Fact& fact) {
                           return fact.symbol->constant->integer();
                         }).symbol;
    const Value base = values_->term(least);
    excluded.push_back(Fact::has_kind(value, kind::integer));
    excluded.push_back(Fact::compares(Fact::Kind::arithmetic, value, base, order::greater));
    return true;
  }

  Types* types_;
  Values* values_;
  Facts facts_;
  Untyped untyped_;
  std::size_t budget_;
};

class OverlapSearch {
 public:
  struct Outcome {
    const Alternative* alternative;
    const Facts* facts;
  };

  OverlapSearch(Types& types, std::size_t budget) : types_(&types), budget_(budget) {}

  std::optional<Overlap> search(std::span<const Outcome> outcomes) {
    const auto first = std::ranges::find_if(
        outcomes, [](const Outcome& outcome) { return !outcome.alternative->commits; });
    outcomes = {first, outcomes.end()};
    if (outcomes.size() < 2) return std::nullopt;
    const Value value = unswitched_value(outcomes);
    if (value == nullptr) return compare_pairs(outcomes);

    const Switch<Outcome> cases(outcomes, budget_, [&](const Outcome& outcome) {
      return functor_in(*outcome.facts, value);
    });
    if (budget_ == 0) return Overlap();
    switched_.push_back(value);
    std::optional<Overlap> overlap;
    for (const auto& group : cases.groups) {
      if (!overlap) overlap = search(group.second);
    }
    switched_.pop_back();
    return overlap;
  }

 private:
  Value unswitched_value(std::span<const Outcome> outcomes) const {
    if (outcomes.size() == 2 || switched_.size() > max_search_depth) return nullptr;
    for (const Outcome& outcome : outcomes) {
      for (const Fact& fact : *outcome.facts) {
        if (functor_in(fact, fact.value) != nullptr &&
            std::ranges::count(switched_, fact.value) == 0) {
          return fact.value;
        }
      }
    }
    return nullptr;
  }

  std::optional<Overlap> compare_pairs(std::span<const Outcome> outcomes) {
    for (std::size_t i = 0; i < outcomes.size(); ++i) {
      if (outcomes[i].alternative->commits) continue;
      for (const Outcome& later : outcomes.subspan(i + 1)) {
        if (later.alternative == outcomes[i].alternative) continue;
        Facts both = *outcomes[i].facts;
        both.insert(both.end(), later.facts->begin(), later.facts->end());
        if (!spend(budget_, both.size() + 1)) return Overlap();
        if (Model(*types_, both).is_possible()) {
          return Overlap{std::move(both), outcomes[i].alternative, later.alternative};
        }
      }
    }
    return std::nullopt;
  }

  Types* types_;
  std::size_t budget_;
  std::vector<Value> switched_;
};

}  // namespace

void add_variants(Alternative& whole, std::span<const Alternative> branches) {
  for (const Alternative& branch : branches) {
    Alternative& variant = whole.variants.emplace_back();
    variant.steps = whole.steps;
    variant.steps.insert(variant.steps.end(), branch.steps.begin(), branch.steps.end());
    if (branch.commit_at != Alternative::never)
      variant.commit_at = whole.steps.size() + branch.commit_at;
  }
}

std::optional<Gap> find_gap(Types& types, Values& values, std::span<const Alternative> alternatives,
                            Facts context, Untyped untyped) {
  std::vector<GapSearch::Cursor> cursors;
  for (const Alternative& alternative : alternatives) {
    if (alternative.variants.empty()) cursors.push_back({&alternative, 0});
    for (const Alternative& variant : alternative.variants) cursors.push_back({&variant, 0});
  }
  return GapSearch(types, values, std::move(context), untyped, budget_for(alternatives))
      .search(std::move(cursors), {}, 0);
}

std::optional<Overlap> find_overlap(Types& types, std::span<const Alternative> alternatives) {
  std::vector<OverlapSearch::Outcome> outcomes;
  for (const Alternative& alternative : alternatives) {
    for (const Facts& facts : alternative.outcomes) outcomes.push_back({&alternative, &facts});
  }
  return OverlapSearch(types, budget_for(alternatives)).search(outcomes);
}

}  // namespace hornc::detail::analysis::check
