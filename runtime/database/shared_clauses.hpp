// The clauses of one procedure in a snapshot, which the machines of all threads search at once.
//
// The clauses never change, and none counts as erased, so searching an index writes nothing. The
// first call with a new pattern of arguments takes a lock to plan for it, and perhaps to build an
// index. The plan is then published, and later calls in any thread find it with no lock.
#pragma once

#include <array>
#include <atomic>
#include <forward_list>
#include <mutex>
#include <vector>

#include "runtime/database/clause_index.hpp"

namespace hornc::detail {

class SharedClauses {
 public:
  /// Copies the clauses. If they are worth sharing, it indexes them on the first argument and on
  /// each of `wanted`.
  SharedClauses(ClauseSlots clauses, std::size_t arity, const std::vector<Features>& wanted);
  ~SharedClauses();

  [[nodiscard]] ClauseSlots slots() const { return slots_; }
  [[nodiscard]] std::size_t rule_count() const { return rule_count_; }
  [[nodiscard]] std::size_t most_variables() const { return most_variables_; }

  /// Otherwise each machine is better off with a copy, of which it can make bytecode.
  [[nodiscard]] bool is_worth_sharing() const { return slots_.size() - rule_count_ > 32; }

  /// The index for a call, whose arguments are dereferenced, and its first positions there.
  struct Start {
    ClauseIndex* index;
    Position keyed;
    Position open;
  };
  [[nodiscard]] Start start(const Term* arguments) const;

  /// Those of the indexes so far.
  [[nodiscard]] std::vector<Features> indexed_features() const;

 private:
  struct Plan {
    Features available;
    ClauseIndex* index;
    bool look_deeper;
    const Plan* next;
  };
  using PlanChain = std::atomic<const Plan*>;

  static const Plan* find_plan(const PlanChain& chain, const Features& available);
  const Plan& plan_for(const Features& available) const;

  ClauseStore store_;
  LargeVector<Clause*> slots_;
  std::size_t arity_;
  std::size_t rule_count_ = 0;
  std::size_t most_variables_ = 0;

  mutable ClauseIndex order_;
  mutable std::array<PlanChain, 16> chains_{};

  mutable std::mutex planning_;  // for the members below, and for writing to `chains_`
  mutable ClauseIndexes indexes_;
  mutable std::forward_list<Plan> plans_;
};

}  // namespace hornc::detail
