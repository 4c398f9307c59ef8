#include "runtime/system/sources.hpp"

#include <utility>

#include "runtime/builtins/table.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/io/syntax.hpp"
#include "runtime/text/nodes.hpp"

namespace hornc::detail {

void Sources::mark_atoms(AtomTable& atoms) {
  for (const Deferred& each : deferred) each.goal.mark_atoms(atoms);
  main_goal.mark_atoms(atoms);
}

Sources::File& Sources::add(Term identity, bool is_library) {
  const auto [entry, is_new] = files_.try_emplace(identity);
  if (is_new) pin_atom(m_, identity);
  if (is_new && !is_library) listed_.push_back(identity);
  return entry->second;
}

const Sources::File* Sources::find(Term identity) const {
  const auto found = files_.find(identity);
  return found == files_.end() ? nullptr : &found->second;
}

InContext::InContext(Machine& m, const LoadContext& context)
    : sources_(sources(m)),
      outer_(std::exchange(sources_.context, context)),
      source_module_(syntax(m).notation(), text_of(m, context.module)) {}

namespace builtin {

/// The `Key-Value` pairs of prolog_load_context/2. Those of the term are made only if `Key` asks.
bool load_context(Machine& m, Term key, Term pairs) {
  ListBuilder list(m);
  const auto add = [&](Term name, Term value) { list.add(structure(m, "-"_atom, name, value)); };
  const LoadContext& context = sources(m).context;
  add("module"_atom, context.module);
  if (context.source == Term::none) return unify(m, pairs, list.finish());

  const std::string_view file = text_of(m, context.file);
  const std::size_t slash = file.rfind('/');
  add("source"_atom, context.source);
  add("file"_atom, context.file);
  add("directory"_atom, slash == std::string_view::npos
                            ? "."_atom
                            : intern(m, file.substr(0, std::max<std::size_t>(slash, 1))));
  add("line"_atom, small(context.line));
  add("term_position"_atom,
      structure(m, "$stream_position"_atom, small(0), small(context.line), small(0), small(0)));
  add("dialect"_atom, m.state->options.swi_dialect ? "swi"_atom : "iso"_atom);
  key = deref(key);
  if (context.term != nullptr && (key == "term"_atom || key == "variable_names"_atom)) {
    frontend::Arena arena;
    std::vector<Term> variables;
    if (context.variables != nullptr) variables = *context.variables;
    add(key,
        term_from_node(
            m, key == "term"_atom ? context.term : frontend::variable_names(arena, context.term),
            variables));
  }
  return unify(m, pairs, list.finish());
}

/// The files that have been loaded.
bool source_files(Machine& m, Term files) {
  return unify(m, files, make_list(m, sources(m).listed()));
}

}  // namespace builtin

std::span<const Builtin> source_builtins() {
  constexpr unsigned looks = effects | makes_atoms | reads_sources;
  static const Builtin rows[] = {
      HORNC_BUILTIN("$load_context", load_context, "@any, -list(compound)", det, looks),
      HORNC_BUILTIN("$source_files", source_files, "-list(atom)", det, looks),
  };
  return rows;
}

}  // namespace hornc::detail
