// Adding answers to a table and reading them back.
#include "library/tabling/table.hpp"

#include <algorithm>
#include <ranges>
#include <utility>

#include "hornc/detail/unify.hpp"

namespace hornc::detail {

bool Answers::add(Machine& m, TableScratch& scratch, Term pattern) {
  if (!aggregates.empty()) return add_aggregated(m, scratch, items_of(pattern));
  return claim(trie_.insert(scratch.coder.encode(m, items_of(pattern))));
}

Trie::Edge Answers::start_adding(Machine& m, TableScratch& scratch, Term pattern) {
  return trie_.approach(scratch.coder.encode(m, items_of(pattern)));
}

/// Makes a leaf an answer, unless it is one.
bool Answers::claim(Trie::Node leaf) {
  if (trie_.value(leaf) != 0) return false;
  leaves_.push_back(leaf);
  trie_.value(leaf) = static_cast<std::uint32_t>(leaves_.size());
  return true;
}

bool Answers::add_aggregated(Machine& m, TableScratch& scratch, std::span<const Term> answer) {
  const std::size_t indexes = answer.size() - aggregates.size();
  const Symbols symbols = scratch.coder.encode(m, answer);
  const std::size_t key_length = length_of_terms(symbols, indexes);
  const Trie::Node leaf = trie_.insert(symbols.first(key_length));
  if (trie_.value(leaf) == 0) {
    append(leaf, symbols.subspan(key_length));
    return true;
  }

  const std::size_t number = trie_.value(leaf) - 1;
  const std::span<const Term> stored = read(m, scratch, number, answer.size());
  std::vector<Term> combined(stored.begin(), stored.end());
  // The indexes are variants of each other, and may share variables with the values.
  for (std::size_t i = 0; i < indexes; ++i) unify(m, combined[i], answer[i]);
  for (std::size_t i = indexes; i < answer.size(); ++i) {
    combined[i] = combine(m, aggregates[i - indexes], combined[i], answer[i]);
    if (combined[i] == Term::none) return false;
  }
  const Symbols encoded = scratch.coder.encode(m, combined);
  const Symbols values = encoded.subspan(length_of_terms(encoded, indexes));
  if (std::ranges::equal(values, values_[number])) return false;
  append(leaf, values);
  value_bytes_ -= values_[number].size() * sizeof(Term);
  values_[number] = std::vector<Term>();
  return true;
}

std::size_t Answers::find(Machine& m, TableScratch& scratch, Term pattern) {
  const std::span<const Term> answer = items_of(pattern);
  const Symbols key = scratch.coder.encode(m, answer.first(answer.size() - aggregates.size()));
  const std::uint32_t value = trie_.value(trie_.insert(key));
  return value == 0 ? end() : value - 1;
}

std::vector<std::uint32_t> Answers::drop(std::span<const std::size_t> numbers) {
  for (const std::size_t number : numbers) trie_.value(leaves_[number]) = 0;
  std::vector<std::uint32_t> new_numbers;
  for (const Trie::Node leaf : std::exchange(leaves_, {})) {
    new_numbers.push_back(static_cast<std::uint32_t>(end()));
    if (std::exchange(trie_.value(leaf), 0) != 0) claim(leaf);
  }
  return new_numbers;
}

bool Answers::are_those_of(Answers& other, TableScratch& scratch) const {
  std::size_t count = 0;
  for (std::size_t own = standing_from(0); own < end(); own = standing_from(own + 1), ++count) {
    trie_.read(leaves_[own], scratch.symbols);
    const std::uint32_t value = other.trie_.value(other.trie_.insert(scratch.symbols));
    if (value == 0 || (!aggregates.empty() && values_[own] != other.values_[value - 1]))
      return false;
  }
  const auto improved =
      std::ranges::count_if(other.values_, [](const auto& each) { return each.empty(); });
  return count == other.end() - static_cast<std::size_t>(improved);
}

void Answers::append(Trie::Node leaf, Symbols values) {
  values_.emplace_back(values.begin(), values.end());
  value_bytes_ += sizeof(std::vector<Term>) + values.size_bytes();
  leaves_.push_back(leaf);
  trie_.value(leaf) = static_cast<std::uint32_t>(leaves_.size());
}

std::span<const Term> Answers::read(Machine& m, TableScratch& scratch, std::size_t number,
                                    std::size_t count) const {
  trie_.read(leaves_[number], scratch.symbols);
  if (!aggregates.empty()) {
    scratch.symbols.insert(scratch.symbols.end(), values_[number].begin(), values_[number].end());
  }
  return scratch.coder.decode(m, scratch.symbols, count);
}

void Answers::bind_pattern(Machine& m, TableScratch& scratch, std::size_t number,
                           Term pattern) const {
  const std::span<const Term> variables = items_of(pattern);
  Trie::Node node = leaves_[number];
  if (aggregates.empty() && trie_.ends_constants(node, variables.size())) {
    for (const Term variable : std::views::reverse(variables)) {
      const Trie::Edge edge = trie_.edge_to(node);
      bind(m, deref(variable), edge.symbol);
      node = edge.parent;
    }
    return;
  }
  const std::span<const Term> values = read(m, scratch, number, variables.size());
  for (std::size_t i = 0; i < variables.size(); ++i) bind(m, deref(variables[i]), values[i]);
}

void Answers::mark_atoms(AtomTable& atoms) const {
  trie_.mark_atoms(atoms);
  for (const std::vector<Term>& symbols : values_) {
    atoms.mark(symbols.data(), symbols.data() + symbols.size());
  }
}

}  // namespace hornc::detail
