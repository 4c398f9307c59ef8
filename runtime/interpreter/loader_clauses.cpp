// From terms to the clauses of procedures.
#include <algorithm>

#include "runtime/core/query.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/database/clause_list.hpp"
#include "runtime/database/tabling.hpp"
#include "runtime/interpreter/grammar.hpp"
#include "runtime/interpreter/library.hpp"
#include "runtime/interpreter/loader.hpp"
#include "runtime/io/writer.hpp"
#include "runtime/text/nodes.hpp"

namespace hornc::detail {

using frontend::Node;

namespace {

bool is_directive(const Node* term) { return term->is(":-", 1) || term->is("?-", 1); }

/// Whether compiled code has installed a library procedure, whose text is then not wanted.
bool is_installed(const Procedure& procedure) {
  if (procedure.kind == ProcedureKind::compiled) return procedure.entry != nullptr;
  return procedure.is_defined() && procedure.file == Term::none &&
         procedure.module->started_by_compiled_code;
}

}  // namespace

bool Loader::has_hook(const Load& load, Term name) const {
  if (load.is_library()) return false;
  for (const Term module : {load.module->name, "user"_atom, "system"_atom}) {
    if (db_.find_local(module, name / 2) != nullptr) return true;
    if (db_.find_local(module, name / 4) != nullptr) return true;
  }
  return false;
}

void Loader::expand_and_take(Load& load, const Node* term, frontend::Arena& arena) {
  if (!has_hook(load, "term_expansion"_atom)) return take(load, term, arena);
  const Term goal =
      structure(m_, "$expand_terms"_atom, load.module->name, term_from_node(m_, term), fresh);
  if (!solve_once(m_, goal)) return take(load, term, arena);

  std::vector<const Node*> terms;
  for (const Term each : list_items(m_, argument(goal, 3))) {
    std::vector<Term> variables;
    terms.push_back(node_from_term(m_, each, arena, variables));
  }
  for (const Node* each : terms) {
    load.last_procedure = nullptr;
    const bool checked = std::exchange(load.checks_discontiguous, false);
    if (!take_conditional(load, each) && !load.is_skipping()) take(load, each, arena);
    load.checks_discontiguous = checked;
  }
}

Term Loader::expand_goals(const Load& load, Term body) {
  if (!has_hook(load, "goal_expansion"_atom)) return body;
  const Term goal = structure(m_, "$expand_body"_atom, load.module->name, body, fresh);
  return solve_once(m_, goal) ? deref(argument(goal, 3)) : body;
}

void Loader::take(Load& load, const Node* term, frontend::Arena& arena) {
  if (is_directive(term)) return run_directive(load, term->argument(0));
  if (term->is("end_of_file")) return;

  Term module = load.module->name;
  for (; term->is(":", 2) && term->argument(0)->is_atom(); term = term->argument(1)) {
    module = intern_pinned(m_, term->argument(0)->name());
  }
  const bool is_matching_rule =
      term->is("=>", 2) && m_.state->options.swi_dialect && !load.is_library();
  std::vector<Term> variables;
  Term clause = Term::none;
  if (is_matching_rule || term->is("-->", 2)) {
    std::uint32_t count = frontend::count_variables(term);
    const auto translate =
        is_matching_rule ? frontend::translate_matching_rule : frontend::translate_grammar_rule;
    clause = term_from_translation(m_, translate(arena, term, count), variables);
  } else {
    clause = term_from_node(m_, term, variables);
  }
  if (has_functor(clause, ":-"_atom / 2)) {
    const Term body = expand_goals(load, argument(clause, 2));
    clause = structure(m_, ":-"_atom, argument(clause, 1), body);
  }
  add_clause(load, structure(m_, ":"_atom, module, clause), is_matching_rule, arena);
}

void Loader::add_clause(Load& load, Term clause, bool is_matching_rule, frontend::Arena& arena) {
  const ClauseParts parts = split_clause(m_, clause, load.module->name);
  if (is_cons(parts.head)) type_error(m_, "callable"_atom, parts.head);
  Procedure* procedure = procedure_to_define(load, parts.module, procedure_functor(m_, parts.head));
  if (procedure == nullptr) return;
  check_placement(load, *procedure);
  if (procedure->is_tabled) procedure = &worker_of(m_, *procedure);

  if (procedure->kind == ProcedureKind::unprepared) {
    procedure->unprepared_clauses.add(m_, structure(m_, ":-"_atom, parts.head, parts.body));
  } else if (is_matching_rule && !procedure->is_dynamic) {
    add_matching_rule(*procedure, parts, arena);
  } else if (procedure->has_matching_rules) {
    error("this predicate has both => rules and ordinary clauses");
  } else {
    db_.add_clause(*procedure, parts.head, parts.body);
  }
}

/// Null if the clause is not wanted.
Procedure* Loader::procedure_to_define(Load& load, Term module, Functor functor) {
  if (module != load.module->name && module != "user"_atom) load_library_module(m_, module);
  Procedure* procedure = db_.find(module, functor);
  if (procedure != nullptr && procedure == load.last_procedure && procedure->is_defined()) {
    return procedure;
  }
  if (!load.is_library() && is_protected(functor)) refuse_modification(m_, module, functor);
  procedure = &db_.procedure(module, functor);

  if (load.is_library() && procedure->module == load.module) {
    if (is_installed(*procedure)) return nullptr;
    if (procedure->kind == ProcedureKind::undefined || procedure->kind == ProcedureKind::compiled) {
      db_.set_kind(*procedure, ProcedureKind::unprepared);
    }
    return procedure;
  }
  const bool is_open = procedure->is_dynamic || procedure->is_multifile;
  if (load.is_library() && load.module->started_by_compiled_code) return nullptr;
  if (procedure->kind == ProcedureKind::compiled ||
      (procedure->is_defined() && !is_open &&
       (procedure->module->is_library || procedure->file == Term::none))) {
    refuse_modification(m_, module, functor);
  }
  db_.set_kind(*procedure, ProcedureKind::interpreted);
  return procedure;
}

/// Files that are loaded together may share a predicate. A later load replaces it.
void Loader::check_placement(Load& load, Procedure& procedure) {
  if (std::exchange(load.last_procedure, &procedure) == &procedure) return;
  const Procedure& holder = procedure.is_tabled ? worker_of(m_, procedure) : procedure;
  const bool has_clauses = holder.clauses && holder.clauses->size() > 0;
  if (procedure.file == Term::none && !has_clauses) procedure.file = load.file;
  if (!has_clauses || load.is_library() || procedure.is_dynamic || procedure.is_multifile) return;

  const std::string name =
      term_to_text(m_, qualified_indicator(m_, procedure.module->name, procedure.functor));
  const auto group = std::span(files_).subspan(first_file_of_group_);
  if (procedure.file == load.file) {
    if (!procedure.is_discontiguous && load.checks_discontiguous) {
      warning("the clauses of " + name + " are not together");
      procedure.is_discontiguous = true;
    }
  } else if (std::ranges::find(group, procedure.file) != group.end()) {
    warning(name + " also has clauses in another file");
    procedure.is_multifile = true;
  } else {
    warning(name + " is defined anew");
    holder.clauses->erase_all(m_);
    procedure.has_matching_rules = false;
    procedure.file = load.file;
  }
}

/// The clause that raises the error for a call that no rule matches is always kept last.
void Loader::add_matching_rule(Procedure& procedure, const ClauseParts& rule,
                               frontend::Arena& arena) {
  ClauseList& clauses = *procedure.clauses;
  if (procedure.has_matching_rules) {
    clauses.erase(*clauses.slots().back());
  } else if (clauses.size() > 0) {
    return error("this predicate has both => rules and ordinary clauses");
  }
  procedure.has_matching_rules = true;
  db_.add_clause(procedure, rule.head, rule.body);
  std::vector<Term> variables;
  const Node* const head = node_from_term(m_, rule.head, arena, variables);
  const Term last = term_from_node(m_, frontend::no_matching_rule_clause(arena, head));
  db_.add_clause(procedure, argument(last, 1), argument(last, 2));
}

}  // namespace hornc::detail
