// What is known of modules and predicates, as lists that library/system/database.pl enumerates.
#include <algorithm>

#include "frontend/reader/swi_terms.hpp"
#include "frontend/reader/transparent.hpp"
#include "runtime/builtins/table.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/database/clause_list.hpp"
#include "runtime/database/tabling.hpp"
#include "runtime/database/update.hpp"
#include "runtime/interpreter/library.hpp"
#include "runtime/interpreter/resolve.hpp"

namespace hornc::detail {
namespace {

/// `Module:Name/Arity`, of which any part may be a variable.
struct IndicatorPattern {
  Term module;
  Term name;
  Term arity;
};

/// As `strip_module`, and a variable may be the module.
Term strip_any_module(Term term, Term& module) {
  term = strip_module(term, module);
  if (!has_functor(term, ":"_atom / 2) || !is_variable(argument_at(term, 1))) return term;
  module = argument_at(term, 1);
  return argument_at(term, 2);
}

IndicatorPattern indicator_pattern(Machine& m, Term term) {
  Term module = "user"_atom;
  const Term indicator = strip_any_module(term, module);
  if (is_variable(indicator)) {
    const Term general = structure(m, "/"_atom, fresh, fresh);
    unify(m, indicator, general);
    return {module, argument(general, 1), argument(general, 2)};
  }
  if (has_functor(indicator, "/"_atom / 2)) {
    const Term name = strip_any_module(argument(indicator, 1), module);
    const Term arity = argument_at(indicator, 2);
    if ((is_variable(name) || is_atom(name)) && (is_variable(arity) || is_integer(arity))) {
      return {module, name, arity};
    }
  }
  if (has_functor(indicator, "//"_atom / 2) && m.state->options.swi_dialect) {
    const Term name = strip_any_module(argument(indicator, 1), module);
    const Term arity = argument_at(indicator, 2);
    if ((is_variable(name) || is_atom(name)) && is_small(arity))
      return {module, name, make_integer(m, small_value(arity) + 2)};
  }
  type_error(m, "predicate_indicator"_atom, indicator);
}

bool is_built_in(Machine& m, Functor functor) {
  const frontend::LibraryFile* const file =
      library_index().autoload(text_of(m, name_of(functor)), arity_of(functor));
  return find_builtin(functor) != nullptr || (file != nullptr && file->is_system());
}

/// Whether a program has defined the predicate that it sees under this name.
bool is_current(Machine& m, Term module, Functor functor, bool inherits) {
  const Database& db = database(m);
  const Procedure* const procedure =
      inherits ? db.find_visible(module, functor) : db.find_local(module, functor);
  // In SWI-Prolog every module inherits from `system`, and programs test for features so.
  if (inherits && m.state->options.swi_dialect && is_built_in(m, functor)) return true;
  if (procedure == nullptr || procedure->module->is_system || is_worker(m, functor) ||
      frontend::is_transparent_worker(text_of(m, name_of(functor))) ||
      text_of(m, name_of(functor)).ends_with(frontend::det_worker_suffix)) {
    return false;
  }
  // Which library predicates have been compiled is an accident, so only imports count.
  return !procedure->module->is_library || inherits || procedure->module->name != module;
}

void add_current(Machine& m, Term module, const IndicatorPattern& pattern, ListBuilder& list) {
  const auto add = [&](Functor functor, bool inherits) {
    if (!is_current(m, module, functor, inherits)) return;
    list.add(structure(m, ":"_atom, module, indicator(m, functor)));
  };
  if (is_atom(pattern.name) && is_small(pattern.arity)) {
    const auto arity = static_cast<std::size_t>(small_value(pattern.arity));
    if (arity <= max_procedure_arity) add(pattern.name / arity, is_atom(pattern.module));
    return;
  }
  for (const Functor functor : database(m).local_names(module)) {
    if (is_variable(pattern.name) || name_of(functor) == pattern.name) add(functor, false);
  }
}

void add_flags(const Procedure& procedure, ListBuilder& list) {
  const std::pair<bool, Term> flags[] = {
      {true, "defined"_atom},
      {true, "visible"_atom},
      {procedure.module->is_system, "built_in"_atom},
      {procedure.module->is_system, "system"_atom},
      {procedure.is_dynamic, "dynamic"_atom},
      {!procedure.is_dynamic, "static"_atom},
      {procedure.is_discontiguous, "discontiguous"_atom},
      {procedure.is_multifile, "multifile"_atom},
      {procedure.is_public, "public"_atom},
      {procedure.is_tabled, "tabled"_atom},
      {procedure.is_incremental, "incremental"_atom},
      {procedure.is_det, "det"_atom},
      {procedure.is_transparent, "transparent"_atom},
      {procedure.builtin != nullptr, "foreign"_atom},
      {procedure.builtin == nullptr && procedure.kind != ProcedureKind::control,
       "interpreted"_atom},
      {is_protected(procedure.functor), "iso"_atom},
      {std::ranges::count(procedure.module->exports, procedure.functor) > 0, "exported"_atom},
  };
  for (const auto& [holds, property] : flags) {
    if (holds) list.add(property);
  }
}

/// A number that each change makes larger: an addition adds one, and an erasure two less one.
void add_generation(Machine& m, ClauseList& clauses, ListBuilder& list) {
  const auto erasures = static_cast<std::size_t>(clauses.generation());
  list.add(structure(m, "last_modified_generation"_atom,
                     small(static_cast<std::int64_t>(2 * erasures + clauses.size()))));
}

void add_clause_counts(Machine& m, const Procedure& procedure, ListBuilder& list) {
  const auto add = [&](Term name, std::size_t count) {
    list.add(structure(m, name, small(static_cast<std::int64_t>(count))));
  };
  if (procedure.kind == ProcedureKind::compiled) {
    add("number_of_clauses"_atom, procedure.compiled_clause_count);
    add("number_of_rules"_atom, procedure.compiled_rule_count);
  } else if (procedure.kind == ProcedureKind::interpreted) {
    const ClauseList& clauses =
        *(procedure.is_tabled ? worker_of(m, procedure) : procedure).clauses;
    const std::size_t added = procedure.has_matching_rules ? 1 : 0;
    add("number_of_clauses"_atom, clauses.size() - added);
    add("number_of_rules"_atom, clauses.rule_count() - added);
  }
}

}  // namespace

namespace builtin {

/// The matches for the argument of current_predicate/1, and a pattern that each is to unify with.
bool current_predicates(Machine& m, Term indicator, Term general, Term matches) {
  const IndicatorPattern pattern = indicator_pattern(m, indicator);
  ListBuilder list(m);
  if (is_atom(pattern.module)) {
    add_current(m, pattern.module, pattern, list);
  } else {
    for (const Module& module : database(m).modules()) {
      if (!module.is_library) add_current(m, module.name, pattern, list);
    }
  }
  const Term plain = structure(m, "/"_atom, pattern.name, pattern.arity);
  return unify(m, general, structure(m, ":"_atom, pattern.module, plain)) &&
         unify(m, matches, list.finish());
}

/// The properties of the predicate that a head means. There are none if it is undefined.
bool predicate_properties(Machine& m, Term head, Term properties) {
  Term module = "user"_atom;
  head = must_be_callable(m, detail::strip_module(head, module));
  const Procedure* const procedure = resolve(m, module, principal_functor(head));
  if (procedure == nullptr) return unify(m, properties, nil);

  ListBuilder list(m);
  add_flags(*procedure, list);
  add_clause_counts(m, *procedure, list);
  if (procedure->is_dynamic) add_generation(m, *procedure->clauses, list);
  const Term home = procedure->module->is_system ? "system"_atom : procedure->module->name;
  list.add(structure(m, "implementation_module"_atom, home));
  if (home != module) list.add(structure(m, "imported_from"_atom, home));
  if (!procedure->meta_specification.empty()) {
    list.add(structure(m, "meta_predicate"_atom, procedure->meta_specification.term(m)));
  }
  if (procedure->file != Term::none) list.add(structure(m, "file"_atom, procedure->file));
  return unify(m, properties, list.finish());
}

/// A list of module(Name, Properties), for the modules that are not internal.
bool modules(Machine& m, Term modules) {
  ListBuilder list(m);
  for (const Module& module : database(m).modules()) {
    if (module.is_system) continue;
    ListBuilder exports(m);
    for (const Functor functor : module.exports) exports.add(indicator(m, functor));
    ListBuilder properties(m);
    properties.add(structure(m, "class"_atom, module.is_library ? "library"_atom : "user"_atom));
    properties.add(structure(m, "exports"_atom, exports.finish()));
    if (module.file != Term::none) properties.add(structure(m, "file"_atom, module.file));
    list.add(structure(m, "module"_atom, module.name, properties.finish()));
  }
  return unify(m, modules, list.finish());
}

}  // namespace builtin

std::span<const Builtin> property_builtins() {
  constexpr unsigned looks = effects | makes_atoms;
  static const Builtin rows[] = {
      HORNC_BUILTIN("$current_predicates", current_predicates, "?any, -compound, -list(ground)",
                    det, looks),
      HORNC_BUILTIN("$predicate_properties", predicate_properties, "+callable, -list(nonvar)", det,
                    looks),
      HORNC_BUILTIN("$modules", modules, "-list(ground)", det, looks),
  };
  return rows;
}

}  // namespace hornc::detail
