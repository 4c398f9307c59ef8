#include "analysis/control/tiers.hpp"

#include <algorithm>
#include <ranges>

#include "analysis/control/effects.hpp"

namespace hornc::detail::analysis {
namespace {

/// A version of no more steps, and no calls, is no larger than a call by name.
constexpr std::size_t most_kept_steps = 8;

bool is_worth_compiling(const Compilation& compilation, const Procedure& procedure,
                        const Version& entry) {
  if (!procedure.can_be_interpreted) return true;
  if (compilation.budget.is_cold(procedure)) return false;
  // The interpreter could not take over from an entry of the library, which it loads as text.
  if (procedure.is_library) return entry.is_likely && !entry.needs_calm;
  return entry.is_likely || compilation.budget.affords_unlikely_entries();
}

bool is_trivial(const Version& version) {
  std::size_t steps = 0;
  for_each_op(version.body, [&](const Op& op) { steps += is_call(op) ? most_kept_steps + 1 : 1; });
  return steps <= most_kept_steps;
}

void call_by_name(Compilation& compilation, Version& version) {
  const Procedure& procedure = *version.procedure;
  step::CallByName call{.module = procedure.module,
                        .name = procedure.name,
                        .arguments = {},
                        .wants_one_answer = !version.effects.is_generator,
                        .is_own = true,
                        .can_fail = version.effects.can_fail,
                        .binds = version.effects.binds};
  step::Succeed exit{};
  version.body.clear();
  for (std::size_t i = 0; i < procedure.arity; ++i) {
    const Value parameter = Value::of(variable_at(i), compilation.types.any());
    call.arguments.push_back(parameter);
    if (version.modes[i] != Mode::out) continue;
    version.body.emplace_back(step::Assign{parameter.variable, parameter, {parameter.variable}});
    exit.outputs.push_back(parameter);
  }
  version.body.emplace_back(std::move(call));
  version.body.emplace_back(std::move(exit));
  version.is_interpreted = true;
}

/// The interpreter has safe points, which the callers of its versions now have too.
void spread_safe_points(Compilation& compilation) {
  for (bool has_changed = true; std::exchange(has_changed, false);) {
    for (Version* const version : compilation.reachable | std::views::reverse) {
      if (version->effects.collects || !effects_of(version->body).collects) continue;
      has_changed = version->effects.collects = true;
    }
  }
}

}  // namespace

void choose_tiers(Compilation& compilation) {
  std::set<const Version*> dropped;
  std::erase_if(compilation.general_entries, [&](const auto& general) {
    const auto& [procedure, entry] = general;
    if (is_worth_compiling(compilation, *procedure, *entry)) return false;
    compilation.interprets_clauses |= !procedure->is_library;
    return dropped.insert(entry).second;
  });
  std::erase_if(compilation.entries, [&](const Version* entry) { return dropped.contains(entry); });

  bool has_cold = false;
  for (Version* const version : compilation.reachable) {
    const Procedure& procedure = *version->procedure;
    if (version->is_entry || version->guarded != nullptr || !procedure.can_be_interpreted ||
        !compilation.budget.is_cold(procedure) || is_trivial(*version))
      continue;
    call_by_name(compilation, *version);
    has_cold = true;
  }
  find_reachable(compilation);
  compilation.links_everything |= has_cold || !dropped.empty();
  compilation.interprets_clauses |= has_cold;
  if (has_cold) spread_safe_points(compilation);
}

}  // namespace hornc::detail::analysis
