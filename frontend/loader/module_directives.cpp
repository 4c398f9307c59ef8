// Declaring modules, and importing from them.
//
// A module's exports are known from its header on, so two modules may import each other.
#include <fmt/format.h>

#include <algorithm>

#include "frontend/loader/loader.hpp"
#include "frontend/reader/printer.hpp"

namespace hornc::detail::frontend::loading {
namespace {

/// Modules that import a name from each other define it nowhere.
constexpr std::size_t longest_import_chain = 256;

/// Does `op(Priority, Type, Name)`, whose arguments may be variables, describe the operator?
bool describes(const Node* pattern, const NamedOperator& definition) {
  if (!pattern->is("op", 3)) return false;
  const Node* priority = pattern->argument(0);
  const auto fits = [](const Node* term, std::string_view name) {
    return term->is_variable() || term->is(name);
  };
  return (priority->is_variable() ||
          (priority->is_integer() && priority->integer() == definition.priority)) &&
         fits(pattern->argument(1), name_of(definition.type)) &&
         fits(pattern->argument(2), definition.name);
}

bool is_renaming(const Node* item) { return item->is("as", 2) && item->argument(1)->is_atom(); }

}  // namespace

void Loader::module(const Goal& directive) {
  Load& current = load();
  const Node* written = directive.term->argument(0);
  if (!written->is_atom()) {
    diagnostics_.error(written->position(),
                       fmt::format("the name of a module is an atom, but not {}", quote(written)));
    return;
  }
  if (current.declares_module || current.has_clauses || current.record == nullptr) {
    diagnostics_.error(directive.position, "module/2 must be the first term of its file");
    return;
  }
  std::string_view name = current.forced_name.empty() ? written->name() : current.forced_name;
  if (name == "user") return;

  const ModuleFacts known = sink_.module(name);
  const bool is_taken =
      !known.is_library && !known.file.empty() && known.file != current.record->file.identity;
  if (is_taken && !current.is_library()) {
    Diagnostic& error =
        diagnostics_.error(written->position(),
                           fmt::format("another file also declares the module {}", quote(written)));
    if (known.position.is_known()) error.note(known.position, "it is first declared here");
    current.is_abandoned = true;
    return;
  }
  name = is_taken ? keep(library_alias(name)) : keep(name);
  if (current.is_library()) {
    notation_.isolate(name);
  } else {
    notation_.rename_isolated(name, library_alias(name));
    set_quotes(SyntaxFlags::initial(notation_.dialect()));
  }
  current.module = name;
  current.declares_module = true;
  notation_.set_source_module(name);
  sink_.take(DeclareModule{name, &current.record->file, directive.position});

  const ListParts parts = split_list(directive.term->argument(1));
  if (!parts.tail->is_nil())
    diagnostics_.error(directive.term->argument(1)->position(), "the exports must be a list");
  add_exports(name, parts.elements);
}

/// The rest of the file belongs to another module, until the next such directive.
void Loader::set_source_module(const Goal& directive) {
  const Node* name = directive.term->argument(0);
  if (!name->is_atom()) {
    diagnostics_.error(name->position(),
                       fmt::format("the name of a module is an atom, but not {}", quote(name)));
  } else if (is_loading()) {
    load().module = keep(name->name());
    notation_.set_source_module(load().module);
  }
}

void Loader::export_items(const Goal& directive) {
  for (const Specification& item : specifications(directive))
    add_exports(item.module, Nodes(&item.term, 1));
}

void Loader::add_exports(std::string_view module, Nodes items) {
  for (const Node* item : items) {
    if (item->is("op", 3)) {
      for (const NamedOperator& definition : operators_in(item, module))
        define_operator(module, definition, true);
    } else if (item->is(":", 2) && item->argument(0)->is_atom()) {
      const std::optional<Indicator> foreign = expect_indicator(item->argument(1));
      if (!foreign) continue;
      const PredicateName local{module, *foreign};
      if (item->argument(0)->name() != module)
        sink_.take(AddImport{local, {item->argument(0)->name(), *foreign}, item->position()});
      sink_.take(AddExport{local, item->position()});
    } else if (const std::optional<Indicator> indicator = expect_indicator(item)) {
      sink_.take(AddExport{{module, *indicator}, item->position()});
    }
  }
}

/// With anything but indicators it is a goal, since programs have predicates of this name.
void Loader::import_items(const Goal& directive) {
  const std::vector<Specification> items = specifications(directive);
  const auto is_indicator = [](const Specification& item) {
    return indicator_of(item.term).has_value();
  };
  if (!std::ranges::all_of(items, is_indicator)) return run_goal(directive);
  for (const Specification& item : items) {
    const std::optional<Indicator> indicator = indicator_of(item.term);
    if (item.module == directive.module) continue;
    import_predicate(
        {{directive.module, *indicator}, {item.module, *indicator}, item.term->position()},
        ImportKind::use);
  }
}

void Loader::import(std::string_view into, std::string_view from, const Request& request,
                    Position position) {
  if (from == into) return;
  if (request.imports == nullptr || request.imports->is("except", 1)) {
    import_all(into, from, request, position);
  } else {
    import_listed(into, from, request);
  }
}

void Loader::import_all(std::string_view into, std::string_view from, const Request& request,
                        Position position) {
  const std::vector<const Node*> excepted = request.imports == nullptr
                                                ? std::vector<const Node*>()
                                                : split_list(request.imports->argument(0)).elements;
  std::map<Indicator, const Node*> new_names;
  for (const Node* item : excepted) {
    if (item->is("op", 3)) continue;
    if (const auto indicator = expect_indicator(is_renaming(item) ? item->argument(0) : item)) {
      new_names[*indicator] = is_renaming(item) ? item->argument(1) : nullptr;
    }
  }
  for (const Indicator exported : sink_.exports(from)) {
    Indicator local = exported;
    if (const auto changed = new_names.find(local); changed != new_names.end()) {
      if (changed->second == nullptr) continue;
      local.name = changed->second->name();
    }
    import_predicate({{into, local}, {from, exported}, position}, request.kind);
  }
  for (const NamedOperator& definition : notation_.exports_of(from)) {
    const auto is_excepted = [&](const Node* item) { return describes(item, definition); };
    if (std::ranges::none_of(excepted, is_excepted))
      define_operator(into, definition, request.kind == ImportKind::reexport);
  }
}

void Loader::import_listed(std::string_view into, std::string_view from, const Request& request) {
  const ListParts parts = split_list(request.imports);
  if (!parts.tail->is_nil())
    diagnostics_.error(request.imports->position(), "the imports must be a list, or except(List)");
  const std::vector<Indicator> exports = sink_.exports(from);
  for (const Node* item : parts.elements) {
    if (item->is("op", 3)) {
      for (const NamedOperator& definition : notation_.exports_of(from)) {
        if (describes(item, definition))
          define_operator(into, definition, request.kind == ImportKind::reexport);
      }
      continue;
    }
    const std::optional<Indicator> indicator =
        expect_indicator(is_renaming(item) ? item->argument(0) : item);
    if (!indicator) continue;

    std::string_view exporter = from;
    const bool is_exported = std::ranges::count(exports, *indicator) != 0;
    if (!is_exported && sink_.module(from).is_library && is_predefined(*indicator)) {
      // Systems differ in which library has what.
      const LibraryFile* elsewhere = library_.autoload(indicator->name, indicator->arity);
      if (elsewhere == nullptr) continue;
      exporter = load_library(*elsewhere);
    } else if (!is_exported && request.kind != ImportKind::autoload) {
      diagnostics_.warning(item->position(),
                           fmt::format("module {} does not export {}", from,
                                       indicator_to_text(indicator->name, indicator->arity)));
    }
    const Indicator local{is_renaming(item) ? item->argument(1)->name() : indicator->name,
                          indicator->arity};
    import_predicate({{into, local}, {exporter, *indicator}, item->position()}, request.kind);
  }
}

/// Of two imports under one name, the program's own wins over the library's, and else the first.
void Loader::import_predicate(const AddImport& import, ImportKind kind) {
  if (kind == ImportKind::reexport) sink_.take(AddExport{import.local, import.position});
  note_name(import.local);
  const std::optional<ImportFacts> first = sink_.import(import.local);
  if (first && sink_.module(import.original.module).is_library) return;
  if (!first || sink_.module(first->original.module).is_library) return sink_.take(import);

  const std::optional<PredicateName> kept = definition_of(first->original);
  const std::optional<PredicateName> other = definition_of(import.original);
  if (!kept || !other || kept == other) return;
  const auto [name, arity] = import.local.indicator;
  Diagnostic& warning = diagnostics_.warning(
      import.position,
      fmt::format("{} of module {} is not imported, because that of module {} already is",
                  indicator_to_text(name, arity), import.original.module, first->original.module));
  warning.note(first->position,
               fmt::format("{}`except` or `as` in an import list settles the clash",
                           first->position.is_known() ? "it is imported here; " : ""));
}

/// The module's own predicate, or the one at the end of its chain of imports.
std::optional<PredicateName> Loader::definition_of(PredicateName name) {
  for (std::size_t hops = 0; hops < longest_import_chain; ++hops) {
    if (sink_.predicate(name)) return name;
    const std::optional<ImportFacts> import = sink_.import(name);
    if (!import) break;
    name = import->original;
  }
  return std::nullopt;
}

bool Loader::is_predefined(Indicator indicator) {
  return sink_.is_builtin(indicator) ||
         library_.autoload(indicator.name, indicator.arity) != nullptr;
}

}  // namespace hornc::detail::frontend::loading
