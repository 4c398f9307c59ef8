// What each version became, and why.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "analysis/ir/options.hpp"
#include "frontend/reader/position.hpp"

namespace hornc::detail::analysis {

class Compilation;

/// A version of one of the user's predicates.
struct ReportEntry {
  std::string mode;         // plus(+,+,-)
  std::string determinism;  // det, semidet, multi, nondet, failure or erroneous
  std::string became;       // "a plain function", "a generator", ...
  std::string reason;       // why it is a generator; otherwise empty
  frontend::Position position;
  PredicateName predicate{};
};

std::vector<ReportEntry> report(const Compilation& compilation);

/// A line for each entry: `plus(+,+,-) is semidet: a plain function`.
std::string to_text(std::span<const ReportEntry> entries);

}  // namespace hornc::detail::analysis
