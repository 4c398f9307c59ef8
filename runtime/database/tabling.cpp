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
  const Term name =
      intern(m, std::string(text_of(m, name_of(tabled.functor))).append(worker_suffix));
  return database(m).define_interpreted(tabled.module->name, name / tabled.arity());
}

void declare_tabled(Machine& m, Procedure& procedure, Term modes) {
  const Term module = procedure.module->name;
  if (procedure.kind != ProcedureKind::interpreted || procedure.is_dynamic) {
    refuse_modification(m, module, procedure.functor);
  }
  aggregates_of(m, modes, module);  // for its errors
  if (auto* const engine = existing_service<TablingEngine>(m)) engine->abolish_all();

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
