// The built-ins that add, read and remove clauses.
#include "runtime/builtins/table.hpp"
#include "runtime/bytecode/search.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/database/tabling.hpp"
#include "runtime/database/update.hpp"
#include "runtime/interpreter/resolve.hpp"

namespace hornc::detail {
namespace {

void set_head_arguments(Machine& m, Term head, std::size_t arity) {
  for (std::size_t i = 0; i < arity; ++i) m.arguments[i] = arguments_of(head)[i];
}

bool assert_with_reference(Machine& m, Term clause, End end, Term reference) {
  if (!is_variable(deref(reference))) uninstantiation_error(m, reference);
  const ClauseReferences::Target added = assert_clause(m, clause, end);
  return unify(m, reference, added.list->store().references.reference_to(m, added));
}

enum class Access : bool { checked, unchecked };

/// The compiler keeps the clauses of a compiled predicate too if the program may read them.
bool keeps_clauses(const Procedure& procedure) {
  if (procedure.kind == ProcedureKind::interpreted) return true;
  return procedure.clauses && procedure.clauses->size() > 0 && !procedure.is_tabled;
}

bool may_inspect(Machine& m, const Procedure& procedure) {
  return procedure.is_dynamic || procedure.is_public ||
         (m.state->options.swi_dialect && !procedure.module->is_system);
}

/// Takes the head and the body from the first two arguments, and leaves the head's arguments in
/// their place. Null if there are no clauses to look at.
ClauseList* clauses_to_inspect(Machine& m, Access access) {
  const ClauseParts parts = split_pattern(m, m.arguments[0], m.arguments[1], "user"_atom);
  if (!is_variable(parts.body)) must_be_callable(m, parts.body);
  const Functor functor = procedure_functor(m, parts.head);
  const Procedure* procedure = resolve(m, parts.module, functor);
  if (procedure == nullptr) return nullptr;
  const bool has_clauses = keeps_clauses(*procedure);
  if (access == Access::checked && (!has_clauses || !may_inspect(m, *procedure))) {
    permission_error(m, "access"_atom, "private_procedure"_atom,
                     qualified_indicator(m, procedure->module->name, functor));
  }
  if (!has_clauses) return nullptr;
  if (procedure->is_tabled) procedure = &worker_of(m, *procedure);
  set_head_arguments(m, parts.head, procedure->arity());
  return procedure->clauses.get();
}

Next inspect(Machine& m, Term k, Access access) {
  const Term body = m.arguments[1];
  ClauseList* const list = clauses_to_inspect(m, access);
  return list == nullptr ? backtrack(m) : inspect_clauses(m, k, *list, body);
}

/// Unifies a head and a body with the clause that a reference names.
bool match_reference(Machine& m, Term reference, Term head, Term body) {
  const ClauseReferences::Target* const target = database(m).store().references.find(m, reference);
  if (target == nullptr) return false;
  ClauseList& list = *target->list;
  Term general = name_of(list.functor());
  if (list.arity() > 0) general = allocate_compound(m, general, list.arity());
  for (std::size_t i = 0; i < list.arity(); ++i) unbound(arguments_of(general) + i);
  Term module = "user"_atom;
  return match_clause(m, list, *target->clause, head_arguments(general), body) &&
         unify(m, strip_module(head, module), general);
}

}  // namespace

namespace builtin {

/// Adds a clause before the others of its predicate.
bool asserta(Machine& m, Term clause) {
  assert_clause(m, clause, End::front);
  return true;
}

/// Adds a clause after the others of its predicate.
bool assertz(Machine& m, Term clause) {
  assert_clause(m, clause, End::back);
  return true;
}

/// As assertz/1.
bool assert_last(Machine& m, Term clause) { return assertz(m, clause); }

/// As asserta/1, and gives a reference for erase/1 and clause/3.
bool asserta_referenced(Machine& m, Term clause, Term reference) {
  return assert_with_reference(m, clause, End::front, reference);
}

/// As assertz/1, and gives a reference for erase/1 and clause/3.
bool assertz_referenced(Machine& m, Term clause, Term reference) {
  return assert_with_reference(m, clause, End::back, reference);
}

/// Removes the first clause that unifies with a term, and the others on backtracking.
Next retract(Machine& m, Term k) {
  const ClauseParts parts = split_pattern(m, m.arguments[0], "user"_atom);
  const Procedure* const procedure =
      procedure_to_retract_from(m, parts.module, procedure_functor(m, parts.head));
  if (procedure == nullptr) return backtrack(m);
  set_head_arguments(m, parts.head, procedure->arity());
  return retract_clauses(m, k, *procedure->clauses, parts.body);
}

/// once(retract(Clause)), for programs without attributed variables.
bool retract_once(Machine& m, Term clause) { return retract_first(m, clause); }

/// Removes all clauses whose heads unify with a term. An unknown predicate becomes dynamic.
bool retractall(Machine& m, Term head) {
  retract_all(m, head);
  return true;
}

/// Removes a dynamic predicate, given as `Name/Arity`, with all its clauses.
bool abolish(Machine& m, Term indicator) {
  const auto [module, functor] = must_be_indicator(m, indicator, "user"_atom);
  Procedure* procedure = database(m).find_local(module, functor);
  // SWI-Prolog also abolishes static predicates.
  if (procedure == nullptr || !m.state->options.swi_dialect || procedure->is_compiled() ||
      procedure->module->is_library) {
    procedure = procedure_to_retract_from(m, module, functor);
  }
  if (procedure == nullptr) return true;
  database(m).undefine(*procedure);
  link_everything(m);  // It may have hidden a predicate of the library.
  return true;
}

/// As abolish/1, with the name and the arity apart.
bool abolish_named(Machine& m, Term name, Term arity) {
  return abolish(m, structure(m, "/"_atom, name, arity));
}

/// Gives the clauses of a dynamic or public predicate that unify with a head and a body.
Next clause(Machine& m, Term k) { return inspect(m, k, Access::checked); }

/// As clause/2, for every predicate whose clauses are kept. It fails for the others.
Next any_clause(Machine& m, Term k) { return inspect(m, k, Access::unchecked); }

/// As clause/2, with a reference to the clause, which may be given instead of the head.
Next clause_referenced(Machine& m, Term k) {
  const Term body = m.arguments[1];
  const Term reference = deref(m.arguments[2]);
  if (!is_variable(reference)) {
    return match_reference(m, reference, m.arguments[0], body) ? proceed_after_wakeups(m, k)
                                                               : backtrack(m);
  }
  ClauseList* const list = clauses_to_inspect(m, Access::checked);
  return list == nullptr ? backtrack(m) : refer_to_clauses(m, k, *list, body, reference);
}

/// Removes the clause or the record that a reference names.
bool erase(Machine& m, Term reference) {
  const ClauseReferences::Target* const target = database(m).store().references.find(m, reference);
  if (target == nullptr) existence_error(m, "db_reference"_atom, reference);
  ClauseList& list = *target->list;
  procedure_to_retract_from(m, list.module(), list.functor());
  list.erase(*target->clause);
  list.tidy(m);
  return true;
}

}  // namespace builtin

std::span<const Builtin> clause_builtins() {
  constexpr unsigned adds = effects | adds_clauses | changes_state;
  static const Builtin rows[] = {
      HORNC_BUILTIN("asserta", asserta, ":callable", det, adds),
      HORNC_BUILTIN("assertz", assertz, ":callable", det, adds),
      HORNC_BUILTIN("assert", assert_last, ":callable", det, adds),
      HORNC_BUILTIN("asserta", asserta_referenced, ":callable, -ground", det, adds),
      HORNC_BUILTIN("assertz", assertz_referenced, ":callable, -ground", det, adds),
      HORNC_BUILTIN("assert", assertz_referenced, ":callable, -ground", det, adds),
      HORNC_BUILTIN("retract", retract, ":callable", control, effects | changes_state,
                    .first_answer = "$retract_once"),
      HORNC_BUILTIN("$retract_once", retract_once, ":callable", semidet, effects | changes_state),
      HORNC_BUILTIN("retractall", retractall, ":callable", det, effects | changes_state,
                    .modes = "+callable is det"),
      HORNC_BUILTIN("abolish", abolish, ":ground", det, effects | changes_state),
      HORNC_BUILTIN("abolish", abolish_named, ":ground, +integer", det, effects | changes_state),
      HORNC_BUILTIN("clause", clause, ":callable, ?callable", control, effects),
      HORNC_BUILTIN("$clause", any_clause, ":callable, ?callable", control, effects | reads_rules),
      HORNC_BUILTIN("clause", clause_referenced, ":callable, ?callable, ?ground", control, effects),
      HORNC_BUILTIN("erase", erase, "+ground", det, effects | changes_state),
  };
  return rows;
}

}  // namespace hornc::detail
