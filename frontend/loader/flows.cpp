// Union-find with path halving.
#include "frontend/loader/flows.hpp"

#include <utility>

namespace hornc::detail::frontend::loading {

Flow Flows::make() {
  entries_.push_back({static_cast<Flow>(entries_.size())});
  return entries_.back().leader;
}

Flows::Entry& Flows::at(Flow flow) {
  const auto entry = [this](Flow each) -> Entry& {
    return entries_[static_cast<std::size_t>(each)];
  };
  while (entry(flow).leader != flow) flow = entry(flow).leader = entry(entry(flow).leader).leader;
  return entry(flow);
}

void Flows::join(Flow left, Flow right) {
  std::vector<std::pair<Flow, Flow>> pending{{left, right}};
  while (!pending.empty()) {
    Entry* kept = &at(pending.back().first);
    Entry* merged = &at(pending.back().second);
    pending.pop_back();
    if (kept == merged) continue;
    if (kept->parts.size() < merged->parts.size()) std::swap(kept, merged);
    merged->leader = kept->leader;
    kept->facts |= merged->facts;
    for (const auto& [key, part] : std::exchange(merged->parts, {})) {
      const auto [found, is_new] = kept->parts.try_emplace(key, part);
      if (!is_new) pending.emplace_back(found->second, part);
    }
  }
}

Flow Flows::part(Flow whole, std::string_view name, std::size_t arity, std::size_t index) {
  const auto& parts = at(whole).parts;
  if (const auto found = parts.find(std::tuple(name, arity, index)); found != parts.end())
    return found->second;
  const Flow made = make();
  at(whole).parts.try_emplace({std::string(name), arity, index}, made);
  return made;
}

void Flows::spread(unsigned fact) {
  std::vector<const Entry*> pending;
  for (const Entry& entry : entries_) {
    if ((entry.facts & fact) != 0) pending.push_back(&entry);
  }
  while (!pending.empty()) {
    const Entry* const whole = pending.back();
    pending.pop_back();
    for (const auto& [key, part] : whole->parts) {
      if (has(part, fact)) continue;
      add(part, fact);
      pending.push_back(&at(part));
    }
  }
}

}  // namespace hornc::detail::frontend::loading
