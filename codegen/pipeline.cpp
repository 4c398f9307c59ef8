#include "codegen/pipeline.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ctime>

#include "analysis/analysis.hpp"
#include "analysis/control/determinism.hpp"
#include "analysis/control/last_calls.hpp"
#include "analysis/control/loop_variables.hpp"
#include "analysis/control/selection.hpp"
#include "analysis/control/suspension.hpp"
#include "analysis/control/tiers.hpp"
#include "analysis/ir/print.hpp"
#include "analysis/verify/verify.hpp"
#include "codegen/layout.hpp"
#include "codegen/linear/liveness.hpp"
#include "codegen/linear/print.hpp"
#include "codegen/linear/renewal.hpp"
#include "codegen/linear/verify.hpp"
#include "codegen/lower/lowering.hpp"

namespace hornc::detail::codegen {

struct Work {
  frontend::Program& program;
  analysis::Options options;
  std::unique_ptr<analysis::Compilation> compilation{};
  std::vector<Routine> routines{};
  Options files{};
  Output output{};
};

namespace {

using namespace analysis;

/// The state of the program after a pass, in one of the compiler's forms.
struct Form {
  Description description;
  std::string (*print)(const Work&);
  void (*verify)(const Work&);
};

/// An optimisation that can be switched off. The passes ask `Compilation::enabled`.
struct Switch {
  Description description;
  Optimisation optimisation;
  bool is_relied_on = false;  // by programs, so that -O0 keeps it
};

struct Pass {
  std::string_view name;
  void (*run)(Work&);
  std::vector<Form> forms;
  std::vector<Switch> switches{};
  bool is_analysis = true;  // `check` needs it
};

std::string print_procedures(const Work& work) {
  std::string text;
  for (const Procedure& procedure : work.compilation->procedures) {
    if (!procedure.body.empty()) text += to_text(procedure);
  }
  return text;
}

std::string print_versions(const Work& work) {
  std::string text;
  for (const Version* version : work.compilation->reachable) text += to_text(*version);
  return text;
}

std::string print_routines(const Work& work) {
  std::string text;
  for (const Routine& routine : work.routines) text += to_text(routine);
  return text;
}

void verify_procedures(const Work& work) {
  std::ranges::for_each(work.compilation->procedures, verify_normal_form);
}

template <void (*... checks)(const Version&)>
void verify_versions(const Work& work) {
  for (const Version* version : work.compilation->reachable) (checks(*version), ...);
}

void verify_routines(const Work& work) { std::ranges::for_each(work.routines, verify_routine); }

constexpr auto verify_all_of_versions =
    verify_versions<verify_flow, verify_selection, verify_effects, verify_last_calls>;

const std::vector<Pass>& table() {
  using enum Optimisation;
  // clang-format off
  static const std::vector<Pass> passes{
      // A procedure is put in normal form when the analysis of modes first reaches it.
      {"modes", [](Work& work) { work.compilation = analyse_program(work.program, work.options); },
       {{{"normal", "clauses as choice and cut, with small predicates inlined"},
         print_procedures, verify_procedures},
        {{"modes", "a version for each pattern of calls, with types"},
         print_versions, verify_versions<verify_flow>}},
       {{{"inline", "replace calls of small one-clause predicates by their bodies"}, inlining},
        {{"duplicate", "copy a short continuation into the branches before it"}, duplication},
        {{"modes", "specialise predicates on which arguments are bound"}, modes},
        {{"types", "follow types through lists and structures"}, types},
        {{"closures", "specialise on known goals, and compile lambdas"}, closures},
        {{"reuse", "reuse terms that have been matched or built"}, reuse}}},

      {"selection", [](Work& work) { select_clauses(*work.compilation); },
       {{{"selection", "exclusive clauses committed, and dispatches"},
         print_versions, verify_versions<verify_flow, verify_selection>}},
       {{{"indexing", "skip clauses that cannot match (kept at -O0)"}, indexing, true}}},

      {"suspension", [](Work& work) { find_suspensions(*work.compilation); },
       {{{"suspension", "calls that tabling may suspend"},
         print_versions, verify_versions<verify_flow, verify_selection>}},
       {}},

      {"determinism", [](Work& work) { find_determinism(*work.compilation); },
       {{{"determinism", "plain functions and generators"},
         print_versions, verify_versions<verify_flow, verify_selection, verify_effects>}},
       {{{"plain", "turn deterministic predicates into plain functions"}, plain_functions},
        {{"first-answer", "call a cheaper copy of a predicate before a cut"}, first_answers}}},

      {"tiers", [](Work& work) { choose_tiers(*work.compilation); },
       {{{"tiers", "without what is left to the interpreter"},
         print_versions, verify_versions<verify_flow, verify_selection, verify_effects>}}},

      {"last-calls", [](Work& work) { find_last_calls(*work.compilation); },
       {{{"last-calls", "loops, and outputs by destination"},
         print_versions, verify_all_of_versions}}},

      {"loop-variables", [](Work& work) { find_loop_variables(*work.compilation); },
       {{{"loop-variables", "what loops carry, taken out of its terms"},
         print_versions, verify_all_of_versions}},
       {{{"unbox", "keep floats, and the structures that loops carry, in registers"}, unboxing}}},

      {"lower", [](Work& work) { work.routines = lower_program(*work.compilation); },
       {{{"lower", "instructions between labels"}, print_routines, verify_routines}},
       {}, false},

      {"liveness", [](Work& work) { std::ranges::for_each(work.routines, find_liveness); },
       {{{"liveness", "no dead code, and what roots, frames and choice points hold"},
         print_routines, verify_routines}},
       {}, false},

      {"renew", [](Work& work) {
         if (work.compilation->enabled(renewal))
           std::ranges::for_each(work.routines, renew_choice_points);
       },
       {{{"renew", "choice points that are updated in place"}, print_routines, verify_routines}},
       {{{"renew", "update the choice point of a generator that calls itself in place"}, renewal}},
       false},

      {"print", [](Work& work) { work.output = lay_out(*work.compilation, work.routines, work.files); },
       {}, {}, false},
  };
  // clang-format on
  return passes;
}

double processor_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

}  // namespace

std::vector<Description> dumpable_forms() {
  std::vector<Description> all;
  for (const Pass& pass : table()) {
    for (const Form& form : pass.forms) all.push_back(form.description);
  }
  return all;
}

std::vector<Description> optimisations() {
  std::vector<Description> all;
  for (const Pass& pass : table()) {
    for (const Switch& each : pass.switches) all.push_back(each.description);
  }
  return all;
}

Pipeline::Pipeline(frontend::Program& program, analysis::Options options, PassOptions passes)
    : passes_(std::move(passes)), work_(new Work{program, std::move(options)}) {
  for (const Pass& pass : table()) {
    for (const Switch& each : pass.switches) {
      if (passes_.disabled.contains(std::string(each.description.name)) ||
          !(passes_.optimise || each.is_relied_on))
        work_->options.disabled.insert(each.optimisation);
    }
  }
}

Pipeline::~Pipeline() = default;

const analysis::Compilation& Pipeline::compilation() const { return *work_->compilation; }

std::string Pipeline::analyse() {
  std::string dumps;
  while (next_ < table().size() && (table()[next_].is_analysis || !passes_.dumps.empty()))
    dumps += run_next();
  return dumps;
}

Output Pipeline::generate(const Options& options) {
  work_->files = options;
  while (next_ < table().size()) run_next();
  return std::move(work_->output);
}

/// Returns the dumps that it has made, which are then no longer wanted.
std::string Pipeline::run_next() {
  const Pass& pass = table()[next_++];
  const double start = processor_seconds();
  pass.run(*work_);
  times_ += fmt::format("{:16} {:7.3f} s\n", pass.name, processor_seconds() - start);
  std::string dumps;
  for (const Form& form : pass.forms) {
    const std::string name(form.description.name);
    if (passes_.dumps.erase(name) != 0)
      dumps += fmt::format("% after {}\n{}", name, form.print(*work_));
    try {
      if (passes_.verifies) form.verify(*work_);
    } catch (const Fault& fault) {
      throw std::logic_error(
          fmt::format("a fault in hornc, found after the pass {}: {}", name, fault.what()));
    }
  }
  return dumps;
}

}  // namespace hornc::detail::codegen
