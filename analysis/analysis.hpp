// The optimising analysis: from a loaded program to versions of predicates, ready for C++.
#pragma once

#include <memory>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "frontend/program/program.hpp"
#include "runtime/builtins/table.hpp"

namespace hornc::detail::analysis {

/// A predicate written in C++ by the user, behind a wrapper that is shaped like a built-in.
struct ForeignPredicate {
  std::string module;
  std::string name;
  std::size_t arity = 0;
  std::string signature;  // in the language of runtime/builtins/table.hpp
  BuiltinKind kind = BuiltinKind::semidet;
  unsigned traits = 0;
  std::string function;  // the wrapper's qualified name
};

/// What is being made, which decides where the analysis starts.
enum class Target {
  executable,  // from directives, initialization goals and goals of the command line
  library,     // also from the exports, and from every predicate by name
  report,      // as an executable, and also from declared modes and from exports
};

struct Options {
  Target target = Target::executable;
  bool occurs_check = false;
  bool optimise = true;            // false switches off every optimisation
  std::set<std::string> disabled;  // names from `optimisations()`
  std::set<std::string> dumps;     // names from `passes()`
  std::vector<ForeignPredicate> foreign;
};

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
