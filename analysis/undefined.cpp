// A call of an undefined predicate is warned of. It is only noted if the program may load a
// definition while it runs, and is an error if the program needs it of a library that is missing.
#include "analysis/undefined.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "analysis/normal/normaliser.hpp"
#include "frontend/loader/request.hpp"
#include "frontend/loader/specifications.hpp"
#include "frontend/program/advice.hpp"
#include "frontend/program/changes.hpp"
#include "frontend/reader/hooks.hpp"
#include "frontend/reader/printer.hpp"

namespace hornc::detail::analysis {
namespace {

using frontend::Indicator;
using frontend::MissingLibrary;
using frontend::Node;
using frontend::Severity;

using Call = std::pair<const frontend::Module*, Indicator>;

/// What the start-up goals and the exports lead to by calls that are written out.
std::set<Call> needed_calls(const Compilation& compilation) {
  std::vector<const Version*> pending;
  for (const auto& [goal, entry] : compilation.start_entries) pending.push_back(entry);
  for (const ExportEntry& each : compilation.exports) pending.push_back(each.entry);
  std::set<const Version*> seen;
  std::set<Call> calls;
  while (!pending.empty()) {
    const Version* const version = pending.back();
    pending.pop_back();
    if (!seen.insert(version).second) continue;
    std::ranges::copy(callees_of(*version), std::back_inserter(pending));
    for_each_op(version->body, [&](const Op& op) {
      if (const auto* const call = op.as<step::CallByName>(); call != nullptr && !call->is_own)
        calls.insert({call->module, {call->name, call->arguments.size()}});
    });
  }
  return calls;
}

/// Programs call these libraries only when they are being debugged.
bool is_debugging_aid(const MissingLibrary* missing) {
  const std::string name = frontend::to_text(missing->library);
  return name == "library(check)" || name == "library(prolog_stack)" ||
         name == "library(prolog_wrap)";
}

class Search {
 public:
  explicit Search(Compilation& compilation)
      : compilation_(compilation), program_(compilation.program) {
    if (!program_.missing_libraries.empty()) needed_ = needed_calls(compilation);
    for (const frontend::LoadStep& step : program_.steps) {
      if (const auto* effect = std::get_if<frontend::Effect>(&step))
        note_definitions(effect->goal.term);
    }
  }

  void visit(Procedure& procedure) {
    if (procedure.is_library || procedure.storage == Storage::table) return;
    for (const frontend::Clause& clause : procedure.clauses) note_definitions(clause.body);
    prepare(compilation_, procedure);
    visit(procedure.body);
  }

  void report() {
    std::set<Call> reported;
    for (const auto& [position, goal] : calls_) {
      const Call call{goal->module, {goal->name, goal->arguments.size()}};
      if (!defined_later_.contains(call.second) && reported.insert(call).second)
        report(call, position);
    }
  }

 private:
  void visit(const Body& body) {
    for (const Goal& goal : body) {
      for (const Body& inner : goal.alternatives) visit(inner);
      if (goal.kind == GoalKind::call_by_name && !goal.module->is_library)
        calls_.emplace(goal.position, &goal);
    }
  }

  void note_definitions(const Node* body) {
    frontend::for_each_subterm(body, [&](const Node* goal) {
      if (!goal->is_compound() || goal->is_cons()) return;
      loads_code_ |= frontend::loading::is_loading_goal({goal->name(), goal->arity()});
      if (const auto asserted = frontend::asserted_by(goal)) defined_later_.insert(*asserted);
      for (const Indicator declared : frontend::declared_dynamic_by(goal))
        defined_later_.insert(declared);
      if (!goal->is("current_predicate", 1)) return;
      if (const auto tested = frontend::indicator_of(goal->argument(0))) tested_.insert(*tested);
    });
  }

  void report(const Call& call, frontend::Position position) {
    const auto& [module, called] = call;
    if (program_.dialect == frontend::Dialect::swi &&
        frontend::is_hook(module->name, called.name, called.arity)) {
      return;
    }
    std::string message = fmt::format("undefined predicate {}",
                                      frontend::indicator_to_text(called.name, called.arity));
    const auto [advice, fixes] = frontend::suggest(program_, *module, called, position);

    // A library that exports nobody knows what is suspected only in the file that imports it.
    std::vector<const MissingLibrary*> missing = missing_exporters(program_, *module, called);
    std::erase_if(missing, [&](const MissingLibrary* each) {
      return !each->imports && each->library->position().file != position.file;
    });
    const bool is_known = !missing.empty() && missing.front()->imports;
    if (!advice.empty() && !is_known) message += "; " + advice;
    Severity severity = loads_code_ ? Severity::note : Severity::warning;
    if (!missing.empty()) {
      std::vector<std::string> names;
      for (const MissingLibrary* each : missing) names.push_back(frontend::to_text(each->library));
      message += fmt::format("; it {} in {}, which is not available", is_known ? "is" : "may be",
                             fmt::join(names, " or "));
      if (needed_.contains(call) && !tested_.contains(called) && !missing.front()->is_on_demand &&
          !std::ranges::all_of(missing, is_debugging_aid))
        severity = Severity::error;
    }
    if (severity == Severity::note && advice.empty() && missing.empty())
      message += "; perhaps a file that is loaded at run time defines it";
    program_.diagnostics().report(severity, position, message).fixes = fixes;
  }

  Compilation& compilation_;
  frontend::Program& program_;
  std::multimap<frontend::Position, const Goal*> calls_;
  std::set<Call> needed_;
  std::set<Indicator> defined_later_;
  std::set<Indicator> tested_;  // by current_predicate/1
  bool loads_code_ = false;
};

}  // namespace

void warn_of_undefined(Compilation& compilation) {
  Search search(compilation);
  // Preparing one procedure may add others.
  for (std::size_t i = 0; i < compilation.procedures.size(); ++i)
    search.visit(compilation.procedures[i]);
  search.report();
}

}  // namespace hornc::detail::analysis
