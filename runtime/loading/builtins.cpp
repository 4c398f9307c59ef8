// The built-ins that load files or speak to the loader. Those that may run directives are
// generators, so that any term may move.
#include "runtime/builtins/table.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/database/update.hpp"
#include "runtime/loading/loading.hpp"
#include "runtime/loading/requests.hpp"
#include "runtime/text/nodes.hpp"

namespace hornc::detail {
namespace {

using frontend::Node;

[[gnu::noinline]] void load_arguments(Machine& m, Functor predicate) {
  frontend::Arena arena;
  for_each_requested_file(m, predicate, arena, [&](FileRequest each) {
    CompiledDirective* const directive = sources(m).context.directive;
    if (directive != nullptr && directive->start_file(loading::load_key(each.file))) return true;
    auto& loading = service<Loading>(m);
    return loading.loader().load(each.file, each.module, each.request, loading.current_file(),
                                 std::move(each.bytes)) ||
           each.request.kind == loading::ImportKind::autoload;
  });
}

Next load(Machine& m, Term k, Functor predicate) {
  save(m, k);
  load_arguments(m, predicate);
  restore(m, k);
  return proceed(m, k);
}

/// Gives the loader a term as if it stood in the text. It may move any term.
[[gnu::noinline]] void add_to_text(Machine& m, Term term, Term module) {
  frontend::Arena arena;
  std::vector<Term> variables;
  const Node* const node = node_from_term(m, term, arena, variables);
  service<Loading>(m).loader().add(
      {node, arena.copy(text_of(m, module)), static_cast<std::uint32_t>(variables.size()), {}});
}

Next add_and_proceed(Machine& m, Term k, Term term, Term module) {
  save(m, k);
  add_to_text(m, term, module);
  restore(m, k);
  return proceed(m, k);
}

/// Takes the goal as a directive, with the first argument's qualifier as its module.
Next declare(Machine& m, Term k, Functor predicate) {
  Term module = "user"_atom;
  if (predicate != "import"_atom / 1) {
    m.arguments[0] = must_be_bound(m, strip_module(m.arguments[0], module));
  } else {
    module = sources(m).context.module;
    must_be_indicator(m, m.arguments[0], module);
  }
  const Term goal = make_compound(m, name_of(predicate), {m.arguments, arity_of(predicate)});
  return add_and_proceed(m, k, structure(m, ":-"_atom, goal), module);
}

Next initialize(Machine& m, Term k, Term when) {
  Term module = "user"_atom;
  const Term goal = must_be_callable(m, strip_module(m.arguments[0], module));
  when = must_be_atom(m, when);
  if (when == "restore"_atom || when == "restore_state"_atom || when == "prepare_state"_atom)
    return proceed(m, k);
  if (when != "now"_atom && when != "after_load"_atom && when != "program"_atom &&
      when != "main"_atom) {
    domain_error(m, "initialization_type"_atom, when);
  }
  Sources& table = sources(m);
  const bool waits =
      when == "main"_atom || (when != "now"_atom && table.context.source != Term::none);
  if (table.context.directive != nullptr && waits) {
    Record stored(m, structure(m, ":"_atom, module, goal));
    if (when == "main"_atom) {
      table.main_goal = std::move(stored);
    } else {
      table.deferred.push_back({table.context.file, table.context.line, std::move(stored)});
    }
    return proceed(m, k);
  }
  m.arguments[1] = when;
  return declare(m, k, "initialization"_atom / 2);
}

}  // namespace

namespace builtin {

/// Loads a file or a list of files, and replaces what an earlier load of them defined.
Next consult(Machine& m, Term k) { return load(m, k, "consult"_atom / 1); }

/// A list of files as a goal consults them.
Next consult_list(Machine& m, Term k) { return load(m, k, "."_atom / 2); }

/// Loads files that have not been loaded yet, and imports what they export.
Next ensure_loaded(Machine& m, Term k) { return load(m, k, "ensure_loaded"_atom / 1); }

/// As ensure_loaded/1.
Next use_module(Machine& m, Term k) { return load(m, k, "use_module"_atom / 1); }

/// Imports a list of predicates and operators, or all `except(List)`. `p/1 as q` renames.
Next use_module_listed(Machine& m, Term k) { return load(m, k, "use_module"_atom / 2); }

/// As use_module/1, and exports the imports in turn.
Next reexport(Machine& m, Term k) { return load(m, k, "reexport"_atom / 1); }

/// As use_module/2, and exports the imports in turn.
Next reexport_listed(Machine& m, Term k) { return load(m, k, "reexport"_atom / 2); }

/// As use_module/1, but a missing library is no error.
Next autoload(Machine& m, Term k) { return load(m, k, "autoload"_atom / 1); }

/// As use_module/2, but a missing library is no error.
Next autoload_listed(Machine& m, Term k) { return load(m, k, "autoload"_atom / 2); }

/// As consult/1.
Next load_files(Machine& m, Term k) { return load(m, k, "load_files"_atom / 1); }

/// Loads files under [options](modules.md#loading-files).
Next load_files_with(Machine& m, Term k) { return load(m, k, "load_files"_atom / 2); }

/// Runs a goal once the file that is being loaded has been loaded.
Next initialization(Machine& m, Term k) { return initialize(m, k, "after_load"_atom); }

/// Runs a goal `now`, `after_load`, or as the `main` goal of the program.
Next initialization_at(Machine& m, Term k) { return initialize(m, k, m.arguments[1]); }

/// Imports `Module:Name/Arity` into the module that is being loaded, or else into `user`.
Next import_predicates(Machine& m, Term k) { return declare(m, k, "import"_atom / 1); }

/// Declares predicates, before their clauses, whose context is the module of their caller.
Next module_transparent(Machine& m, Term k) { return declare(m, k, "module_transparent"_atom / 1); }

/// Makes the rest of the file that is being loaded belong to a module.
Next set_source_module(Machine& m, Term k) {
  const Term goal = structure(m, "$set_source_module"_atom, must_be_atom(m, m.arguments[0]));
  if (sources(m).context.directive != nullptr) return proceed(m, k);
  return add_and_proceed(m, k, structure(m, ":-"_atom, goal), "user"_atom);
}

/// Adds a list of clauses to the file that is being loaded, as an expansion may need to.
Next compile_aux_clauses(Machine& m, Term k) {
  const LoadContext& context = sources(m).context;
  const Term clauses = must_be_bound(m, m.arguments[0]);
  if (context.directive != nullptr) return proceed(m, k);
  return add_and_proceed(m, k, clauses, context.module);
}

/// Switches the warnings `singleton` and `discontiguous` on with `+` and off with `-`. With `?` it
/// tests whether one is on.
bool style_check(Machine& m, Term styles) {
  styles = must_be_bound(m, styles);
  loading::Style& style = service<Loading>(m).loader().style();
  for (const Term item : is_cons(styles) ? list_items(m, styles) : std::vector{styles}) {
    if (!is_structure(item) || arity_of(item) != 1) continue;
    bool* const value = style.find(text_of(m, must_be_atom(m, argument(item, 1))));
    if (name_of(item) == "?"_atom && (value == nullptr || !*value)) return false;
    if (name_of(item) != "?"_atom && value != nullptr) *value = name_of(item) == "+"_atom;
  }
  return true;
}

/// Whether consult/1 would find the file.
bool exists_source(Machine& m, Term file) {
  frontend::Arena arena;
  std::vector<Term> variables;
  const Node* const node = node_from_term(m, must_be_bound(m, file), arena, variables);
  const KeepTermsInPlace pinned(m);
  auto& loading = service<Loading>(m);
  return loading.loader().exists(node, loading.current_file());
}

}  // namespace builtin

std::span<const Builtin> loader_builtins() {
  constexpr unsigned steers = effects | calls_goals | steers_loading | reads_sources;
  constexpr unsigned loads = steers | loads_files | makes_atoms | reads_terms;
  static const Builtin rows[] = {
      HORNC_BUILTIN("consult", consult, ":any", control, loads),
      HORNC_BUILTIN(".", consult_list, ":any, +any", control, loads),
      HORNC_BUILTIN("ensure_loaded", ensure_loaded, ":any", control, loads),
      HORNC_BUILTIN("use_module", use_module, ":any", control, loads),
      HORNC_BUILTIN("use_module", use_module_listed, ":any, +any", control, loads),
      HORNC_BUILTIN("reexport", reexport, ":any", control, loads),
      HORNC_BUILTIN("reexport", reexport_listed, ":any, +any", control, loads),
      HORNC_BUILTIN("autoload", autoload, ":any", control, loads),
      HORNC_BUILTIN("autoload", autoload_listed, ":any, +any", control, loads),
      HORNC_BUILTIN("load_files", load_files, ":any", control, loads),
      HORNC_BUILTIN("load_files", load_files_with, ":any, +any", control, loads),
      HORNC_BUILTIN("initialization", initialization, ":any", control, steers),
      HORNC_BUILTIN("initialization", initialization_at, ":any, +atom", control, steers),
      HORNC_BUILTIN("import", import_predicates, "+any", control, steers),
      HORNC_BUILTIN("module_transparent", module_transparent, ":any", control, steers),
      HORNC_BUILTIN("$set_source_module", set_source_module, "+atom", control, steers),
      HORNC_BUILTIN("compile_aux_clauses", compile_aux_clauses, "+any", control, steers),
      HORNC_BUILTIN("style_check", style_check, "+any", semidet, effects | steers_loading),
      HORNC_BUILTIN("exists_source", exists_source, "+any", semidet,
                    effects | calls_goals | reads_sources),
  };
  return rows;
}

}  // namespace hornc::detail
