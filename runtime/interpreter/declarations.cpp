// The built-ins that declare properties of predicates, when they are called as goals.
#include "runtime/interpreter/declarations.hpp"

#include "runtime/builtins/table.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/database/clause_list.hpp"
#include "runtime/database/tabling.hpp"
#include "runtime/database/update.hpp"
#include "runtime/interpreter/library.hpp"

namespace hornc::detail {
namespace {

struct Specification {
  Term module;
  Term term;
  Term options;  // what follows `as`
};

/// The items of a conjunction or a list, in order.
std::vector<Specification> specifications(Machine& m, Term term) {
  if (is_cyclic(m, term)) representation_error(m, "acyclic_term"_atom);
  std::vector<Specification> found;
  std::vector<Specification> pending{{"user"_atom, term, nil}};
  while (!pending.empty()) {
    interruption_point(m);
    auto [module, next, options] = pending.back();
    pending.pop_back();
    next = must_be_bound(m, strip_module(next, module));
    if (is_cons(next) || has_functor(next, ","_atom / 2)) {
      pending.push_back({module, argument_at(next, 2), options});
      pending.push_back({module, argument_at(next, 1), options});
    } else if (has_functor(next, "as"_atom / 2)) {
      pending.push_back({module, argument(next, 1), argument_at(next, 2)});
    } else if (next != nil) {
      found.push_back({module, next, options});
    }
  }
  return found;
}

Procedure& declared_procedure(Machine& m, QualifiedFunctor name) {
  if (is_protected(name.functor)) refuse_modification(m, name.module, name.functor);
  if (name.module != "user"_atom) load_library_module(m, name.module);
  return database(m).procedure(name.module, name.functor);
}

std::vector<Procedure*> declared_procedures(Machine& m, Term indicators) {
  std::vector<Procedure*> procedures;
  for (const Specification& each : specifications(m, indicators)) {
    procedures.push_back(&declared_procedure(m, must_be_indicator(m, each.term, each.module)));
  }
  return procedures;
}

/// Makes a procedure exist without clauses.
void define(Machine& m, Procedure& procedure, ProcedureKind kind = ProcedureKind::interpreted) {
  if (!procedure.is_defined()) database(m).set_kind(procedure, kind);
}

bool is_head(Term specification) {
  return is_callable(specification) && !has_functor(specification, "/"_atom / 2) &&
         !has_functor(specification, "//"_atom / 2);
}

/// Whether a conjunction or a list has `option` or `option(true)`.
bool mentions(Term options, Term option) {
  const auto is_it = [&](Term item) {
    return item == option || (has_functor(item, option / 1) && argument_at(item, 1) == "true"_atom);
  };
  for (; has_functor(options, ","_atom / 2) || is_cons(options);
       options = argument_at(options, 2)) {
    if (is_it(argument_at(options, 1))) return true;
  }
  return is_it(options);
}

/// A monotonic table gives the answers that an incremental one does.
bool is_incremental(Term options) {
  return mentions(options, "incremental"_atom) || mentions(options, "monotonic"_atom);
}

}  // namespace

void declare_dynamic(Machine& m, Procedure& procedure) {
  if (procedure.is_dynamic) return;
  if (procedure.is_compiled() ||
      (procedure.module->is_library && procedure.is_defined() && !procedure.is_multifile)) {
    refuse_modification(m, procedure.module->name, procedure.functor);
  }
  define(m, procedure);
  if (procedure.is_tabled) reclaim_clauses(m, procedure);
  procedure.is_observed = procedure.is_tabled || procedure.is_incremental;
  database(m).forget_resolutions(procedure.functor);
  // The clause that raises the error would stand before those that are asserted.
  if (std::exchange(procedure.has_matching_rules, false))
    procedure.clauses->erase(*procedure.clauses->slots().back());
  procedure.is_dynamic = true;
}

void declare_discontiguous(Machine& m, Procedure& procedure) {
  define(m, procedure,
         procedure.module->is_library ? ProcedureKind::unprepared : ProcedureKind::interpreted);
  procedure.is_discontiguous = true;
}

void declare_multifile(Machine& m, Procedure& procedure) {
  if (procedure.kind == ProcedureKind::unprepared) prepare_library_procedure(m, procedure);
  define(m, procedure);
  procedure.is_multifile = true;
}

void declare_table(Machine& m, Procedure& procedure, Term specification) {
  if (procedure.kind == ProcedureKind::compiled &&
      (procedure.is_tabled || procedure.module->is_library))
    return;
  define(m, procedure);
  declare_tabled(m, procedure,
                 is_head(specification) && is_compound(specification) ? specification : "all"_atom);
}

namespace builtin {

/// Declares predicates whose clauses may be added and removed.
bool dynamic(Machine& m, Term indicators) {
  for (const auto& [module, term, options] : specifications(m, indicators)) {
    Procedure& procedure = declared_procedure(m, must_be_indicator(m, term, module));
    declare_dynamic(m, procedure);
    if (is_incremental(options)) declare_incremental(m, procedure);
    if (mentions(options, "multifile"_atom)) declare_multifile(m, procedure);
    if (mentions(options, "discontiguous"_atom)) declare_discontiguous(m, procedure);
  }
  return true;
}

/// As `dynamic(Indicators as Options)`. Of the options, only `incremental(true)`, `multifile(true)`
/// and `discontiguous(true)` have anything to do.
bool dynamic_with(Machine& m, Term indicators, Term options) {
  return dynamic(m, structure(m, "as"_atom, indicators, options));
}

/// As dynamic/1: each engine has a database of its own.
bool thread_local_predicates(Machine& m, Term indicators) { return dynamic(m, indicators); }

/// Declares predicates whose clauses need not stand together.
bool discontiguous(Machine& m, Term indicators) {
  for (Procedure* const each : declared_procedures(m, indicators)) declare_discontiguous(m, *each);
  return true;
}

/// Declares predicates that several files may add clauses to.
bool multifile(Machine& m, Term indicators) {
  for (Procedure* const each : declared_procedures(m, indicators)) declare_multifile(m, *each);
  return true;
}

/// Declares static predicates whose clauses clause/2 may read.
bool public_predicates(Machine& m, Term indicators) {
  for (Procedure* const each : declared_procedures(m, indicators)) each->is_public = true;
  return true;
}

/// Declares predicates that succeed exactly once.
bool det_predicates(Machine& m, Term indicators) {
  for (Procedure* const each : declared_procedures(m, indicators)) each->is_det = true;
  return true;
}

/// Declares which arguments are goals or belong to the caller's module: `maplist(1, ?)`.
bool meta_predicate(Machine& m, Term heads) {
  for (const Specification& each : specifications(m, heads)) {
    const Functor functor = procedure_functor(m, must_be_callable(m, each.term));
    database(m).set_meta_predicate(declared_procedure(m, {each.module, functor}), each.term);
  }
  return true;
}

/// Adds predicates to the exports of the module.
bool export_predicates(Machine& m, Term indicators) {
  for (const Specification& each : specifications(m, indicators)) {
    const auto [module, functor] = must_be_indicator(m, each.term, each.module);
    database(m).add_export(module, functor);
  }
  return true;
}

/// Declares tabled predicates, by indicator or by a head with modes such as `path(_, _, min)`.
bool table(Machine& m, Term predicates) {
  for (const auto& [module, term, options] : specifications(m, predicates)) {
    const QualifiedFunctor name = is_head(term)
                                      ? QualifiedFunctor{module, procedure_functor(m, term)}
                                      : must_be_indicator(m, term, module);
    Procedure& procedure = declared_procedure(m, name);
    if (mentions(options, "dynamic"_atom)) declare_dynamic(m, procedure);
    declare_table(m, procedure, term);
    if (is_incremental(options)) declare_incremental(m, procedure);
  }
  return true;
}

/// What is left of `as incremental` in a directive, for the start of the program.
bool incremental(Machine& m, Term indicators) {
  for (Procedure* const each : declared_procedures(m, indicators)) declare_incremental(m, *each);
  return true;
}

}  // namespace builtin

std::span<const Builtin> declaration_builtins() {
  constexpr unsigned declares = effects | steers_loading;
  static const Builtin rows[] = {
      HORNC_BUILTIN("dynamic", dynamic, ":any", det, declares | changes_state),
      HORNC_BUILTIN("dynamic", dynamic_with, ":any, @any", det, declares | changes_state),
      HORNC_BUILTIN("thread_local", thread_local_predicates, ":any", det, declares | changes_state),
      HORNC_BUILTIN("discontiguous", discontiguous, ":any", det, declares),
      HORNC_BUILTIN("multifile", multifile, ":any", det, declares),
      HORNC_BUILTIN("public", public_predicates, ":any", det, declares),
      HORNC_BUILTIN("det", det_predicates, ":any", det, declares),
      HORNC_BUILTIN("meta_predicate", meta_predicate, ":any", det, declares),
      HORNC_BUILTIN("export", export_predicates, ":any", det, declares),
      HORNC_BUILTIN("table", table, ":any", det, declares),
      HORNC_BUILTIN("$incremental", incremental, ":any", det, effects | changes_state),
  };
  return rows;
}

}  // namespace hornc::detail
