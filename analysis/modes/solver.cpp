#include "analysis/modes/solver.hpp"

#include <algorithm>
#include <utility>

#include "analysis/modes/body_analysis.hpp"
#include "analysis/normal/normaliser.hpp"

namespace hornc::detail::analysis {
namespace {

constexpr std::size_t most_closure_patterns = 24;
constexpr std::size_t general_version_cap = 3;
constexpr std::size_t many_versions = 1000;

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

/// Each version costs time in the C++ compiler, so a large program gets fewer of them.
std::size_t cap_for(const frontend::Program& program) {
  std::size_t rules = 0;
  for (const frontend::Predicate& predicate : program.predicates) {
    if (predicate.is_library || predicate.is_dynamic) continue;
    rules += static_cast<std::size_t>(std::ranges::count_if(
        predicate.clauses, [](const frontend::Clause& clause) { return !clause.is_fact(); }));
  }
  if (rules < 200) return 8;
  return rules < 1000 ? 3 : 2;
}

}  // namespace

Mode mode_of(Type type) {
  if (type->ground) return Mode::ground;
  return type->is_bound() ? Mode::bound : Mode::any;
}

Solver::Solver(Compilation& compilation)
    : compilation_(compilation), version_cap_(cap_for(compilation.program)) {}

Version& Solver::add_entry(Procedure& procedure, std::span<const Type> inputs, World world) {
  std::vector<Mode> modes;
  for (const Type type : inputs) modes.push_back(type == nullptr ? Mode::out : mode_of(type));
  Version& entry = compilation_.make_version(procedure, std::move(modes));
  entry.is_entry = true;
  entry.world = world;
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
Version* Solver::covering_version(const Procedure& procedure, const std::vector<Mode>& modes,
                                  std::span<const Type> types) {
  const auto covers = [&](Type known, Type type) {
    return type == nullptr || compilation_.types.join(known, type) == known;
  };
  const auto found = std::ranges::find_if(procedure.versions, [&](const Version* version) {
    return version->world == World::specific && version->modes == modes &&
           std::ranges::equal(version->call_types, types, covers);
  });
  return found == procedure.versions.end() ? nullptr : *found;
}

Version& Solver::version_for(Procedure& procedure, World world, std::vector<Mode> modes,
                             std::span<const Type> types) {
  if (world == World::general) {
    if (Version* const shared = covering_version(procedure, modes, types)) return *shared;
  }
  std::vector<Type> closures = closures_for(procedure, types);
  std::vector<Version*> peers;
  std::ranges::copy_if(procedure.versions, std::back_inserter(peers), [&](const Version* version) {
    return version->world == world && version->closures == closures;
  });
  const auto closest = [&](const std::vector<Version*>& versions) {
    return *std::ranges::max_element(
        versions, {}, [&](const Version* version) { return agreement(version->modes, modes); });
  };

  std::size_t cap = procedure.is_library ? 2 * version_cap_ : version_cap_;
  if (world == World::general || compilation_.versions.size() > many_versions)
    cap = std::min(cap, general_version_cap);
  // The constraint libraries are large, and their terms are too open to gain from more versions.
  if (procedure.is_library && compilation_.features.attributed_variables) cap = 1;
  if (const auto exact = std::ranges::find(peers, modes, &Version::modes); exact != peers.end()) {
    return **exact;
  }
  if (peers.size() >= cap) {
    std::vector<Version*> usable;
    std::ranges::copy_if(peers, std::back_inserter(usable), [&](const Version* version) {
      return std::ranges::equal(version->modes, modes, accepts);
    });
    if (!usable.empty()) return *closest(usable);
    // The new version is made general enough to serve more calls than this one.
    const std::vector<Version*> merged =
        peers.size() < 2 * cap ? std::vector{closest(peers)} : peers;
    for (const Version* version : merged) {
      std::ranges::transform(modes, version->modes, modes.begin(), common_mode);
    }
  }
  Version& version = compilation_.make_version(procedure, std::move(modes));
  version.world = world;
  version.closures = std::move(closures);
  procedure.versions.push_back(&version);
  return version;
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
}

void Solver::note_exit(Version& version, std::span<const Type> types,
                       std::span<const std::uint64_t> grounded_by) {
  bool changed = widen(version, version.exit_types, types) || !version.can_succeed;
  version.can_succeed = true;
  for (std::size_t i = 0; i < grounded_by.size(); ++i) {
    changed = changed || (version.grounded_by[i] & ~grounded_by[i]) != 0;
    version.grounded_by[i] &= grounded_by[i];
  }
  if (changed) stale_.insert(progress(version).callers.begin(), progress(version).callers.end());
}

}  // namespace hornc::detail::analysis
