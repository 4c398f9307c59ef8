// From a loaded program to C++, by a table of passes that also dumps, times, verifies and disables.
#pragma once

#include <memory>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "analysis/ir/options.hpp"
#include "codegen/codegen.hpp"

namespace hornc::detail::analysis {
class Compilation;
}

namespace hornc::detail::codegen {

struct Description {
  std::string_view name;
  std::string_view summary;
};

/// What `--dump` can print, in the order of the passes.
std::vector<Description> dumpable_forms();

/// What `--disable` can switch off.
std::vector<Description> optimisations();

struct PassOptions {
  bool optimise = true;            // false switches off all that programs do not rely on
  std::set<std::string> disabled;  // names from `optimisations()`
  std::set<std::string> dumps;     // names from `dumpable_forms()`
  bool verifies = false;           // after each pass; a fault is thrown as a `std::logic_error`
};

/// What the passes work on.
struct Work;

class Pipeline {
 public:
  /// The program must have loaded without errors, and must outlive the pipeline.
  Pipeline(frontend::Program& program, analysis::Options options, PassOptions passes);
  Pipeline(const Pipeline&) = delete;
  Pipeline& operator=(const Pipeline&) = delete;
  ~Pipeline();

  /// Runs the passes of the analysis, and any later ones that are to be dumped. Returns the dumps.
  /// Warns of undefined predicates through the program's diagnostics.
  std::string analyse();

  /// Runs the rest. An executable gets a `main`.
  Output generate(const Options& options);

  /// What `analyse` has found.
  [[nodiscard]] const analysis::Compilation& compilation() const;

  /// A line for each pass that has run since the last call, with its processor time.
  std::string take_times() { return std::exchange(times_, {}); }

 private:
  std::string run_next();

  PassOptions passes_;
  std::unique_ptr<Work> work_;
  std::size_t next_ = 0;  // in the table
  std::string times_;
};

}  // namespace hornc::detail::codegen
