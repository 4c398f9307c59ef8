#include "runtime/database/shared_clauses.hpp"

#include <algorithm>

namespace hornc::detail {

SharedClauses::SharedClauses(ClauseSlots clauses, std::size_t arity,
                             const std::vector<Features>& wanted)
    : arity_(arity) {
  slots_.reserve(clauses.size());
  for (const Clause* const original : clauses) {
    Clause* const clause = slots_.emplace_back(store_.copy(*original));
    clause->is_shared = true;
    rule_count_ += clause->is_rule;
    most_variables_ = std::max<std::size_t>(most_variables_, clause->variable_count);
  }
  if (!is_worth_sharing()) return;
  order_.rebuild(slots_);
  for (const Features& features : wanted) index_on(slots_, indexes_, features);
  if (arity > 0) plan_for({.tops = 1});
}

SharedClauses::~SharedClauses() {
  for (Clause* const clause : slots_) store_.release(clause);
}

const SharedClauses::Plan* SharedClauses::find_plan(const PlanChain& chain,
                                                    const Features& available) {
  const Plan* plan = chain.load(std::memory_order_acquire);
  while (plan != nullptr && plan->available != available) plan = plan->next;
  return plan;
}

const SharedClauses::Plan& SharedClauses::plan_for(const Features& available) const {
  const Word hash = (available.tops + available.wholes + available.parts) * 0x9e3779b97f4a7c15;
  PlanChain& chain = chains_[(hash >> 56) % chains_.size()];
  if (const Plan* const known = find_plan(chain, available)) [[likely]]
    return *known;

  const std::scoped_lock lock(planning_);
  if (const Plan* const made_meanwhile = find_plan(chain, available)) return *made_meanwhile;
  ClauseIndex* const index = index_for(slots_, order_, indexes_, available);
  const Plan& plan = plans_.emplace_front(Plan{available, index, index->is_poor(), chain.load()});
  chain.store(&plan, std::memory_order_release);
  return plan;
}

SharedClauses::Start SharedClauses::start(const Term* arguments) const {
  ClauseIndex* index = &order_;
  if (const Features shallow = shallow_features(arguments, arity_); !shallow.empty()) {
    const Plan& plan = plan_for(shallow);
    index = plan.look_deeper ? plan_for(deep_features(arguments, arity_)).index : plan.index;
  }
  return {index, index == &order_ ? no_position : index->first_keyed(slots_, arguments),
          index->first_open(slots_)};
}

std::vector<Features> SharedClauses::indexed_features() const {
  const std::scoped_lock lock(planning_);
  std::vector<Features> features;
  for (const auto& index : indexes_) features.push_back(index->features());
  return features;
}

}  // namespace hornc::detail
