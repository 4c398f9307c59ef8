// Declaring modules and importing from them. A module's exports are known from its header on, so
// two modules may import each other.
#include <algorithm>

#include "runtime/builtins/table.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/interpreter/library.hpp"
#include "runtime/interpreter/loader.hpp"
#include "runtime/io/syntax.hpp"
#include "runtime/io/writer.hpp"
#include "runtime/text/nodes.hpp"

namespace hornc::detail {

using frontend::Node;

namespace {

/// An item of an import list.
struct ImportItem {
  Functor original;
  Functor local;
};

/// The predicates of an import list, which may also hold operators.
std::vector<ImportItem> import_items(Machine& m, const Node* list) {
  std::vector<ImportItem> items;
  for (const Term item : list_items(m, term_from_node(m, list))) {
    if (has_functor(item, "op"_atom / 3)) continue;
    const bool is_renamed = has_functor(item, "as"_atom / 2);
    const Functor original =
        must_be_indicator(m, is_renamed ? argument(item, 1) : item, nil).functor;
    const Term name = is_renamed ? must_be_atom(m, argument(item, 2)) : name_of(original);
    items.push_back({original, name / arity_of(original)});
  }
  return items;
}

bool is_predefined(std::string_view name, std::size_t arity) {
  return find_builtin(name, arity) != nullptr || library_index().autoload(name, arity) != nullptr;
}

/// A missing library is no fault if its work is done here without it.
bool is_needless(Machine& m, const Node* file, const LoadRequest& request) {
  if (!file->is("library", 1)) return false;
  const std::string name = path_text(file->argument(0)).value_or("");
  if (request.may_be_missing || frontend::is_needless_library(name) || is_predefined(name, 2) ||
      is_predefined(name, 3)) {
    return true;
  }
  return request.imports != nullptr && request.imports->is_cons() &&
         std::ranges::all_of(import_items(m, request.imports), [&](const ImportItem& item) {
           return is_predefined(text_of(m, name_of(item.original)), arity_of(item.original));
         });
}

void define_operator(Machine& m, Term definition) {
  define_operators(m, argument(definition, 1), argument(definition, 2), argument(definition, 3));
}

/// Adds op(Priority, Type, Name) to a module's exports for each name of a definition.
void export_operator(Machine& m, Module& module, Term definition) {
  const Term names = argument_at(definition, 3);
  for (const Term name : is_cons(names) ? list_items(m, names) : std::vector{names}) {
    module.exported_operators.add(
        m, structure(m, "op"_atom, argument(definition, 1), argument(definition, 2), name));
  }
}

}  // namespace

void Loader::declare_module(Load& load, const Node* header) {
  Term name = must_be_atom(m_, term_from_node(m_, header->argument(0)));
  if (load.declared_module != nullptr || load.last_procedure != nullptr) {
    return error("module/2 must be the first term of its file");
  }
  if (name == "user"_atom) return;
  // A program may use the name of a library module, which is then known by another.
  const auto library_name = [&] {
    return intern(m_, "$library_" + std::string(text_of(m_, name)));
  };
  if (Module& known = db_.module(name); load.is_library()) {
    if (is_declared_by_program(known)) name = library_name();
  } else if (known.is_library && !known.is_system && !known.started_by_compiled_code) {
    db_.rename_module(known, library_name());
  }
  Module& module = db_.module(name);
  if (!load.is_library() &&
      (module.is_library || (module.file != Term::none && module.file != load.file))) {
    // The clauses of this file must not end up in the module that is loading it.
    load.module = &db_.module(load.file);
    permission_error(m_, "redefine"_atom, "module"_atom, name);
  }
  module.file = load.file;
  module.text_loaded = true;
  module.is_library = load.is_library();
  module.is_system = load.is_library() && load.sources.front().library->is_system();
  module.exported_operators.clear();
  load.module = load.declared_module = loaded_[load.sources.front().identity] = &module;

  for (const Term item : list_items(m_, term_from_node(m_, header->argument(1)))) {
    if (has_functor(item, "op"_atom / 3)) {
      define_operator(m_, item);
      export_operator(m_, module, item);
    } else {
      db_.add_export(name, must_be_indicator(m_, item, name).functor);
    }
  }
}

void Loader::load_files(const Node* files, Term module, const LoadRequest& request) {
  if (loads_.empty()) first_file_of_group_ = files_.size();
  for (; files->is(":", 2) && files->argument(0)->is_atom(); files = files->argument(1)) {
    module = intern_pinned(m_, files->argument(0)->name());
  }
  const frontend::ListParts parts = frontend::split_list(files);
  if (!parts.tail->is_nil() || (files->is_cons() && path_text(files))) {
    return load_one(files, module, request);
  }
  for (const Node* file : parts.elements) load_one(file, module, request);
}

void Loader::load_one(const Node* file, Term module, const LoadRequest& request) {
  if (file->is_variable()) instantiation_error(m_);
  const std::optional<Source> source = find(file);
  if (!source) {
    if (is_needless(m_, file, request)) return;
    existence_error(m_, "source_sink"_atom, term_from_node(m_, file));
  }
  Module& into = db_.module(module);
  const auto known = loaded_.find(source->identity);
  const bool is_wanted = known == loaded_.end() || (request.reload && source->library == nullptr);
  Module* const from = is_wanted ? load_file(*source, module, std::nullopt) : known->second;
  if (from != nullptr && from != &into) import(into, *from, request);
}

void Loader::import(Module& into, Module& from, const LoadRequest& request) {
  const bool has_exceptions = request.imports != nullptr && request.imports->is("except", 1);
  if (request.imports != nullptr && !has_exceptions) {
    for (const auto& [original, local] : import_items(m_, request.imports)) {
      if (std::ranges::find(from.exports, original) != from.exports.end()) {
        import_predicate(into, local, from, original, request);
      } else if (from.is_library) {
        // Systems differ in which library has what.
        const Procedure* const elsewhere = autoload(m_, original);
        if (elsewhere != nullptr)
          import_predicate(into, local, *elsewhere->module, original, request);
      } else {
        warning("the module does not export " + term_to_text(m_, indicator(m_, original)));
        import_predicate(into, local, from, original, request);
      }
    }
  } else {
    const auto exceptions =
        has_exceptions ? import_items(m_, request.imports->argument(0)) : std::vector<ImportItem>();
    for (const Functor original : from.exports) {
      const auto exception = std::ranges::find(exceptions, original, &ImportItem::original);
      if (exception == exceptions.end()) {
        import_predicate(into, original, from, original, request);
      } else if (exception->local != original) {
        import_predicate(into, exception->local, from, original, request);
      }
    }
  }
  import_operators(into, from, request);
}

/// Of two imports under one name, the program's own wins over the library's, and else the first.
void Loader::import_predicate(Module& into, Functor local, Module& from, Functor original,
                              const LoadRequest& request) {
  if (request.reexport) db_.add_export(into.name, local);
  const Procedure* const first = db_.find_import(into.name, local);
  if (first == nullptr || (first->module->is_library && !from.is_library)) {
    db_.add_import(into.name, local, from.name, original);
  }
}

void Loader::import_operators(Module& into, const Module& from, const LoadRequest& request) {
  const bool is_listed = request.imports != nullptr && !request.imports->is("except", 1);
  std::vector<Term> patterns;
  if (request.imports != nullptr) {
    patterns = list_items(
        m_, term_from_node(m_, is_listed ? request.imports : request.imports->argument(0)));
  }
  for (const Term definition : list_items(m_, from.exported_operators.list(m_))) {
    const auto describes = [&](Term pattern) { return unifiable(m_, pattern, definition); };
    if (std::ranges::any_of(patterns, describes) != is_listed) continue;
    define_operator(m_, definition);
    if (request.reexport) into.exported_operators.add(m_, definition);
  }
}

}  // namespace hornc::detail
