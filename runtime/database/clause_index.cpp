// Building a hash index, and choosing what it should look at.
#include "runtime/database/clause_index.hpp"

#include <algorithm>
#include <bit>
#include <map>

namespace hornc::detail {

void ClauseIndex::reset_buckets(std::size_t keys) {
  const std::size_t size = std::bit_ceil(2 * keys + 8);
  if (buckets_.capacity() > 4 * size) buckets_ = LargeVector<Bucket>();
  buckets_.assign(size, Bucket{});
  shift_ = 64 - static_cast<unsigned>(std::countr_zero(size));
}

ClauseIndex::Chain& ClauseIndex::chain_for(const Clause& clause) {
  const Key key = features_.empty() ? Key::none : key_of_clause(features_, clause);
  if (key == Key::none) {
    ++unkeyed_;
    return open_;
  }
  if (3 * keys_ >= 2 * buckets_.size()) {
    const LargeVector<Bucket> old = std::move(buckets_);
    reset_buckets(keys_);
    for (const Bucket& entry : old) {
      if (entry.key != Key::none) bucket(entry.key) = entry;
    }
  }
  Bucket& found = bucket(key);
  if (found.key == Key::none) ++keys_;
  found.key = key;
  ++keyed_;
  return found.chain;
}

void ClauseIndex::append(const Clause& clause, Position position) {
  Chain& chain = chain_for(clause);
  (chain.first == no_position ? chain.first : next_[chain.last]) = position;
  chain.last = position;
}

void ClauseIndex::rebuild(ClauseSlots slots) {
  if (!features_.empty()) reset_buckets(std::min(keys_, slots.size()));
  open_ = {};
  keys_ = keyed_ = unkeyed_ = 0;
  if (next_.capacity() > 8 * slots.size() + 256) next_ = LargeVector<Position>();
  next_.assign(slots.size(), no_position);
  for (std::size_t position = 0; position < slots.size(); ++position) {
    if (slots[position] != nullptr) append(*slots[position], static_cast<Position>(position));
  }
}

void ClauseIndex::add_last(ClauseSlots slots) {
  next_.push_back(no_position);
  append(*slots.back(), static_cast<Position>(slots.size() - 1));
}

void ClauseIndex::add_first(ClauseSlots slots, Position position) {
  Chain& chain = chain_for(*slots[position]);
  next_[position] = first_alive(slots, chain);
  if (chain.first == no_position) chain.last = position;
  chain.first = position;
}

namespace {

/// An index that costs no more serves every call that has its features.
constexpr std::size_t selective_cost = 2;
/// Once there are this many indexes, new ones are on single arguments.
constexpr std::size_t most_combined_indexes = 12;

/// Estimates the share of the clauses that a search meets. Clauses with no key are counted, as a
/// few may cost dear; how often keys agree is judged from a sample.
class Estimator {
 public:
  explicit Estimator(ClauseSlots slots) {
    const std::size_t stride = (slots.size() / sample_size) | 1;
    for (const Clause* clause : slots) {
      if (clause == nullptr || clause->is_erased()) continue;
      if (clause->variable_count > 0) with_variables_.push_back(clause);
      if (count_++ % stride == 0) sample_.push_back(clause);
    }
  }

  [[nodiscard]] double unkeyed_share(const Features& features) const {
    const auto unkeyed = std::ranges::count_if(with_variables_, [&](const Clause* clause) {
      return key_of_clause(features, *clause) == Key::none;
    });
    return static_cast<double>(unkeyed) / static_cast<double>(count_);
  }

  [[nodiscard]] double share_met(const Features& features) const {
    const double unkeyed = unkeyed_share(features);
    return unkeyed + (1 - unkeyed) * agreement(features);
  }

 private:
  static constexpr std::size_t sample_size = 64;

  /// The chance that two clauses with keys have the same one.
  [[nodiscard]] double agreement(const Features& features) const {
    std::vector<Key> keys;
    for (const Clause* clause : sample_) {
      if (const Key key = key_of_clause(features, *clause); key != Key::none) keys.push_back(key);
    }
    if (keys.size() < 2) return 0;
    std::ranges::sort(keys);
    std::size_t pairs = 0;
    for (std::size_t i = 1, run = 0; i < keys.size(); ++i) {
      run = keys[i] == keys[i - 1] ? run + 1 : 0;
      pairs += run;
    }
    return static_cast<double>(2 * pairs) / static_cast<double>(keys.size() * (keys.size() - 1));
  }

  std::size_t count_ = 0;
  std::vector<const Clause*> with_variables_;
  std::vector<const Clause*> sample_;
};

std::vector<Features> single_features(const Features& features) {
  std::vector<Features> singles;
  for (const auto kind : {&Features::wholes, &Features::parts, &Features::tops}) {
    for (Word bits = features.*kind; bits != 0; bits &= bits - 1) {
      singles.emplace_back().*kind = bits & -bits;
    }
  }
  return singles;
}

/// Whether a single feature is part of an argument that `chosen` takes whole.
bool is_implied(const Features& single, const Features& chosen) {
  if (single.parts == 0) return (single.tops & chosen.wholes) != 0;
  const auto bit = static_cast<std::size_t>(std::countr_zero(single.parts));
  return ((chosen.wholes >> (bit / Features::parts_per_argument)) & 1) != 0;
}

/// The features, among those that a call has, that promise the shortest searches. It takes them
/// best first, each unless it makes matters worse.
Features choose_features(ClauseSlots slots, const Features& available) {
  const Estimator estimator(slots);
  std::multimap<double, Features> candidates;  // by the share that each meets alone
  for (const Features& single : single_features(available)) {
    if (estimator.unkeyed_share(single) < 1)
      candidates.emplace(estimator.share_met(single), single);
  }

  Features chosen;
  double best = 0;
  for (const auto& [alone, feature] : candidates) {
    if (is_implied(feature, chosen)) continue;
    const double share = estimator.share_met(chosen | feature);
    if (!chosen.empty() && share > best) continue;
    chosen = chosen | feature;
    best = share;
  }
  return chosen;
}

}  // namespace

ClauseIndex* index_on(ClauseSlots slots, ClauseIndexes& indexes, const Features& features) {
  for (const auto& index : indexes) {
    if (index->features() == features) return index.get();
  }
  auto index = std::make_unique<ClauseIndex>(features);
  index->rebuild(slots);
  return indexes.emplace_back(std::move(index)).get();
}

ClauseIndex* index_for(ClauseSlots slots, ClauseIndex& order, ClauseIndexes& indexes,
                       const Features& available) {
  ClauseIndex* best = &order;
  for (const auto& index : indexes) {
    if (index->features().within(available) && index->cost() <= best->cost()) best = index.get();
  }
  if (best->cost() <= selective_cost) return best;

  Features features = choose_features(slots, available);
  if (indexes.size() >= most_combined_indexes) features = {.tops = features.tops & -features.tops};
  if (features.empty()) return best;
  ClauseIndex* const index = index_on(slots, indexes, features);
  return index->cost() <= best->cost() ? index : best;
}

}  // namespace hornc::detail
