// The built-ins that declare properties of predicates, as directives or at run time.
#include "runtime/builtins/table.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/database/tabling.hpp"
#include "runtime/interpreter/library.hpp"
#include "runtime/interpreter/loader.hpp"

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

const Load* current_load(Machine& m) {
  const Loader* const loader = existing_service<Loader>(m);
  return loader != nullptr ? loader->current() : nullptr;
}

Procedure& declared_procedure(Machine& m, QualifiedFunctor name) {
  const Load* const load = current_load(m);
  if (is_protected(name.functor) && (load == nullptr || !load->is_library())) {
    refuse_modification(m, name.module, name.functor);
  }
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

/// Makes a procedure exist without clauses, as part of the file that is being loaded.
void define(Machine& m, Procedure& procedure, ProcedureKind kind = ProcedureKind::interpreted) {
  if (procedure.is_defined()) return;
  database(m).set_kind(procedure, kind);
  if (const Load* const load = current_load(m)) procedure.file = load->file;
}

bool mentions(Term options, Term option) {
  for (; has_functor(options, ","_atom / 2) || is_cons(options);
       options = argument_at(options, 2)) {
    if (argument_at(options, 1) == option) return true;
  }
  return options == option;
}

}  // namespace

namespace builtin {

/// Declares predicates whose clauses may be added and removed.
bool dynamic(Machine& m, Term indicators) {
  const Load* const load = current_load(m);
  for (Procedure* const procedure : declared_procedures(m, indicators)) {
    const bool is_being_loaded = load != nullptr && procedure->file == load->file &&
                                 procedure->kind == ProcedureKind::interpreted;
    if (procedure->is_tabled ||
        (procedure->is_defined() && !procedure->is_dynamic && !is_being_loaded)) {
      refuse_modification(m, procedure->module->name, procedure->functor);
    }
    define(m, *procedure);
    procedure->is_dynamic = true;
  }
  return true;
}

/// As dynamic/1. The options are ignored.
bool dynamic_with(Machine& m, Term indicators, Term /*options*/) { return dynamic(m, indicators); }

/// As dynamic/1: each engine has a database of its own.
bool thread_local_predicates(Machine& m, Term indicators) { return dynamic(m, indicators); }

/// Declares predicates whose clauses need not stand together.
bool discontiguous(Machine& m, Term indicators) {
  for (Procedure* const procedure : declared_procedures(m, indicators)) {
    define(m, *procedure,
           procedure->module->is_library ? ProcedureKind::unprepared : ProcedureKind::interpreted);
    procedure->is_discontiguous = true;
  }
  return true;
}

/// Declares predicates that several files may add clauses to.
bool multifile(Machine& m, Term indicators) {
  for (Procedure* const procedure : declared_procedures(m, indicators)) {
    if (procedure->kind == ProcedureKind::unprepared) prepare_library_procedure(m, *procedure);
    define(m, *procedure);
    procedure->is_multifile = true;
  }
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
    if (mentions(options, "incremental"_atom) || mentions(options, "monotonic"_atom)) {
      domain_error(m, "supported_table_option"_atom, options);
    }
    const bool is_head =
        is_callable(term) && !has_functor(term, "/"_atom / 2) && !has_functor(term, "//"_atom / 2);
    Procedure& procedure =
        declared_procedure(m, is_head ? QualifiedFunctor{module, procedure_functor(m, term)}
                                      : must_be_indicator(m, term, module));
    if (procedure.kind == ProcedureKind::compiled && procedure.module->is_library) continue;
    define(m, procedure);
    declare_tabled(m, procedure, is_head && is_compound(term) ? term : "all"_atom);
  }
  return true;
}

}  // namespace builtin

std::span<const Builtin> declaration_builtins() {
  static const Builtin rows[] = {
      HORNC_BUILTIN("dynamic", dynamic, ":any", det, effects),
      HORNC_BUILTIN("dynamic", dynamic_with, ":any, @any", det, effects),
      HORNC_BUILTIN("thread_local", thread_local_predicates, ":any", det, effects),
      HORNC_BUILTIN("discontiguous", discontiguous, ":any", det, effects),
      HORNC_BUILTIN("multifile", multifile, ":any", det, effects),
      HORNC_BUILTIN("public", public_predicates, ":any", det, effects),
      HORNC_BUILTIN("det", det_predicates, ":any", det, effects),
      HORNC_BUILTIN("meta_predicate", meta_predicate, ":any", det, effects),
      HORNC_BUILTIN("export", export_predicates, ":any", det, effects),
      HORNC_BUILTIN("table", table, ":any", det, effects),
  };
  return rows;
}

}  // namespace hornc::detail
