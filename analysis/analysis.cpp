// The table of passes, which drives the analysis and its dumps.
#include "analysis/analysis.hpp"

#include <fmt/format.h>

#include <array>
#include <utility>

#include "analysis/control/determinism.hpp"
#include "analysis/control/last_calls.hpp"
#include "analysis/control/loop_variables.hpp"
#include "analysis/control/selection.hpp"
#include "analysis/control/suspension.hpp"
#include "analysis/entries.hpp"
#include "analysis/ir/compilation.hpp"
#include "analysis/ir/print.hpp"
#include "analysis/undefined.hpp"

namespace hornc::detail::analysis {
namespace {

std::string normal_forms(const Compilation& compilation) {
  std::string text;
  for (const Procedure& procedure : compilation.procedures) {
    if (!procedure.body.empty()) text += to_text(procedure);
  }
  return text;
}

std::string moded_code(const Compilation& compilation) {
  std::string text;
  for (const Version* version : compilation.reachable) text += to_text(*version);
  return text;
}

struct Pass {
  Description description;
  void (*run)(Compilation&);  // null for the two that `analyse_modes` interleaves
  std::string (*print)(const Compilation&);
};

constexpr std::array<Pass, 7> pass_table{{
    {{"normal", "clauses as choice and cut, with small predicates inlined"}, nullptr, normal_forms},
    {{"modes", "a version for each pattern of calls, with types"}, nullptr, moded_code},
    {{"selection", "exclusive clauses committed, and dispatches"}, select_clauses, moded_code},
    {{"suspension", "calls that tabling may suspend"}, find_suspensions, moded_code},
    {{"determinism", "plain functions and generators"}, find_determinism, moded_code},
    {{"last-calls", "loops, and outputs by destination"}, find_last_calls, moded_code},
    {{"loop-variables", "what loops carry, taken out of its terms"},
     find_loop_variables,
     moded_code},
}};

constexpr auto pass_descriptions = [] {
  std::array<Description, pass_table.size()> descriptions;
  for (std::size_t i = 0; i < pass_table.size(); ++i) descriptions[i] = pass_table[i].description;
  return descriptions;
}();

constexpr std::array<Description, 11> optimisation_table{{
    {"inline", "replace calls of small one-clause predicates by their bodies"},
    {"duplicate", "copy a short continuation into the branches before it"},
    {"modes", "specialise predicates on which arguments are bound"},
    {"types", "follow types through lists and structures"},
    {"closures", "specialise on known goals, and compile lambdas"},
    {"reuse", "reuse terms that have been matched or built"},
    {"indexing", "skip clauses that cannot match (kept at -O0)"},
    {"plain", "turn deterministic predicates into plain functions"},
    {"first-answer", "call a cheaper copy of a predicate before a cut"},
    {"renew", "update the choice point of a generator that calls itself in place"},
    {"unbox", "keep floats, and the structures that loops carry, in registers"},
}};

}  // namespace

std::span<const Description> passes() { return pass_descriptions; }

std::span<const Description> optimisations() { return optimisation_table; }

Analysis::Analysis(frontend::Program& program, Options options) {
  // Features only grow, and there are few.
  Features features{.occurs_check = options.occurs_check};
  do {
    compilation_ = std::make_unique<Compilation>(program, options, features);
    features = analyse_modes(*compilation_);
  } while (features != compilation_->features);
  warn_of_undefined(*compilation_);

  for (const Pass& pass : pass_table) {
    if (pass.run != nullptr) pass.run(*compilation_);
    if (options.dumps.contains(std::string(pass.description.name))) {
      dumps_ += fmt::format("% after {}\n{}", pass.description.name, pass.print(*compilation_));
    }
  }
}

Analysis::~Analysis() = default;

}  // namespace hornc::detail::analysis
