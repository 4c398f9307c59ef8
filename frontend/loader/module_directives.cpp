// The directives that declare modules and bring in other files.
//
// A module's exports are known from its header on, so two modules may import each other.
#include <fmt/format.h>

#include <algorithm>

#include "frontend/loader/loader.hpp"
#include "frontend/reader/printer.hpp"

namespace hornc::detail::frontend {
namespace {

void add_export(Module& module, Indicator indicator, Position position) {
  if (!module.is_exporting(indicator)) module.exports.push_back({indicator, position});
  const auto found = module.predicates.find(indicator);
  if (found != module.predicates.end()) found->second->is_exported = true;
}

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

/// The import list of a loading directive, or null if it imports everything.
const Node* import_list_of(const Node* goal) {
  if (goal->arity() != 2 || goal->is_cons()) return nullptr;
  if (goal->name() != "load_files") return goal->argument(1);
  for (const Node* option : split_list(goal->argument(1)).elements) {
    if (option->is("imports", 1) && !option->argument(0)->is("all")) return option->argument(0);
  }
  return nullptr;
}

std::vector<const Node*> files_of(const Node* goal) {
  const Node* files = goal->is_cons() ? goal : goal->argument(0);
  const ListParts parts = split_list(files);
  return parts.tail->is_nil() && (files->is_nil() || !path_text(files)) ? parts.elements
                                                                        : std::vector{files};
}

}  // namespace

void Loader::module(Load& load, const Goal& directive) {
  const Node* name = directive.term->argument(0);
  if (!name->is_atom()) {
    diagnostics_.error(name->position(),
                       fmt::format("the name of a module is an atom, but not {}", quote(name)));
    return;
  }
  if (load.declared_module != nullptr || load.last_predicate != nullptr) {
    diagnostics_.error(directive.position, "module/2 must be the first term of its file");
    return;
  }
  if (name->is("user")) return;
  Module* module = claim_module(load, name);
  if (module == nullptr) return;

  module->file = load.is_library ? load.file().library->path : load.file().path;
  module->position = directive.position;
  load.module = load.declared_module = module;
  module_files_[load.files.front().first.identity] = module;
  add_exports(load, *module, directive.term->argument(1));
}

/// A program may use the name of a library module. That one is then known as `$library_Name`.
Module* Loader::claim_module(const Load& load, const Node* name) {
  Module* known = program_.find_module(name->name());
  const std::string library_name = fmt::format("$library_{}", name->name());
  if (load.is_library) {
    Module& module = program_.add_module(known == nullptr ? name->name() : library_name);
    module.is_library = true;
    module.operators = library_operators_;
    return &module;
  }
  if (known != nullptr && known->is_library) {
    program_.name_module(*std::exchange(known, nullptr), library_name);
  }
  if (known == nullptr) return &program_.add_module(name->name());
  if (known->file.empty()) return known;
  diagnostics_
      .error(name->position(), fmt::format("another file also declares the module {}", quote(name)))
      .note(known->position, "it is first declared here");
  return nullptr;
}

void Loader::export_items(Load& load, const Goal& directive) {
  const std::vector<const Node*> items = flatten(directive.term->argument(0), ",");
  const bool is_list = items.front()->is_cons();
  add_exports(load, *directive.module,
              is_list ? items.front() : NodeBuilder(program_.arena).list(items));
}

void Loader::add_exports(Load& load, Module& module, const Node* items) {
  const ListParts parts = split_list(items);
  if (!parts.tail->is_nil()) diagnostics_.error(items->position(), "the exports must be a list");
  for (const Node* item : parts.elements) {
    if (item->is("op", 3)) {
      for (const NamedOperator& definition : operators_in(item, module)) {
        import_operator(load, module, definition, ImportKind::reexport, item->position());
      }
    } else if (const std::optional<Indicator> indicator = expect_indicator(item)) {
      add_export(module, *indicator, item->position());
    }
  }
}

void Loader::include(Load& load, const Goal& directive) {
  const Node* spec = directive.term->argument(0);
  const std::optional<FoundFile> file = finder_.find(spec, load.file());
  if (!file) {
    diagnostics_.error(spec->position(), fmt::format("cannot find the file {}", quote(spec)));
    return;
  }
  auto open = std::ranges::find_if(
      load.files, [&](const auto& entry) { return entry.first.identity == file->identity; });
  if (open == load.files.end()) {
    read_file(load, *file, spec->position(), std::nullopt);
    return;
  }
  Diagnostic& error = diagnostics_.error(
      spec->position(), fmt::format("include cycle: {} includes itself", open->first.path));
  while (++open != load.files.end()) {
    error.note(open->second, fmt::format("by way of {}, which is included here", open->first.path));
  }
}

void Loader::load_files(Load& load, const Goal& directive) {
  const Node* goal = directive.term;
  const Node* imports = import_list_of(goal);
  ImportKind kind = ImportKind::use;
  if (goal->name() == "autoload") kind = ImportKind::autoload;
  if (goal->name() == "reexport") kind = ImportKind::reexport;

  for (const Node* qualified : files_of(goal)) {
    Module* into = directive.module;
    const Node* spec = strip_modules(qualified, into);
    const std::optional<FoundFile> file = finder_.find(spec, load.file());
    if (!file) {
      report_missing(spec, imports, kind);
      continue;
    }
    Module* from = load_file(*file, *into, spec->position());
    if (from == nullptr || from == into) continue;
    if (imports == nullptr || imports->is("except", 1)) {
      import_all(load, *into, *from, imports == nullptr ? nullptr : imports->argument(0), kind,
                 spec->position());
    } else {
      import_listed(load, *into, *from, imports, kind);
    }
  }
}

/// A missing library is no fault if what is wanted of it is built in, or is wanted only on demand.
void Loader::report_missing(const Node* spec, const Node* imports, ImportKind kind) {
  if (!spec->is("library", 1)) {
    Diagnostic& error =
        diagnostics_.error(spec->position(), fmt::format("cannot find the file {}", quote(spec)));
    if (spec->arity() == 1)
      error.note("the only file alias is library(Name); -I adds a directory to it");
    return;
  }
  const std::string name = path_text(spec->argument(0)).value_or("");
  bool is_needless = imports != nullptr && imports->is_cons();
  for (const Node* item : is_needless ? split_list(imports).elements : std::vector<const Node*>()) {
    const std::optional<Indicator> indicator = indicator_of(item);
    if (indicator && is_predefined(*indicator)) continue;
    if (indicator) unavailable_[*indicator] = spec;
    is_needless = false;
  }
  // Such as library(dif), which is named after its one predicate.
  const bool is_built_in = is_predefined({name, 2}) || is_predefined({name, 3});
  if (is_needless || is_built_in || kind == ImportKind::autoload || is_needless_library(name))
    return;

  Diagnostic& error = diagnostics_.error(
      spec->position(), fmt::format("{} is not available", to_text(spec, {.max_length = 100})));
  std::vector<std::string_view> names;
  for (const LibraryFile& file : options_.library)
    names.push_back(file.path.substr(0, file.path.rfind('.')));
  const std::optional<std::string_view> likely = closest_spelling(name, names);
  error.note(likely ? fmt::format("did you mean library({})?", *likely)
                    : "it is not in hornc's library, nor in a directory given with -I");
}

void Loader::import_all(Load& load, Module& into, Module& from, const Node* exceptions,
                        ImportKind kind, Position position) {
  const std::vector<const Node*> excepted =
      exceptions == nullptr ? std::vector<const Node*>() : split_list(exceptions).elements;
  std::map<Indicator, const Node*> new_names;
  for (const Node* item : excepted) {
    if (item->is("op", 3)) continue;
    if (const auto indicator = expect_indicator(is_renaming(item) ? item->argument(0) : item)) {
      new_names[*indicator] = is_renaming(item) ? item->argument(1) : nullptr;
    }
  }
  for (const Export& exported : from.exports) {
    Indicator local = exported.indicator;
    if (const auto changed = new_names.find(local); changed != new_names.end()) {
      if (changed->second == nullptr) continue;
      local.name = changed->second->name();
    }
    import_predicate(into, local, {&from, exported.indicator.name, position}, kind);
  }
  for (const NamedOperator& definition : from.exported_operators) {
    const auto is_excepted = [&](const Node* item) { return describes(item, definition); };
    if (std::ranges::none_of(excepted, is_excepted))
      import_operator(load, into, definition, kind, position);
  }
}

void Loader::import_listed(Load& load, Module& into, Module& from, const Node* items,
                           ImportKind kind) {
  const ListParts parts = split_list(items);
  if (!parts.tail->is_nil())
    diagnostics_.error(items->position(), "the imports must be a list, or except(List)");
  for (const Node* item : parts.elements) {
    if (item->is("op", 3)) {
      for (const NamedOperator& definition : from.exported_operators) {
        if (describes(item, definition))
          import_operator(load, into, definition, kind, item->position());
      }
      continue;
    }
    const std::optional<Indicator> indicator =
        expect_indicator(is_renaming(item) ? item->argument(0) : item);
    if (!indicator) continue;

    Module* exporter = &from;
    if (from.is_library && !from.is_exporting(*indicator) && is_predefined(*indicator)) {
      // Systems differ in which library has what.
      const Predicate* elsewhere = resolve(from, *indicator).predicate;
      if (elsewhere == nullptr) continue;
      exporter = elsewhere->module;
    } else if (!from.is_exporting(*indicator) && kind != ImportKind::autoload) {
      diagnostics_.warning(item->position(),
                           fmt::format("module {} does not export {}", from.name,
                                       indicator_to_text(indicator->name, indicator->arity)));
    }
    const Indicator local{is_renaming(item) ? item->argument(1)->name() : indicator->name,
                          indicator->arity};
    import_predicate(into, local, {exporter, indicator->name, item->position()}, kind);
  }
}

/// Of two imports under one name, the program's own wins over the library's, and else the first.
void Loader::import_predicate(Module& into, Indicator local, Import import, ImportKind kind) {
  if (kind == ImportKind::reexport) add_export(into, local, import.position);
  const auto [entry, is_new] = into.imports.emplace(local, import);
  const Import& first = entry->second;
  if (is_new || import.from->is_library) return;
  if (first.from->is_library) {
    entry->second = import;
    return;
  }
  const Predicate* kept = visible_in(*first.from, {first.name, local.arity});
  const Predicate* other = visible_in(*import.from, {import.name, local.arity});
  if (kept != nullptr && other != nullptr && kept != other) {
    diagnostics_
        .warning(
            import.position,
            fmt::format("{} of module {} is not imported, because that of module {} already is",
                        indicator_to_text(local.name, local.arity), import.from->name,
                        first.from->name))
        .note(first.position,
              "it is imported here; `except` or `as` in an import list settles the clash");
  }
}

void Loader::import_operator(Load& load, Module& into, const NamedOperator& definition,
                             ImportKind kind, Position position) {
  if (kind == ImportKind::reexport) into.exported_operators.push_back(definition);
  define_operator(load, into, definition, position);
}

/// The predicates of a C++ header are not known yet, so a module that has one is not checked.
void Loader::check_exports() {
  for (const Module& module : program_.modules) {
    if (module.is_library || diagnostics_.has_errors() ||
        std::ranges::count(program_.cpp_headers, &module, &CppHeaderRequest::module) != 0)
      continue;
    for (const auto& [indicator, position] : module.exports) {
      if (visible_in(module, indicator) != nullptr || module.imports.contains(indicator) ||
          is_predefined(indicator))
        continue;
      diagnostics_.warning(position,
                           fmt::format("{} is exported but not defined",
                                       indicator_to_text(indicator.name, indicator.arity)));
    }
  }
}

}  // namespace hornc::detail::frontend
