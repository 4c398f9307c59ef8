// Primitives for the meta-interpreters in library/tools/ and library/system/limits.pl.
#include "hornc/detail/solve.hpp"
#include "runtime/builtins/table.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/database/clause_list.hpp"
#include "runtime/database/database.hpp"

namespace hornc::detail {
namespace {

/// Whether a procedure is plain clauses of the program, tabled or not. Compiled ones count if
/// the compiler has kept their clauses.
bool has_program_clauses(const Procedure* procedure) {
  if (procedure == nullptr || procedure->module->is_library || procedure->has_matching_rules) {
    return false;
  }
  return procedure->kind == ProcedureKind::interpreted ||
         (procedure->kind == ProcedureKind::compiled && procedure->clauses &&
          procedure->clauses->size() > 0);
}

const Procedure* called_procedure(Machine& m, Term module, Term goal) {
  return database(m).find_visible(must_be_atom(m, module),
                                  principal_functor(must_be_callable(m, goal)));
}

Term qualified(Machine& m, Term module, Term term) { return structure(m, ":"_atom, module, term); }

/// The goal as a procedure's clauses see it: under their name, and with meta-arguments qualified.
Term head_for(Machine& m, const Procedure& procedure, Term module, Term goal) {
  std::vector<Term> arguments;
  for (std::size_t index = 0; index < procedure.arity(); ++index) {
    const Term argument = argument_at(goal, index + 1);
    const bool is_meta = index < 64 && ((procedure.meta_arguments >> index) & 1) != 0;
    const bool is_plain = !has_functor(argument, ":"_atom / 2);
    arguments.push_back(is_meta && is_plain ? qualified(m, module, argument) : argument);
  }
  return qualified(m, procedure.module->name,
                   make_compound(m, name_of(procedure.functor), arguments));
}

}  // namespace

namespace builtin {

/// Gives Owner:Head for a goal that is resolved against the clauses of the program.
bool program_predicate(Machine& m, Term module, Term goal, Term head) {
  const Procedure* const procedure = called_procedure(m, module, goal);
  return has_program_clauses(procedure) && !procedure->is_tabled &&
         unify(m, head, head_for(m, *procedure, module, goal));
}

/// Gives the module that has the clauses for Module:Goal, if they are the program's.
bool program_module(Machine& m, Term goal, Term owner) {
  Term module = "user"_atom;
  goal = strip_module(goal, module);
  const Procedure* const procedure = called_procedure(m, module, goal);
  return has_program_clauses(procedure) && unify(m, owner, procedure->module->name);
}

/// Lists Module:Head for each predicate of the program that has a rule.
bool program_rules(Machine& m, Term heads) {
  ListBuilder list(m);
  for (const Procedure& procedure : database(m).procedures()) {
    if (!has_program_clauses(&procedure) || procedure.clauses->rule_count() == 0) continue;
    std::vector<Term> arguments(procedure.arity());
    for (Term& argument : arguments) argument = unbound(allocate_checked(m, 1));
    list.add(qualified(m, procedure.module->name,
                       make_compound(m, name_of(procedure.functor), arguments)));
  }
  return unify(m, heads, list.finish());
}

/// A number that grows with each choice point.
bool choice_height(Machine& m, Term height) { return unify(m, height, opaque(m.choice)); }

/// Says with `true` or `false` that no alternative has been left above a height. Compiled code also
/// pushes choice points without one, to undo bindings or to end a search, and later than the text
/// suggests.
bool no_choice_since(Machine& m, Term height, Term verdict) {
  const std::int64_t base = integer_value(m, height);
  const Choice* choice = m.choice;
  for (; choice != nullptr && small_value(opaque(choice)) > base; choice = choice->previous) {
    if (choice->alternative != nullptr && choice->alternative != exhausted)
      return unify(m, verdict, "false"_atom);
  }
  return unify(m, verdict, "true"_atom);
}

/// Removes the choice points above a height that '$choice_height'/1 gave in the same query.
Next cut_to_height(Machine& m, Term k) {
  const std::int64_t height = integer_value(m, m.arguments[0]);
  Choice* kept = m.choice;
  while (small_value(opaque(kept)) > height && kept->previous != nullptr) kept = kept->previous;
  save(m, k);
  cut(m, reference(reinterpret_cast<Term*>(kept)));
  restore(m, k);
  return proceed(m, k);
}

}  // namespace builtin

std::span<const Builtin> reflection_builtins() {
  static const Builtin rows[] = {
      HORNC_BUILTIN("$program_predicate", program_predicate, "+atom, ?callable, ?compound", semidet,
                    effects),
      HORNC_BUILTIN("$program_module", program_module, "+callable, -atom", semidet, effects),
      HORNC_BUILTIN("$program_rules", program_rules, "-list(compound)", det, effects),
      HORNC_BUILTIN("$choice_height", choice_height, "-integer", det, effects),
      HORNC_BUILTIN("$no_choice_since", no_choice_since, "+integer, -atom", det, effects),
      HORNC_BUILTIN("$cut_to_height", cut_to_height, "+integer", control, effects),
  };
  return rows;
}

}  // namespace hornc::detail
