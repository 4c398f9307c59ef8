// `:- table` for the interpreter.
#include "runtime/database/tabling.hpp"

#include <string>

#include "runtime/core/terms.hpp"
#include "runtime/database/clause_list.hpp"
#include "runtime/database/table_modes.hpp"
#include "runtime/database/update.hpp"

namespace hornc::detail {
namespace {

constexpr std::string_view worker_suffix = " tabled";

}  // namespace

bool is_worker(Machine& m, Functor functor) {
  return text_of(m, name_of(functor)).ends_with(worker_suffix);
}

Procedure& worker_of(Machine& m, const Procedure& tabled) {
  if (tabled.is_dynamic) return database(m).procedure(tabled.module->name, tabled.functor);
  const Term name =
      intern(m, std::string(text_of(m, name_of(tabled.functor))).append(worker_suffix));
  return database(m).define_interpreted(tabled.module->name, name / tabled.arity());
}

void reclaim_clauses(Machine& m, Procedure& tabled) {
  const Term head = allocate_compound(m, "$head"_atom, tabled.arity() + 1);
  for (std::size_t i = 0; i <= tabled.arity(); ++i) unbound(arguments_of(head) + i);
  const Term body = argument(head, tabled.arity() + 1);
  match_clause(m, *tabled.clauses, *tabled.clauses->slots().back(), arguments_of(head), body);
  if (is_compound(argument_at(body, 3)))
    refuse_modification(m, tabled.module->name, tabled.functor);

  Procedure& worker = worker_of(m, tabled);
  tabled.clauses->erase_all(m);
  std::swap(worker.clauses, tabled.clauses);
  std::swap(worker.has_matching_rules, tabled.has_matching_rules);
}

void declare_incremental(Machine& m, Procedure& procedure) {
  database(m).has_incremental_procedures = procedure.is_incremental = true;
  procedure.is_observed = procedure.is_dynamic;
  database(m).forget_resolutions(procedure.functor);
}

void declare_tabled(Machine& m, Procedure& procedure, Term modes) {
  const Term module = procedure.module->name;
  if (procedure.kind != ProcedureKind::interpreted ||
      (procedure.is_dynamic && is_compound(modes))) {
    refuse_modification(m, module, procedure.functor);
  }
  aggregates_of(m, modes, module);  // for its errors
  if (auto* const engine = existing_service<TablingEngine>(m)) engine->abolish_all();
  if (procedure.is_dynamic) {
    procedure.is_tabled = procedure.is_observed = true;
    database(m).forget_resolutions(procedure.functor);
    return;
  }

  Procedure& worker = worker_of(m, procedure);
  if (!procedure.is_tabled) {
    std::swap(worker.clauses, procedure.clauses);
    std::swap(worker.has_matching_rules, procedure.has_matching_rules);
    procedure.is_tabled = true;
  }
  worker.file = procedure.file;
  std::vector<Term> arguments(procedure.arity());
  for (Term& each : arguments) each = new_variable(m);
  const Term head = make_compound(m, name_of(procedure.functor), arguments);
  const Term work = make_compound(m, name_of(worker.functor), arguments);
  procedure.clauses->erase_all(m);
  database(m).add_clause(procedure, head,
                         structure(m, "$tabled"_atom, structure(m, ":"_atom, module, head),
                                   structure(m, ":"_atom, module, work), modes));
}

}  // namespace hornc::detail
