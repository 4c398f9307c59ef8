// Gathers the claims and the warnings of a program, and reports them in the order of the text.
#include "analysis/check/check.hpp"

#include "analysis/check/claims.hpp"
#include "analysis/check/prover.hpp"
#include "analysis/check/warnings.hpp"

#include <map>

namespace hornc::detail::analysis {
namespace check {
namespace {

using frontend::Severity;

struct Finding {
  frontend::Diagnostic diagnostic;
  bool never_stops_build = false;
};

class Checker {
 public:
  Checker(frontend::Program& program, const CheckOptions& options)
      : options_(&options),
        severity_(options.is_building ? Severity::warning : Severity::error),
        world_(program),
        table_(world_, severity_) {
    for (const Predicate& predicate : program.predicates) {
      if (!predicate.is_library) predicates_.push_back(&predicate);
    }
  }

  Proofs run() {
    Proofs proofs = check_declarations();
    if (options_->pldoc) check_documentation();
    check_clauses();
    report();
    return proofs;
  }

 private:
  /// Reports what stands in the way of the claim; true if nothing does.
  bool prove(Prover& prover, const Claim& claim) {
    std::vector<frontend::Diagnostic> objections = prover.prove(claim);
    const bool may_be_dec10 =
        options_->is_building && claim.declaration != nullptr && claim.declaration->is_bare;
    for (frontend::Diagnostic& objection : objections) {
      objection.severity = claim.declaration != nullptr ? severity_ : Severity::error;
      findings_.push_back({std::move(objection), may_be_dec10});
    }
    return objections.empty();
  }

  Proofs check_declarations() {
    // What is assumed of an import is what its header says. A declaration has to follow from that.
    std::vector<Claim> claims;
    std::vector<Claim> of_imports;
    for (const Predicate* predicate : predicates_) {
      for (const frontend::ModeDeclaration& mode : predicate->modes) {
        if (auto claim = table_.claim_of(*predicate, mode))
          (predicate->is_foreign ? of_imports : claims).push_back(std::move(*claim));
      }
    }
    for (const auto& [predicate, mode] : options_->imported) {
      if (auto claim = table_.claim_of(*predicate, mode)) claims.push_back(std::move(*claim));
    }

    Prover prover(world_, Purpose::proof, claims);
    std::vector<const Claim*> unproved;
    for (const Claim& claim : claims) {
      if (claim.predicate->is_foreign) continue;
      if (!prove(prover, claim) || claim.predicate->is_dynamic) unproved.push_back(&claim);
    }
    const std::set<const Claim*> doubtful = prover.solver().dependents_of(unproved);
    Proofs proofs;
    for (const Claim& claim : claims) {
      if (!claim.predicate->is_foreign && !doubtful.contains(&claim))
        proofs.proved.insert(claim.declaration);
    }
    for (const Claim& claim : of_imports) {
      if (prove(prover, claim)) proofs.proved.insert(claim.declaration);
    }
    return proofs;
  }

  void check_documentation() {
    std::vector<Claim> claims;
    for (const Predicate* predicate : predicates_) {
      for (const frontend::DocComment& comment : predicate->documentation) {
        if (auto claim = table_.claim_of(*predicate, comment)) claims.push_back(std::move(*claim));
      }
    }
    Prover prover(world_, Purpose::documentation, claims);
    for (const Claim& claim : claims) {
      if (!claim.predicate->is_foreign) prove(prover, claim);
    }
  }

  void check_clauses() {
    Warnings warnings;
    const UnboundArguments unbound = warn_of_goals(world_, predicates_, warnings);
    for (const Predicate* predicate : predicates_) {
      warn_of_unreachable_clauses(world_.types.symbols, *predicate, warnings);
      warn_of_left_recursion(*world_.program, *predicate, unbound, warnings);
    }
    // An objection to a claim says all that a warning about the same goal would.
    std::set<frontend::Position> places;
    for (const Finding& finding : findings_) {
      if (!finding.never_stops_build) places.insert(finding.diagnostic.position);
    }
    for (frontend::Diagnostic& warning : warnings) {
      if (places.insert(warning.position).second) findings_.push_back({std::move(warning)});
    }
  }

  void report() {
    frontend::Diagnostics& diagnostics = world_.program->diagnostics();
    std::multimap<frontend::Position, Finding*> in_order;
    for (Finding& finding : findings_) in_order.emplace(finding.diagnostic.position, &finding);
    for (const auto& entry : in_order) {
      auto& [found, never_stops_build] = *entry.second;
      if (never_stops_build) diagnostics.treat_warnings_as_errors(false);
      frontend::Diagnostic& reported =
          diagnostics.report(found.severity, found.position, std::move(found.message));
      reported.notes = std::move(found.notes);
      reported.fixes = std::move(found.fixes);
      if (never_stops_build) diagnostics.treat_warnings_as_errors(options_->warnings_are_errors);
    }
  }

  const CheckOptions* options_;
  Severity severity_;
  World world_;
  TypeTable table_;
  std::vector<const Predicate*> predicates_;
  std::vector<Finding> findings_;
};

}  // namespace
}  // namespace check

Proofs check_program(frontend::Program& program, const CheckOptions& options) {
  return check::Checker(program, options).run();
}

}  // namespace hornc::detail::analysis
