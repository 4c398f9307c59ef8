// The built-ins that load files. They are generators, so that directives may move any term.
#include "runtime/builtins/table.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/interpreter/loader.hpp"
#include "runtime/text/nodes.hpp"

namespace hornc::detail {
namespace {

using frontend::Node;

/// Loads the files in the first argument. `imports` is `Term::none` for all.
[[gnu::noinline]] void load_first_argument(Machine& m, LoadRequest request, Term imports) {
  frontend::Arena arena;
  std::vector<Term> variables;
  if (imports != Term::none) {
    request.imports = node_from_term(m, must_be_bound(m, imports), arena, variables);
  }
  service<Loader>(m).load_files(node_from_term(m, m.arguments[0], arena, variables), "user"_atom,
                                request);
}

Next load(Machine& m, Term k, LoadRequest request, Term imports = Term::none) {
  save(m, k);
  load_first_argument(m, request, imports);
  restore(m, k);
  return proceed(m, k);
}

Next initialize(Machine& m, Term k, Term when) {
  save(m, k);
  service<Loader>(m).add_initialization(m.arguments[0], "user"_atom, when);
  restore(m, k);
  return proceed(m, k);
}

/// The argument of the first option of this name, or `Term::none`.
Term option_value(Machine& m, Term options, Term name) {
  for (const Term option : list_items(m, options)) {
    if (has_functor(must_be_bound(m, option), name / 1)) return argument_at(option, 1);
  }
  return Term::none;
}

}  // namespace

namespace builtin {

/// Loads a file or a list of files, and replaces what an earlier load of them defined.
Next consult(Machine& m, Term k) { return load(m, k, {.reload = true}); }

/// A list of files as a goal consults them.
Next consult_list(Machine& m, Term k) {
  Term module = "user"_atom;
  const Term files = cons(m, strip_module(m.arguments[0], module), m.arguments[1]);
  m.arguments[0] = structure(m, ":"_atom, module, files);
  return consult(m, k);
}

/// Loads files that have not been loaded yet, and imports what they export.
Next ensure_loaded(Machine& m, Term k) { return load(m, k, {}); }

/// As ensure_loaded/1.
Next use_module(Machine& m, Term k) { return load(m, k, {}); }

/// Imports a list of predicates and operators, or all `except(List)`. `p/1 as q` renames.
Next use_module_listed(Machine& m, Term k) { return load(m, k, {}, m.arguments[1]); }

/// As use_module/1, and exports the imports in turn.
Next reexport(Machine& m, Term k) { return load(m, k, {.reexport = true}); }

/// As use_module/2, and exports the imports in turn.
Next reexport_listed(Machine& m, Term k) { return load(m, k, {.reexport = true}, m.arguments[1]); }

/// As use_module/1, but a missing library is no error.
Next autoload(Machine& m, Term k) { return load(m, k, {.may_be_missing = true}); }

/// As use_module/2, but a missing library is no error.
Next autoload_listed(Machine& m, Term k) {
  return load(m, k, {.may_be_missing = true}, m.arguments[1]);
}

/// As consult/1.
Next load_files(Machine& m, Term k) { return consult(m, k); }

/// Loads files under the options `if(true | changed | not_loaded)`, `imports(List)` and
/// `reexport(Bool)`. Other options are ignored.
Next load_files_with(Machine& m, Term k) {
  const Term options = m.arguments[1];
  const Term imports = option_value(m, options, "imports"_atom);
  return load(m, k,
              {.reload = option_value(m, options, "if"_atom) != "not_loaded"_atom,
               .reexport = option_value(m, options, "reexport"_atom) == "true"_atom},
              imports == "all"_atom ? Term::none : imports);
}

/// Runs a goal once the file that is being loaded has been loaded.
Next initialization(Machine& m, Term k) { return initialize(m, k, "after_load"_atom); }

/// Runs a goal `now`, `after_load`, or as the `main` goal of the program.
Next initialization_at(Machine& m, Term k) { return initialize(m, k, m.arguments[1]); }

/// Switches the warnings `singleton` and `discontiguous` on with `+` and off with `-`.
bool style_check(Machine& m, Term styles) {
  styles = must_be_bound(m, styles);
  Load* const load = service<Loader>(m).current();
  for (const Term style : is_cons(styles) ? list_items(m, styles) : std::vector{styles}) {
    const bool is_on = has_functor(style, "+"_atom / 1);
    if (load == nullptr || (!is_on && !has_functor(style, "-"_atom / 1))) continue;
    if (argument_at(style, 1) == "singleton"_atom) load->checks_singletons = is_on;
    if (argument_at(style, 1) == "discontiguous"_atom) load->checks_discontiguous = is_on;
  }
  return true;
}

/// Whether consult/1 would find the file.
bool exists_source(Machine& m, Term file) {
  frontend::Arena arena;
  std::vector<Term> variables;
  const Node* const node = node_from_term(m, must_be_bound(m, file), arena, variables);
  return service<Loader>(m).find(node).has_value();
}

/// The `Key-Value` pairs of prolog_load_context/2.
bool load_context(Machine& m, Term pairs) {
  ListBuilder list(m);
  const auto add = [&](Term key, Term value) { list.add(structure(m, "-"_atom, key, value)); };
  if (const Load* const load = service<Loader>(m).current()) {
    const std::string& file = load->sources.back().identity;
    add("module"_atom, load->module->name);
    add("source"_atom, load->file);
    add("file"_atom, intern(m, file));
    add("directory"_atom, intern(m, file.substr(0, file.rfind('/'))));
    add("line"_atom, small(load->position.line));
    add("dialect"_atom, m.state->options.swi_dialect ? "swi"_atom : "iso"_atom);
  }
  return unify(m, pairs, list.finish());
}

/// The files that have been consulted.
bool source_files(Machine& m, Term files) {
  return unify(m, files, make_list(m, service<Loader>(m).files()));
}

}  // namespace builtin

std::span<const Builtin> loader_builtins() {
  constexpr unsigned loads = effects | calls_goals | makes_atoms | reads_terms;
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
      HORNC_BUILTIN("initialization", initialization, ":any", control, effects | calls_goals),
      HORNC_BUILTIN("initialization", initialization_at, ":any, +atom", control,
                    effects | calls_goals),
      HORNC_BUILTIN("style_check", style_check, "+any", det, effects),
      HORNC_BUILTIN("exists_source", exists_source, "+any", semidet, effects),
      HORNC_BUILTIN("$load_context", load_context, "-list(compound)", det, effects | makes_atoms),
      HORNC_BUILTIN("$source_files", source_files, "-list(atom)", det, effects | makes_atoms),
  };
  return rows;
}

}  // namespace hornc::detail
