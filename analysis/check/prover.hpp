// Proves claims, and says why where it cannot.
#pragma once

#include "analysis/check/claims.hpp"
#include "analysis/check/solver.hpp"

#include <span>
#include <vector>

namespace hornc::detail::analysis::check {

class Prover {
 public:
  Prover(World& world, Purpose purpose, std::span<const Claim> claims)
      : world_(&world), purpose_(purpose), solver_(world, purpose, claims) {}

  /// What stands in the way of the claim, if all other claims hold. Severities are not set.
  std::vector<frontend::Diagnostic> prove(const Claim& claim);

  Solver& solver() { return solver_; }

 private:
  /// What is wrong with one clause.
  struct Flaw {
    const Clause* clause;
    frontend::Diagnostic diagnostic;
    bool lacks_binding;
  };

  Summary walk(const Claim& claim, std::span<const Clause> clauses, bool is_trial,
               std::vector<Flaw>& flaws);
  std::optional<Flaw> check_outputs(const Claim& claim, const Clause& clause, const Store& store,
                                    const Cells& arguments, Cell variables);
  frontend::Diagnostic objection(const Claim& claim, const Reason& reason);
  std::string working_order(const Claim& claim, const Clause& clause);

  World* world_;
  Purpose purpose_;
  Solver solver_;
};

}  // namespace hornc::detail::analysis::check
