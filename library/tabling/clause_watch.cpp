#include "library/tabling/clause_watch.hpp"

#include <algorithm>
#include <utility>

namespace hornc::detail {

void ClauseWatch::add_call(std::uint32_t number, const Term* arguments) {
  const Features features = deep_features(arguments, list_.arity());
  auto group = std::ranges::find(groups_, features, &Group::features);
  if (group == groups_.end()) group = groups_.insert(group, {features, {}, {}});
  const Key key = features.empty() ? Key::none : key_of_call(features, arguments);
  group->calls[key].numbers.push_back(number);
}

void ClauseWatch::notice(const Clause& clause) {
  ++changes_;
  for (Group& group : groups_) {
    const Key key = group.features.empty() ? Key::none : key_of_clause(group.features, clause);
    group.is_all_concerned |= key == Key::none;
    const auto found = group.calls.find(key);
    if (found != group.calls.end() && !std::exchange(found->second.is_concerned, true))
      group.concerned.push_back(key);
  }
}

std::vector<std::uint32_t> ClauseWatch::take_concerned() {
  std::vector<std::uint32_t> numbers;
  const auto take = [&](Calls& calls) {
    calls.is_concerned = false;
    numbers.insert(numbers.end(), calls.numbers.begin(), calls.numbers.end());
  };
  for (Group& group : groups_) {
    for (const Key key : std::exchange(group.concerned, {})) take(group.calls.at(key));
    if (!std::exchange(group.is_all_concerned, false)) continue;
    for (auto& [key, calls] : group.calls) take(calls);
  }
  return numbers;
}

}  // namespace hornc::detail
