// Infers a summary for each predicate and call pattern that a proof meets.
//
// Summaries start at "never returns" and only grow, in a lattice that widening keeps finite. A call
// that fits a claim is also given what the claim says: that is the hypothesis of the induction, and
// the solver remembers who has relied on it.
#pragma once

#include "analysis/check/claims.hpp"
#include "analysis/check/walker.hpp"

#include <deque>
#include <functional>
#include <map>
#include <set>
#include <span>
#include <vector>

namespace hornc::detail::analysis::check {

class Solver {
 public:
  Solver(World& world, Purpose purpose, std::span<const Claim> claims);

  /// Walks the clauses with the final summaries of all that they call. That may take several
  /// walks: `observe` is called before each. What is relied on is charged to `claim`, if any.
  Summary walk(std::span<const Clause> clauses, const Pattern& pattern, const Claim* claim,
               const std::function<Walker::Observer()>& observe);

  /// The given claims, and all whose proof relies on one of them.
  std::set<const Claim*> dependents_of(const std::vector<const Claim*>& claims);

 private:
  /// A predicate with a call pattern; or a claim, which has no predicate.
  struct Version {
    const Predicate* predicate = nullptr;
    const Claim* claim = nullptr;
    Pattern pattern;
    Summary summary;
    std::vector<Version*> callers;
    bool is_queued = false;
  };

  struct Family {
    std::map<Pattern, Version*> versions;
    std::map<Pattern, Version*> by_call;
    std::vector<const Claim*> claims;
  };

  Summary call(Version& caller, const Predicate& predicate, const Pattern& pattern);
  Summary infer(Version& caller, const Predicate& predicate, const Pattern& pattern);
  void assume(const Claim& claim, Summary& summary);
  void check_fit(const Family& family, const Pattern& pattern, Summary& summary);
  Pattern generalise(const Predicate& predicate, Pattern pattern, std::size_t version_count);
  void evaluate(Version& version);
  void enqueue(Version& version);
  void link(Version& caller, Version& callee);
  Version& version_of(const Claim* claim);

  World* world_;
  Types* types_;
  Purpose purpose_;
  std::deque<Version> versions_;
  std::map<const Predicate*, Family> families_;
  std::map<const Claim*, Version*> claims_;
  std::set<std::pair<const Version*, const Version*>> links_;
  std::vector<Version*> queue_;
  int depth_ = 0;
};

}  // namespace hornc::detail::analysis::check
