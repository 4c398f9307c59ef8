#include "analysis/modes/solver.hpp"

#include <algorithm>
#include <utility>

#include "analysis/modes/body_analysis.hpp"
#include "analysis/normal/normaliser.hpp"

namespace hornc::detail::analysis {
namespace {

constexpr std::size_t most_closure_patterns = 24;
constexpr std::size_t general_version_cap = 3;

/// Whether a parameter of the first mode can take an argument of the second.
bool accepts(Mode parameter, Mode argument) {
  return parameter == argument || parameter == Mode::any ||
         (parameter == Mode::bound && argument == Mode::ground);
}

Mode common_mode(Mode a, Mode b) {
  if (accepts(a, b)) return a;
  return accepts(b, a) ? b : Mode::any;
}

std::size_t agreement(const std::vector<Mode>& a, const std::vector<Mode>& b) {
  std::size_t score = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (a[i] == b[i]) {
      score += 2;
    } else if (common_mode(a[i], b[i]) == Mode::bound) {
      ++score;
    }
  }
  return score;
}

}  // namespace

Mode mode_of(Type type) {
  if (type->ground) return Mode::ground;
  return type->is_bound() ? Mode::bound : Mode::any;
}

Solver::Solver(Compilation& compilation) : compilation_(compilation) {}

Version& Solver::add_entry(Procedure& procedure, std::span<const Type> inputs, Setting setting) {
  std::vector<Mode> modes;
  for (const Type type : inputs) modes.push_back(type == nullptr ? Mode::out : mode_of(type));
  Version& entry = compilation_.make_version(procedure, std::move(modes));
  entry.is_entry = true;
  entry.setting = setting;
  std::ranges::copy(inputs, entry.call_types.begin());
  compilation_.entries.push_back(&entry);
  new_entries_.insert(entry.index);
  return entry;
}

void Solver::analyse_stale() {
  // Newer versions are mostly callees of older ones, and so go first. Entries go in their order.
  while (!stale_.empty() || !new_entries_.empty()) {
    if (stale_.empty()) stale_.insert(new_entries_.extract(new_entries_.begin()).value());
    analyse(compilation_.versions[*stale_.rbegin()]);
  }
}

void Solver::solve() {
  analyse_stale();
  find_reachable(compilation_);
}

void Solver::analyse(Version& version) {
  stale_.erase(version.index);
  if (progress(version).is_retired) return;
  progress(version).is_running = true;
  BodyAnalysis(compilation_, *this, version).run();
  progress(version).is_running = false;
}

std::vector<Type> Solver::closures_for(const Procedure& procedure, std::span<const Type> types) {
  const std::vector<Type> unknown(types.size(), compilation_.types.any());
  std::vector<Type> closures = unknown;
  for (std::size_t i = 0; i < types.size() && compilation_.enabled(Optimisation::closures); ++i) {
    if (procedure.takes_closure[i] && types[i] != nullptr)
      closures[i] = compilation_.types.skeleton(types[i]);
  }
  if (closures == unknown) return closures;
  std::set<std::vector<Type>> patterns;
  for (const Version* version : procedure.versions) patterns.insert(version->closures);
  return patterns.contains(closures) || patterns.size() < most_closure_patterns ? closures
                                                                                : unknown;
}

/// A version of the specific world that such a call would leave as it is.
Version* Solver::covering_version(const Procedure& procedure, Setting setting,
                                  const std::vector<Mode>& modes, std::span<const Type> types) {
  setting.world = World::specific;
  const auto covers = [&](Type known, Type type) {
    return type == nullptr || compilation_.types.join(known, type) == known;
  };
  const auto found = std::ranges::find_if(procedure.versions, [&](const Version* version) {
    return version->setting == setting && version->modes == modes &&
           std::ranges::equal(version->call_types, types, covers);
  });
  return found == procedure.versions.end() ? nullptr : *found;
}

Version& Solver::version_for(Procedure& procedure, Setting setting, std::vector<Mode> modes,
                             std::span<const Type> types) {
  if (setting.world == World::general) {
    if (Version* const shared = covering_version(procedure, setting, modes, types)) return *shared;
  }
  std::vector<Type> closures = closures_for(procedure, types);
  std::vector<Version*> peers;
  std::ranges::copy_if(procedure.versions, std::back_inserter(peers), [&](const Version* version) {
    return version->setting == setting && version->closures == closures;
  });
  const auto closest = [&](const std::vector<Version*>& versions) {
    return *std::ranges::max_element(
        versions, {}, [&](const Version* version) { return agreement(version->modes, modes); });
  };

  if (const auto exact = std::ranges::find(peers, modes, &Version::modes); exact != peers.end()) {
    return **exact;
  }
  std::size_t cap = compilation_.budget.most_versions(procedure);
  if (setting.world == World::general) cap = std::min(cap, general_version_cap);
  // Terms that hold attributed variables are too open for the library to gain from more versions.
  if (procedure.is_library && setting.is_exposed) cap = 1;
  if (peers.size() >= cap) {
    std::vector<Version*> usable;
    std::ranges::copy_if(peers, std::back_inserter(usable), [&](const Version* version) {
      return std::ranges::equal(version->modes, modes, accepts);
    });
    if (!usable.empty()) return *closest(usable);
    Version& replaced = *closest(peers);
    std::ranges::transform(modes, replaced.modes, modes.begin(), common_mode);
    retire(replaced);
  }
  Version& version = compilation_.make_version(procedure, std::move(modes));
  version.setting = setting;
  version.closures = std::move(closures);
  procedure.versions.push_back(&version);
  return version;
}

Version& Solver::gate_of(Version& guarded) {
  if (guarded.gate != nullptr) return *guarded.gate;
  Version& gate = compilation_.make_version(*guarded.procedure, guarded.modes);
  gate.setting = guarded.setting;
  gate.closures = guarded.closures;
  gate.guarded = &guarded;
  return *(guarded.gate = &gate);
}

/// Its callers will choose again.
void Solver::retire(Version& version) {
  std::erase(version.procedure->versions, &version);
  progress(version).is_retired = true;
  revisit_callers(version);
  if (version.gate != nullptr) retire(*version.gate);
}

void Solver::revisit_callers(const Version& version) {
  stale_.insert(progress(version).callers.begin(), progress(version).callers.end());
}

void Solver::note_hazards(Version& version, bool exposes, bool is_disturbed) {
  if (exposes > version.exposes || is_disturbed > version.is_disturbed) revisit_callers(version);
  version.exposes |= exposes;
  version.is_disturbed |= is_disturbed;
}

/// Joins `types` into `known`. Types that keep changing are cut shallower, to end sooner.
bool Solver::widen(Version& version, std::vector<Type>& known, std::span<const Type> types) {
  Types& lattice = compilation_.types;
  const int changes = progress(version).changes;
  const int depth = compilation_.enabled(Optimisation::types) ? Types::max_depth - changes / 10 : 0;
  bool changed = false;
  for (std::size_t i = 0; i < known.size(); ++i) {
    if (types[i] == nullptr) continue;
    const Type joined = lattice.join(known[i], types[i]);
    if (joined == known[i]) continue;
    const bool is_closure = version.closures[i] != lattice.any();
    known[i] = is_closure ? joined : lattice.limit(joined, depth);
    changed = true;
  }
  if (changed) ++progress(version).changes;
  return changed;
}

void Solver::note_call(Version& caller, Version& callee, std::span<const Type> types) {
  const bool grew = widen(callee, callee.call_types, types);
  if (grew || !progress(callee).is_called) stale_.insert(callee.index);
  progress(callee).is_called = true;
  if (!progress(callee).is_running) {
    while (stale_.contains(callee.index)) analyse(callee);
  }
  progress(callee).callers.insert(caller.index);
  if (progress(callee).is_retired) stale_.insert(caller.index);
}

void Solver::note_exit(Version& version, std::span<const Type> types,
                       std::span<const std::uint64_t> grounded_by) {
  bool changed = widen(version, version.exit_types, types) || !version.can_succeed;
  version.can_succeed = true;
  for (std::size_t i = 0; i < grounded_by.size(); ++i) {
    changed = changed || (version.grounded_by[i] & ~grounded_by[i]) != 0;
    version.grounded_by[i] &= grounded_by[i];
  }
  if (changed) revisit_callers(version);
}

}  // namespace hornc::detail::analysis
