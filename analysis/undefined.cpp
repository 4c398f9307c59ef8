#include "analysis/undefined.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "analysis/normal/normaliser.hpp"
#include "frontend/reader/printer.hpp"

namespace hornc::detail::analysis {
namespace {

using frontend::Indicator;
using frontend::Node;

class Search {
 public:
  explicit Search(Compilation& compilation) : compilation_(compilation) {}

  void visit(Procedure& procedure) {
    if (procedure.is_library || procedure.storage == Storage::table) return;
    for (const frontend::Clause& clause : procedure.clauses) {
      frontend::for_each_subterm(clause.body, [&](const Node* node) { note_definition(node); });
    }
    prepare(compilation_, procedure);
    visit(procedure.body);
  }

  void report() {
    frontend::Program& program = compilation_.program;
    std::set<std::pair<const frontend::Module*, Indicator>> reported;
    for (const auto& [position, goal] : calls_) {
      const Indicator called{goal->name, goal->arguments.size()};
      if (loads_code_ || defined_later_.contains(called) ||
          !reported.emplace(goal->module, called).second)
        continue;
      frontend::Diagnostic& warning = program.diagnostics().warning(
          position, fmt::format("undefined predicate {}",
                                frontend::indicator_to_text(called.name, called.arity)));
      const std::string advice = program.suggest(*goal->module, called.name, called.arity);
      if (!advice.empty()) warning.message += "; " + advice;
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

  void note_definition(const Node* goal) {
    static const std::set<std::string_view> adders{"assert", "asserta", "assertz", "retractall"};
    static const std::set<std::string_view> loaders{"consult", "load_files", "ensure_loaded",
                                                    "use_module"};
    if (!goal->is_compound()) return;
    loads_code_ = loads_code_ || loaders.contains(goal->name());
    if (adders.contains(goal->name())) {
      const Node* head = goal->argument(0);
      while (head->is(":-", 2) || head->is(":", 2)) head = head->argument(head->is(":", 2) ? 1 : 0);
      if (head->is_callable()) defined_later_.insert({head->name(), head->arity()});
    } else if (goal->is("dynamic", 1)) {
      frontend::for_each_subterm(goal, [&](const Node* node) {
        if (!node->is("/", 2) || !node->argument(1)->is_integer()) return;
        defined_later_.insert(
            {node->argument(0)->name(), static_cast<std::size_t>(node->argument(1)->integer())});
      });
    }
  }

  Compilation& compilation_;
  std::multimap<frontend::Position, const Goal*> calls_;
  std::set<Indicator> defined_later_;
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
