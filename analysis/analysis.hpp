// The optimising analysis: from a loaded program to versions of predicates, ready for C++.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/ir/options.hpp"
#include "frontend/program/program.hpp"

namespace hornc::detail::analysis {

struct Description {
  std::string_view name;
  std::string_view summary;
};

/// The stages, in order. `--dump` prints the program after any of them.
std::span<const Description> passes();

/// What `--disable` can switch off.
std::span<const Description> optimisations();

class Compilation;

class Analysis {
 public:
  /// Warns of undefined predicates through the program's diagnostics. The program must have loaded
  /// without errors, and must outlive the analysis.
  Analysis(frontend::Program& program, Options options);
  Analysis(const Analysis&) = delete;
  Analysis& operator=(const Analysis&) = delete;
  ~Analysis();

  /// What `Options::dumps` asked for.
  [[nodiscard]] const std::string& dumps() const { return dumps_; }

  [[nodiscard]] Compilation& compilation() const { return *compilation_; }

 private:
  std::unique_ptr<Compilation> compilation_;
  std::string dumps_;
};

/// A version of one of the user's predicates.
struct ReportEntry {
  std::string mode;         // plus(+,+,-)
  std::string determinism;  // det, semidet, multi, nondet, failure or erroneous
  std::string became;       // "a plain function", "a generator", ...
  std::string reason;       // why it is a generator; otherwise empty
  frontend::Position position;
};

std::vector<ReportEntry> report(const Analysis& analysis);

/// A line for each entry: `plus(+,+,-) is semidet: a plain function`.
std::string to_text(std::span<const ReportEntry> entries);

}  // namespace hornc::detail::analysis
