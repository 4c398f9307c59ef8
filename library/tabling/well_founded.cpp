// The propositions are the conditional answers and, for each table, that it has an answer. Truth
// and falsity are propagated through the rules. Then whatever no rule can derive, even if all that
// is undecided in other ways held, is an unfounded set and false. The two steps alternate until the
// second finds nothing.
#include "library/tabling/well_founded.hpp"

#include <algorithm>
#include <optional>
#include <utility>

namespace hornc::detail {
namespace {

enum class Truth : std::uint8_t { open, yes, no };

class Model {
 public:
  explicit Model(std::span<Table* const> component) : component_(component) {
    for (const Table* table : component) {
      tables_.emplace(table->number, table);
      if (!table->conditions) continue;
      for (const auto& [answer, delays] : *table->conditions)
        add_proposition(table->literal(answer));
    }
    for (const Table* table : component) add_proposition({table->number});
    for (const Table* table : component) add_rules(*table);
    for (Proposition& each : propositions_) {
      if (each.rules == 0) decide(each, Truth::no);
    }
    do propagate();
    while (refute_unfounded());
  }

  [[nodiscard]] bool has_false_derivation(const Table& table) const {
    return std::ranges::any_of(*table.conditions, [&](const auto& entry) {
      return std::ranges::any_of(entry.second, [&](const Delays& each) { return is_false(each); });
    });
  }

  void apply() const;

 private:
  struct Rule {
    std::size_t head;
    std::size_t unproved = 0;   // literals that are not known to be true
    std::size_t underived = 0;  // scratch: positive literals that the search has not reached
    bool is_dead = false;
  };
  struct Proposition {
    Truth truth = Truth::open;
    std::size_t rules = 0;  // that are not dead
    std::vector<std::size_t> positive_uses;
    std::vector<std::size_t> negative_uses;
  };

  void add_proposition(Literal literal) {
    numbers_.emplace(literal.term(), propositions_.size());
    propositions_.emplace_back();
  }

  [[nodiscard]] std::optional<std::size_t> find(Literal literal) const {
    const auto found = numbers_.find(literal.term());
    return found == numbers_.end() ? std::nullopt : std::optional(found->second);
  }

  /// A literal of a table that was completed before is undefined for good. An answer that has no
  /// proposition has been derived again without delays.
  [[nodiscard]] Truth truth_of(Literal literal) const {
    const std::optional<std::size_t> number = find(literal);
    if (!number) return tables_.contains(literal.table) ? Truth::yes : Truth::open;
    const Truth truth = propositions_[*number].truth;
    if (!literal.is_negation() || truth == Truth::open) return truth;
    return truth == Truth::yes ? Truth::no : Truth::yes;
  }

  [[nodiscard]] bool is_false(const Delays& delays) const {
    return std::ranges::any_of(delays, [&](Literal each) { return truth_of(each) == Truth::no; });
  }

  void add_rules(const Table& table) {
    const std::size_t has_answer = numbers_.at(Literal{table.number}.term());
    if (table.has_true_answer()) add_rule(has_answer, {});
    if (!table.conditions) return;
    for (const auto& [answer, derivations] : *table.conditions) {
      add_rule(has_answer, {table.literal(answer)});
      for (const Delays& delays : derivations)
        add_rule(numbers_.at(table.literal(answer).term()), delays);
    }
  }

  void add_rule(std::size_t head, const Delays& body) {
    Rule rule{head};
    for (const Literal literal : body) {
      if (const std::optional<std::size_t> number = find(literal)) {
        Proposition& used = propositions_[*number];
        (literal.is_negation() ? used.negative_uses : used.positive_uses).push_back(rules_.size());
      } else if (tables_.contains(literal.table)) {
        continue;
      }
      ++rule.unproved;
    }
    rules_.push_back(rule);
    ++propositions_[head].rules;
    if (rule.unproved == 0) decide(propositions_[head], Truth::yes);
  }

  void decide(Proposition& proposition, Truth truth) {
    if (proposition.truth != Truth::open) return;
    proposition.truth = truth;
    decided_.push_back(&proposition);
  }

  void propagate() {
    while (!decided_.empty()) {
      const Proposition& next = *decided_.back();
      decided_.pop_back();
      const bool holds = next.truth == Truth::yes;
      for (const std::size_t use : holds ? next.positive_uses : next.negative_uses) {
        if (--rules_[use].unproved == 0) decide(propositions_[rules_[use].head], Truth::yes);
      }
      for (const std::size_t use : holds ? next.negative_uses : next.positive_uses) {
        Proposition& head = propositions_[rules_[use].head];
        if (!std::exchange(rules_[use].is_dead, true) && --head.rules == 0) decide(head, Truth::no);
      }
    }
  }

  /// False if every open proposition is founded.
  bool refute_unfounded() {
    for (Rule& rule : rules_) rule.underived = 0;
    for (const Proposition& each : propositions_) {
      for (const std::size_t use : each.positive_uses) ++rules_[use].underived;
    }
    std::vector<bool> is_founded(propositions_.size());
    std::vector<std::size_t> pending;
    const auto fire = [&](const Rule& rule) {
      if (rule.is_dead || rule.underived > 0 || is_founded[rule.head]) return;
      is_founded[rule.head] = true;
      pending.push_back(rule.head);
    };
    std::ranges::for_each(rules_, fire);
    while (!pending.empty()) {
      const Proposition& next = propositions_[pending.back()];
      pending.pop_back();
      for (const std::size_t use : next.positive_uses) {
        --rules_[use].underived;
        fire(rules_[use]);
      }
    }
    for (std::size_t number = 0; number < propositions_.size(); ++number) {
      if (!is_founded[number]) decide(propositions_[number], Truth::no);
    }
    return !decided_.empty();
  }

  std::span<Table* const> component_;
  std::unordered_map<std::uint32_t, const Table*> tables_;
  std::unordered_map<Term, std::size_t> numbers_;  // of the propositions, by literal
  std::vector<Proposition> propositions_;
  std::vector<Rule> rules_;
  std::vector<Proposition*> decided_;  // and not yet propagated
};

void Model::apply() const {
  std::unordered_map<std::uint32_t, std::vector<std::uint32_t>> new_numbers;
  for (Table* const table : component_) {
    if (!table->conditions) continue;
    std::vector<std::size_t> dropped;
    for (const auto& [answer, derivations] : *table->conditions) {
      if (truth_of(table->literal(answer)) == Truth::no) dropped.push_back(answer);
    }
    if (!dropped.empty()) new_numbers.emplace(table->number, table->answers.drop(dropped));
  }
  const auto renumbered = [&](Literal literal) {
    const auto found = new_numbers.find(literal.table);
    if (found != new_numbers.end() && !literal.is_negation())
      literal.answer = found->second[literal.answer];
    return literal;
  };
  for (Table* const table : component_) {
    if (!table->conditions) continue;
    Conditions residue;
    for (const auto& [answer, derivations] : *table->conditions) {
      if (truth_of(table->literal(answer)) != Truth::open) continue;
      std::vector<Delays>& kept = residue[renumbered(table->literal(answer)).answer];
      for (const Delays& delays : derivations) {
        if (is_false(delays)) continue;
        Delays& open = kept.emplace_back();
        for (const Literal literal : delays) {
          if (truth_of(literal) == Truth::open) open.push_back(renumbered(literal));
        }
      }
    }
    table->conditions =
        residue.empty() ? nullptr : std::make_unique<Conditions>(std::move(residue));
  }
}

}  // namespace

const Table* decide_conditions(std::span<Table* const> component) {
  if (std::ranges::none_of(component, [](const Table* each) { return bool(each->conditions); }))
    return nullptr;
  const Model model(component);
  for (const Table* table : component) {
    if (table->conditions && !table->answers.aggregates.empty() &&
        model.has_false_derivation(*table)) {
      return table;
    }
  }
  model.apply();
  return nullptr;
}

}  // namespace hornc::detail
