// A hash index over the clauses of one procedure, which it knows by their positions.
//
// Each clause is on one chain: that of its key, or the open chain if it has none. Chains run in
// ascending order, so a search merges two of them. Links never change under a running search: a new
// clause goes at an end, and erased ones are dropped only from the front of a chain.
#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <span>
#include <vector>

#include "runtime/core/large_pages.hpp"
#include "runtime/database/features.hpp"

namespace hornc::detail {

using Position = std::uint32_t;
inline constexpr Position no_position = std::numeric_limits<Position>::max();

/// The clauses of a procedure by position. Room for asserta/1 at the front is null.
using ClauseSlots = std::span<Clause* const>;

class ClauseIndex {
 public:
  /// With no features, the open chain holds every clause.
  explicit ClauseIndex(Features features = {}) : features_(features) {}

  [[nodiscard]] const Features& features() const { return features_; }

  /// How many clauses a search meets on average.
  [[nodiscard]] std::size_t cost() const { return unkeyed_ + (keys_ == 0 ? 0 : keyed_ / keys_); }
  /// Whether the arguments of compound arguments are worth a look.
  [[nodiscard]] bool is_poor() const { return cost() > 4; }

  void rebuild(ClauseSlots slots);
  /// Adds the clause in the last slot.
  void add_last(ClauseSlots slots);
  void add_first(ClauseSlots slots, Position position);

  /// Where a new search starts on each of its chains.
  Position first_keyed(ClauseSlots slots, const Term* arguments) {
    return first_alive(slots, bucket(key_of_call(features_, arguments)).chain);
  }
  Position first_open(ClauseSlots slots) { return first_alive(slots, open_); }

  [[nodiscard]] Position next(Position position) const { return next_[position]; }

  bool is_used = true;  // since the procedure was last compacted

 private:
  struct Chain {
    Position first = no_position;
    Position last = no_position;
  };
  struct Bucket {
    Key key = Key::none;
    Chain chain;
  };

  Position first_alive(ClauseSlots slots, Chain& chain) {
    Position position = chain.first;
    while (position != no_position && slots[position]->is_erased()) {
      chain.first = position = next_[position];
    }
    return position;
  }

  /// The bucket of a key, or the empty one where it would go.
  Bucket& bucket(Key key) {
    auto index = static_cast<std::size_t>((Word{static_cast<std::uint32_t>(key)} << 32) >> shift_);
    while (buckets_[index].key != key && buckets_[index].key != Key::none) {
      if (++index == buckets_.size()) index = 0;
    }
    return buckets_[index];
  }

  Chain& chain_for(const Clause& clause);
  void append(const Clause& clause, Position position);
  void reset_buckets(std::size_t keys);

  Features features_;
  Chain open_;
  LargeVector<Position> next_;
  LargeVector<Bucket> buckets_;
  unsigned shift_ = 0;  // keys are placed by their high bits, which are the best mixed
  std::size_t keys_ = 0;
  std::size_t keyed_ = 0;
  std::size_t unkeyed_ = 0;
};

using ClauseIndexes = std::vector<std::unique_ptr<ClauseIndex>>;

/// The index on just these features, which is added if it is new.
ClauseIndex* index_on(ClauseSlots slots, ClauseIndexes& indexes, const Features& features);

/// The best index for calls that have these features. It is `order` if none is of use.
ClauseIndex* index_for(ClauseSlots slots, ClauseIndex& order, ClauseIndexes& indexes,
                       const Features& available);

}  // namespace hornc::detail
