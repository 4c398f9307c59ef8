// The warnings that need no declaration. Each says something that is certain.
#pragma once

#include "analysis/check/walker.hpp"

#include <map>
#include <vector>

namespace hornc::detail::analysis::check {

using Warnings = std::vector<frontend::Diagnostic>;

/// For each predicate that another one calls, which arguments some such call leaves unbound.
using UnboundArguments = std::map<const Predicate*, std::vector<bool>>;

/// Goals that must fail or raise an instantiation error, and negations that come too early.
UnboundArguments warn_of_goals(World& world, const std::vector<const Predicate*>& predicates,
                               Warnings& warnings);

void warn_of_unreachable_clauses(Symbols& symbols, const Predicate& predicate, Warnings& warnings);
void warn_of_left_recursion(frontend::Program& program, const Predicate& predicate,
                            const UnboundArguments& unbound, Warnings& warnings);

inline frontend::Diagnostic& warn(Warnings& warnings, frontend::Position position,
                                  std::string message) {
  warnings.push_back({frontend::Severity::warning, position, std::move(message), {}});
  return warnings.back();
}

}  // namespace hornc::detail::analysis::check
