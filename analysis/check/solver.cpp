// The fixpoint. A new version is evaluated at once while the C++ stack is shallow, which visits
// callees before callers, and is otherwise left to the queue.
#include "analysis/check/solver.hpp"

#include <algorithm>

namespace hornc::detail::analysis::check {
namespace {

constexpr int max_eager_depth = 24;

/// The number of clauses that may be walked for the versions of one predicate before its patterns
/// get coarser. The library's small predicates serve the whole program, so they get more.
constexpr std::size_t allowance = 48;
constexpr std::size_t library_allowance = 8192;
constexpr std::size_t least_versions = 4;

bool have_same_effect(const Summary& left, const Summary& right) {
  const auto key = [](const Summary& s) {
    return std::tuple(s.succeeds, s.exits, s.failure, s.many, s.fault, s.has_effects, s.mutates);
  };
  const auto same = [](const Segment& a, const Segment& b) { return a.element == b.element; };
  return key(left) == key(right) && std::ranges::equal(left.segments, right.segments, same);
}

/// A table with modes keeps one answer for each value of its other arguments.
bool keeps_one_answer(const Predicate& predicate, const Pattern& pattern) {
  const Node* table = predicate.table;
  if (table == nullptr) return false;
  const bool has_modes = table->is(predicate.name, predicate.arity);
  for (std::size_t i = 0; i < pattern.size(); ++i) {
    const bool is_key =
        !has_modes || table->argument(i)->is_variable() || table->argument(i)->is("index");
    if (is_key && !pattern[i]->is_ground) return false;
  }
  return true;
}

/// Whether an import raises an error for every input of another type. It converts others: a float
/// may be given as an integer, and text in four forms.
bool is_exact(Type type) { return type->is_only(kind::integer | kind::atom); }

}  // namespace

Solver::Solver(World& world, Purpose purpose, std::span<const Claim> claims)
    : world_(&world), types_(&world.types), purpose_(purpose) {
  for (const Claim& claim : claims) families_[claim.predicate].claims.push_back(&claim);
}

Solver::Version& Solver::version_of(const Claim* claim) {
  Version*& version = claims_[claim];
  if (version == nullptr) {
    version = &versions_.emplace_back();
    version->claim = claim;
  }
  return *version;
}

void Solver::link(Version& caller, Version& callee) {
  if (links_.emplace(&caller, &callee).second) callee.callers.push_back(&caller);
}

void Solver::enqueue(Version& version) {
  if (version.predicate != nullptr && !std::exchange(version.is_queued, true))
    queue_.push_back(&version);
}

Summary Solver::walk(std::span<const Clause> clauses, const Pattern& pattern, const Claim* claim,
                     const std::function<Walker::Observer()>& observe) {
  Version& root = version_of(claim);
  const auto callees = [&](const Predicate& p, const Pattern& a) { return call(root, p, a); };
  for (;;) {
    Summary summary = Walker(*world_, purpose_, callees, observe()).walk(clauses, pattern);
    if (queue_.empty()) {
      if (claim != nullptr && keeps_one_answer(*claim->predicate, pattern)) summary.many = nullptr;
      return summary;
    }
    while (!queue_.empty()) {
      Version& version = *queue_.back();
      queue_.pop_back();
      version.is_queued = false;
      evaluate(version);
    }
  }
}

void Solver::evaluate(Version& version) {
  const auto callees = [&](const Predicate& p, const Pattern& a) { return call(version, p, a); };
  ++depth_;
  const Summary next =
      Walker(*world_, purpose_, callees).walk(version.predicate->clauses, version.pattern);
  --depth_;

  // The first reason is kept, so no chain of causes runs in a circle.
  Summary summary = version.summary;
  if (next.succeeds) summary.add_exit(*types_, next.exits, next.segments);
  if (summary.failure == nullptr) summary.failure = next.failure;
  if (summary.fault == nullptr)
    std::tie(summary.fault, summary.wanted) = std::pair(next.fault, next.wanted);
  if (summary.many == nullptr && !keeps_one_answer(*version.predicate, version.pattern)) {
    summary.many = next.many;
  }
  summary.has_effects = summary.has_effects || next.has_effects;
  summary.mutates = summary.mutates || next.mutates;
  if (have_same_effect(summary, version.summary)) return;
  version.summary = std::move(summary);
  for (Version* caller : version.callers) enqueue(*caller);
}

Pattern Solver::generalise(const Predicate& predicate, Pattern pattern, std::size_t version_count) {
  const std::size_t precise =
      std::max(least_versions,
               (predicate.is_library ? library_allowance : allowance) / predicate.clauses.size());
  for (Type& type : pattern) {
    const bool is_qualified = type->cases.size() == 1 && type->cases.front().symbol->is(":", 2);
    if (version_count >= 4 * precise) {
      type = version_count >= 6 * precise || !type->is_ground ? types_->any() : types_->ground();
    } else {
      type = types_->widen(type, version_count >= precise ? 0 : is_qualified ? 3 : 2);
    }
  }
  return pattern;
}

Summary Solver::infer(Version& caller, const Predicate& predicate, const Pattern& pattern) {
  if (predicate.is_dynamic || predicate.clauses.empty()) {
    const auto kind = predicate.is_dynamic ? Reason::Kind::dynamic : Reason::Kind::can_fail;
    const bool is_trusted = purpose_ == Purpose::documentation;
    return Summary::unknown(*types_, pattern.size(),
                            is_trusted ? nullptr : share(Reason::at(kind, nullptr)));
  }
  Family& family = families_[&predicate];
  Version* version = family.by_call[pattern];
  if (version == nullptr) {
    Pattern general = generalise(predicate, pattern, 0);
    if (!family.versions.contains(general))
      general = generalise(predicate, pattern, family.versions.size());
    Version*& known = family.versions[general];
    const bool is_new = known == nullptr;
    if (is_new) known = &versions_.emplace_back(Version{&predicate, nullptr, general, {}, {}});
    version = family.by_call[pattern] = known;
    if (is_new && depth_ < max_eager_depth) {
      evaluate(*version);
    } else if (is_new) {
      enqueue(*version);
    }
  }
  link(caller, *version);
  return version->summary;
}

void Solver::assume(const Claim& claim, Summary& summary) {
  for (std::size_t i = 0; i < summary.exits.size() && purpose_ == Purpose::proof; ++i) {
    const Type both = types_->meet(types_->loosen(summary.exits[i]), claim.exit[i]);
    summary.exits[i] =
        types_->is_subtype(both, claim.exit[i]) && !both->is_empty() ? both : claim.exit[i];
  }
  if (!claim.can_fail) summary.failure = nullptr;
  if (!claim.has_many_answers) summary.many = nullptr;
  summary.fault = nullptr;
}

/// A call outside the declared modes is fine if it works. If not, it is the call that is at fault.
void Solver::check_fit(const Family& family, const Pattern& pattern, Summary& summary) {
  std::vector<std::size_t> fewest;
  const Claim* nearest = nullptr;
  for (const Claim* claim : family.claims) {
    std::vector<std::size_t> missing;
    for (std::size_t i = 0; i < pattern.size(); ++i) {
      if (claim->entry[i]->is_ground && !pattern[i]->is_ground) missing.push_back(i);
    }
    if (nearest == nullptr || missing.size() < fewest.size())
      std::tie(nearest, fewest) = std::pair(claim, missing);
  }
  const auto stays_open = [&](std::size_t i) {
    return summary.succeeds && !summary.exits[i]->is_ground && pattern[i]->is_free();
  };
  if (fewest.empty() || purpose_ != Purpose::proof ||
      (summary.fault == nullptr && std::ranges::none_of(fewest, stays_open))) {
    return;
  }
  Reason reason = Reason::at(Reason::Kind::outside_modes, nullptr);
  reason.position = nearest->position;
  summary.fault = share(std::move(reason));
  summary.wanted = fewest;
}

Summary Solver::call(Version& caller, const Predicate& predicate, const Pattern& pattern) {
  Summary summary = infer(caller, predicate, pattern);

  const Family& family = families_[&predicate];
  const auto within = [&](Type type, Type of) { return types_->is_subtype(type, of); };
  bool fits = false;
  for (const Claim* claim : family.claims) {
    if (std::ranges::equal(pattern, claim->entry, within)) {
      assume(*claim, summary);
    } else if (predicate.is_foreign || predicate.is_dynamic) {
      // Such a predicate gives its answers first and unifies them with its outputs afterwards.
      const auto supplies = [&](Type type, Type of) {
        return of->is_free() || (of->is_ground ? type->is_ground : true);
      };
      if (!std::ranges::equal(pattern, claim->entry, supplies)) continue;
      const ReasonPointer failure = summary.failure;
      assume(*claim, summary);
      for (std::size_t i = 0; i < pattern.size(); ++i) {
        if (claim->entry[i]->is_ground && !(predicate.is_foreign && is_exact(claim->entry[i])))
          summary.exits[i] = pattern[i];
      }
      const auto takes = [](Type type, Type of) { return !of->is_free() || type->is_free(); };
      if (!std::ranges::equal(pattern, claim->entry, takes)) summary.failure = failure;
    } else {
      continue;
    }
    link(caller, version_of(claim));
    fits = true;
  }
  if (!fits) check_fit(family, pattern, summary);
  return summary;
}

std::set<const Claim*> Solver::dependents_of(const std::vector<const Claim*>& claims) {
  std::vector<Version*> pending;
  for (const Claim* claim : claims) pending.push_back(&version_of(claim));
  std::set<const Version*> seen(pending.begin(), pending.end());
  std::set<const Claim*> dependents;
  while (!pending.empty()) {
    const Version* version = pending.back();
    pending.pop_back();
    if (version->claim != nullptr) dependents.insert(version->claim);
    for (Version* caller : version->callers) {
      if (seen.insert(caller).second) pending.push_back(caller);
    }
  }
  return dependents;
}

}  // namespace hornc::detail::analysis::check
