// What each event does to a `Program`.
#include <algorithm>
#include <utility>

#include "frontend/program/annotations.hpp"
#include "frontend/program/builder.hpp"
#include "frontend/reader/translate.hpp"

namespace hornc::detail::frontend {

using loading::Property;

void Builder::store(const loading::BeginFile& event) {
  open_files_.push_back({event.file, {}});
  const bool is_new = modules_by_file_.emplace(event.file->identity, nullptr).second;
  if (is_new && !in_library()) program_.source_files.push_back({event.file});
}

void Builder::store(const loading::EndFile& event) {
  for (const DocComment& comment : open_files_.back().documentation)
    attach_documentation(program_, module_named(event.module), comment);
  if (in_library()) close_matching_rules(true);
  open_files_.pop_back();
}

void Builder::store(const loading::Comments& event) {
  std::ranges::copy(read_documentation(event.comments, program_.arena),
                    std::back_inserter(open_files_.back().documentation));
}

void Builder::store(const loading::DeclareModule& event) {
  Module* const known = program_.find_module(event.name);
  if (known != nullptr && known->is_library)
    program_.name_module(*known, library_alias(event.name));
  Module& module = module_named(event.name);
  module.file = event.file;
  module.position = event.position;
  module.is_library = in_library();
  module.operators = notation_->operators_of(event.name);
  modules_by_file_[event.file->identity] = &module;
  const auto source = std::ranges::find(program_.source_files, event.file, &SourceFile::file);
  if (source != program_.source_files.end()) source->module = &module;
}

void Builder::store(const loading::AddExport& event) {
  Module& module = module_named(event.name.module);
  if (!module.is_exporting(event.name.indicator))
    module.exports.push_back({event.name.indicator, event.position});
  if (Predicate* const predicate = find(event.name)) predicate->is_exported = true;
}

void Builder::store(const loading::AddImport& event) {
  module_named(event.local.module).imports[event.local.indicator] = {
      &module_named(event.original.module), event.original.indicator.name, event.position};
}

void Builder::store(const loading::MissLibrary& event) {
  program_.missing_libraries.push_back(
      {&module_named(event.module), event.library, event.imports, event.is_on_demand});
}

void Builder::store(const loading::DefineOperator& event) {
  if (!in_library()) program_.steps.emplace_back(event);
}

void Builder::store(const loading::SetQuotes& event) {
  if (in_library()) return;
  if (!event.module.empty()) module_named(event.module).double_quotes = event.double_quotes;
  program_.steps.emplace_back(event);
}

void Builder::store(const loading::Annotate& event) {
  annotate(program_, module_named(event.directive.module), event.directive.term,
           event.file == nullptr ? "" : event.file->directory());
}

void Builder::store(const loading::Declare& event) {
  const auto [name, arity] = event.name.indicator;
  Predicate& predicate =
      program_.declare(module_named(event.name.module), name, arity, event.position);
  if ((event.property == Property::dynamic && predicate.table != nullptr) ||
      (event.property == Property::table && predicate.is_dynamic)) {
    const Node* const table = predicate.is_dynamic ? event.detail : predicate.table;
    if (table->is_compound() && !table->is("/", 2) && !table->is("//", 2)) {
      program_.diagnostics().error(event.position,
                                   "a table with modes cannot be that of a dynamic predicate");
      return;
    }
    // Its clauses are interpreted, so the interpreter declares its table too.
    predicate.table = nullptr;
    make_dynamic(predicate);
    const NodeBuilder build(program_.arena, event.position);
    const Node* goal =
        build.compound("table", {build.compound(":", {build.atom(predicate.module->name), table})});
    steps().emplace_back(Effect{{goal, &program_.user(), 0, event.position, {}, {}}});
    return;
  }
  switch (event.property) {
    case Property::dynamic: return make_dynamic(predicate);
    case Property::discontiguous: predicate.is_discontiguous = true; return;
    case Property::hook: predicate.is_hook = true; [[fallthrough]];
    case Property::multifile: predicate.is_multifile = true; return;
    case Property::public_clauses: predicate.is_public = true; return;
    case Property::det: predicate.is_det = true; return;
    case Property::transparent: predicate.is_transparent = true; return;
    case Property::meta_predicate: predicate.meta_predicate = event.detail; return;
    case Property::table: predicate.table = event.detail; return;
  }
}

void Builder::make_dynamic(Predicate& predicate) {
  if (std::exchange(predicate.is_dynamic, true) || predicate.clauses.empty()) return;
  steps().emplace_back(DynamicClauses{&predicate, 0, predicate.clauses.size()});
}

void Builder::store(const loading::AddClause& event) {
  const Node* const head = event.head;
  if (last_predicate_ == nullptr || last_predicate_->module->name != event.module ||
      !head->is(last_predicate_->name, last_predicate_->arity)) {
    last_predicate_ = &program_.declare(module_named(event.module), head->name(), head->arity());
  }
  Predicate& predicate = *last_predicate_;
  if (predicate.clauses.empty()) {
    predicate.position = event.body.position;
    if (!open_files_.empty()) predicate.file = open_files_.back().file;
    // A predicate that a directive has asserted stays dynamic when the text adds to it.
    const Indicator indicator{predicate.name, predicate.arity};
    if (!in_library() && (asserted_.contains(indicator) ||
                          (rehearsal_ && rehearsal_->is_dynamic({event.module, indicator})))) {
      make_dynamic(predicate);
    }
  }
  if (event.is_matching_rule && !std::exchange(predicate.has_matching_rules, true))
    open_matching_rules_.push_back(&predicate);

  Module* const module =
      event.body.module == event.module ? predicate.module : &module_named(event.body.module);
  predicate.clauses.push_back({head, event.body.term, module, event.source, event.body.position,
                               event.body.variable_count, event.is_expanded});
  if (!predicate.is_dynamic) return;
  const std::size_t index = predicate.clauses.size() - 1;
  auto* run = steps().empty() ? nullptr : std::get_if<DynamicClauses>(&steps().back());
  if (run != nullptr && run->predicate == &predicate && run->first + run->count == index) {
    ++run->count;
  } else {
    steps().emplace_back(DynamicClauses{&predicate, index, 1});
  }
}

void Builder::store(const loading::RemoveClauses& event) {
  Predicate* const predicate = find(event.name);
  if (predicate == nullptr) return;
  if (predicate->is_dynamic) return retract_at_start(*predicate, event.texts);
  std::erase_if(predicate->clauses, [&](const Clause& clause) {
    return event.texts.empty() || std::ranges::count(event.texts, clause.position.file) != 0;
  });
  if (!predicate->clauses.empty()) return;
  predicate->has_matching_rules = false;
  std::erase(open_matching_rules_, predicate);
  if (!event.with_declarations) return;
  predicate->is_discontiguous = predicate->is_transparent = false;
  predicate->table = nullptr;
  predicate->modes.clear();
  predicate->documentation.clear();
}

/// The clauses of a dynamic predicate come and go while the program starts.
void Builder::retract_at_start(const Predicate& predicate, const std::vector<FileId>& texts) {
  const NodeBuilder build(program_.arena, predicate.position);
  const auto call = [&](std::string_view name, const Node* argument) {
    const Node* goal =
        build.compound(name, {build.compound(":", {build.atom(predicate.module->name), argument})});
    steps().emplace_back(
        Effect{{goal, &program_.user(), count_variables(goal), predicate.position, {}, {}}});
  };
  if (texts.empty()) {
    std::vector<const Node*> parameters;
    for (std::uint32_t index = 0; index < predicate.arity; ++index)
      parameters.push_back(build.variable("_", index));
    return call("retractall", build.compound(predicate.name, parameters));
  }
  for (const Clause& clause : predicate.clauses) {
    if (std::ranges::count(texts, clause.position.file) == 0) continue;
    const bool is_plain = clause.is_fact() || clause.module == predicate.module;
    const Node* body = is_plain
                           ? clause.body
                           : build.compound(":", {build.atom(clause.module->name), clause.body});
    call("retract", build.compound(":-", {clause.head, body}));
  }
}

/// A dynamic predicate gets no last clause, as it would stand before those that are asserted.
void Builder::close_matching_rules(bool of_library) {
  std::erase_if(open_matching_rules_, [&](Predicate* predicate) {
    if (of_library && !predicate->is_library) return false;
    if (predicate->is_dynamic) return true;
    const Node* rule = no_matching_rule_clause(program_.arena, predicate->clauses.back().head);
    predicate->clauses.push_back({rule->argument(0), rule->argument(1), predicate->module, nullptr,
                                  predicate->position,
                                  static_cast<std::uint32_t>(predicate->arity)});
    return true;
  });
}

}  // namespace hornc::detail::frontend
