// Which file may give clauses to which predicate.
//
// Files that are loaded together may share a predicate, and a later load replaces it. Under the
// dialect of SWI-Prolog, any later file does.
#include <fmt/format.h>

#include "frontend/loader/loader.hpp"
#include "frontend/reader/hooks.hpp"
#include "frontend/reader/printer.hpp"
#include "frontend/reader/standard_predicates.hpp"

namespace hornc::detail::frontend::loading {
namespace {

std::string text_of(PredicateName name) {
  return indicator_to_text(name.indicator.name, name.indicator.arity);
}

}  // namespace

/// Reports why not, if it may not.
bool Loader::may_define(PredicateName name, Position position) {
  if (load().is_library()) return true;
  note_name(name);
  if (is_standard_predicate(name.indicator.name, name.indicator.arity)) {
    Diagnostic& error = diagnostics_.error(
        position,
        fmt::format("{} is built in by the standard and cannot be redefined", text_of(name)));
    if (name.indicator.name == ",")
      error.note("is there a full stop in place of a comma before this, or is `:-` missing?");
    return false;
  }
  const std::optional<PredicateFacts> facts = sink_.predicate(name);
  if (!facts || facts->is_dynamic) return true;
  if (facts->has_clauses && !facts->is_multifile && sink_.module(name.module).is_library) {
    diagnostics_.error(position, fmt::format("{}:{} belongs to the library and is not multifile",
                                             name.module, text_of(name)));
    return false;
  }
  if (facts->is_compiled && !load().is_compiled) {
    diagnostics_.error(
        position, fmt::format("{} is compiled into the program and cannot change", text_of(name)));
    return false;
  }
  return true;
}

/// Makes the predicate that of the clauses that follow. False if this file may not define it.
bool Loader::begin_definition(PredicateName name, const AddClause& clause) {
  if (!may_define(name, clause.head->position())) return false;
  name = keep(name);
  if (is_hook(name.module, name.indicator.name, name.indicator.arity)) {
    // These are facts, and it matters where among them one is asserted.
    const std::string_view hook = name.indicator.name;
    if (is_loader_hook(hook) && !hook.ends_with("_expansion"))
      sink_.take(Declare{name, Property::dynamic, clause.body.position});
    sink_.take(Declare{name, Property::hook, clause.body.position});
  }
  Load& current = load();
  current.run.predicate = name;
  current.run.facts = sink_.predicate(name).value_or(PredicateFacts());
  current.run.facts.is_transparent = transparent_.contains(name);
  if (const auto worker = worker_of(name); worker && current.run.facts.has_clauses) {
    const auto facts = sink_.predicate({name.module, *worker});
    current.run.facts.has_matching_rules = facts && facts->has_matching_rules;
  }
  current.run.facts.is_compiled |= current.is_compiled && current.run.facts.is_multifile;
  current.run.definition = nullptr;
  if (current.is_library() || current.record == nullptr) return true;

  Definition& definition = definitions_[name];
  check_placement(name, definition, clause);
  if (!current.run.facts.has_clauses) definition.first = clause.body.position;
  definition.file = current.record;
  definition.group = group_;
  current.record->predicates.insert(name);
  current.run.predicate = name;
  current.run.definition = &definition;
  return true;
}

void Loader::check_placement(PredicateName name, Definition& definition, const AddClause& clause) {
  Load& current = load();
  PredicateFacts& facts = current.run.facts;
  const Position position = clause.body.position;
  if (facts.is_compiled) {
    if (std::exchange(definition.was_warned_of, true)) return;
    diagnostics_.warning(
        position,
        fmt::format("{} keeps the clauses that were compiled into the program", text_of(name)));
  } else if (!facts.has_clauses) {
    const std::optional<ImportFacts> import = sink_.import(name);
    if (!import || sink_.module(import->original.module).is_library || !current.open_units.empty())
      return;
    Diagnostic& warning = diagnostics_.warning(
        position, fmt::format("this definition of {} hides the one imported from module {}",
                              text_of(name), import->original.module));
    if (import->position.is_known()) warning.note(import->position, "it is imported here");
  }
  if (!facts.has_clauses || facts.is_compiled || facts.is_multifile) return;
  if (definition.file == nullptr && current.is_compiled) {
    remove_clauses({name, {}});
    facts.has_clauses = false;
    return;
  }
  if (definition.file == nullptr && facts.is_dynamic) return;

  const bool is_same_file = definition.file == current.record;
  if (!is_same_file && (is_swi() || definition.file == nullptr ||
                        (definition.group != group_ && !facts.is_dynamic))) {
    // Dynamic clauses in several files used to pass in silence, and --Werror must still let them.
    diagnostics_
        .report(facts.is_dynamic ? Severity::note : Severity::warning, position,
                fmt::format("{} is defined anew", text_of(name)))
        .note(definition.first,
              fmt::format("this replaces the definition here; `:- multifile({}).` "
                          "in both files would keep it",
                          text_of(name)));
    remove_clauses({name, {}});
    facts.has_clauses = false;
    return;
  }
  const bool is_meant = is_same_file && (facts.is_discontiguous || clause.is_expanded ||
                                         !current.style.discontiguous);
  if (is_meant || facts.is_dynamic || definition.last_is_expanded ||
      std::exchange(definition.was_warned_of, true)) {
    return;
  }
  diagnostics_
      .warning(position, is_same_file
                             ? fmt::format("the clauses of {} are not together", text_of(name))
                             : fmt::format("{} also has clauses in another file", text_of(name)))
      .note(definition.last,
            fmt::format("the clause before it is here; all are kept, and `:- {}({}).` says that "
                        "this is meant",
                        is_same_file ? "discontiguous" : "multifile", text_of(name)));
}

/// A directive may have changed what is known of the predicate whose clauses it stands among.
void Loader::refresh_run() {
  Run& run = load().run;
  if (run.predicate.module.empty()) return;
  const std::optional<PredicateFacts> facts = sink_.predicate(run.predicate);
  if (!facts || !facts->has_clauses ||
      (run.definition != nullptr && run.definition->file != load().record)) {
    run = {};
  } else {
    run.facts.is_dynamic = facts->is_dynamic;
  }
}

void Loader::remove_clauses(RemoveClauses removal) {
  sink_.take(removal);
  for (Load& each : loads_) each.run.predicate = {};
  const std::optional<Indicator> worker = worker_of(removal.name);
  if (!worker) return;
  removal.name.indicator = *worker;
  sink_.take(removal);
}

}  // namespace hornc::detail::frontend::loading
