#include "runtime/loading/goals.hpp"

#include <exception>

#include "runtime/core/driver.hpp"
#include "runtime/core/query.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/database/clause_list.hpp"
#include "runtime/interpreter/resolve.hpp"
#include "runtime/text/nodes.hpp"

namespace hornc::detail {
namespace {

using frontend::Node;

LoadContext context_of(Machine& m, const loading::Context& context) {
  LoadContext result{.module = intern_pinned(m, context.module)};
  if (context.source == nullptr) return result;
  result.source = intern_pinned(m, context.source->identity);
  result.file = intern_pinned(m, context.file->identity);
  result.line = context.position.line;
  result.term = context.term;
  return result;
}

/// Variables that come from the source get their names and places back.
const Node* with_source_variables(const Node* answer, const Node* goal, frontend::Arena& arena) {
  std::vector<const Node*> originals(frontend::count_variables(goal));
  frontend::for_each_subterm(goal, [&](const Node* term) {
    if (!term->is_variable() || term->name() == "_") return;
    const Node*& original = originals[term->variable_index()];
    if (original == nullptr) original = term;
  });
  return frontend::substitute(arena, answer, [&](const Node* term) {
    const bool is_original = term->is_variable() && term->variable_index() < originals.size();
    return is_original ? originals[term->variable_index()] : nullptr;
  });
}

}  // namespace

HeapScope::HeapScope(Machine& m) : m_(m), exceptions_(std::uncaught_exceptions()) {
  push_choice(m, exhausted);
  choice_ = m.choice;
}

HeapScope::~HeapScope() {
  m_.choice = choice_;
  if (std::uncaught_exceptions() == exceptions_) rewind(m_);
  drop_choice(m_);
}

bool is_unwinding(Term ball) {
  ball = deref(ball);
  return ball == "$aborted"_atom || ball == "time_limit_exceeded"_atom ||
         has_functor(ball, "unwind"_atom / 1);
}

bool prove(Machine& m, const loading::Task& task) {
  const InContext context(m, context_of(m, task.context));
  std::vector<Term> variables;
  Term goal = term_from_node(m, task.goal.term, variables);
  if (task.kind == loading::TaskKind::query) {
    frontend::Arena arena;
    const Term names =
        term_from_node(m, frontend::variable_names(arena, task.goal.term), variables);
    goal = structure(m, "$print_answers"_atom, goal, names);
  }
  Query query(m, goal_frame(m, goal, intern(m, task.goal.module)), Caller::holds_roots);
  const bool proved = query.next();
  query.commit();
  return proved;
}

bool MachineHooks::may_apply(loading::PredicateName hook, const Node* first) {
  const auto [name, arity] = hook.indicator;
  if (arity > max_procedure_arity) return false;
  const Procedure* const procedure = database(m_).find_local(
      intern(m_, hook.module), natural_atom(name.data(), name.size()) / arity);
  if (procedure == nullptr) return false;
  if (procedure->kind != ProcedureKind::interpreted) return true;
  if (first == nullptr || !first->is_callable()) return procedure->clauses->size() > 0;

  const HeapScope scope(m_);
  const Term key = intern(m_, first->name());
  const Term general = first->is_atom() ? key : allocate_compound(m_, key, first->arity());
  for (std::size_t index = 0; index < first->arity(); ++index)
    unbound(arguments_of(general) + index);
  return procedure->clauses->may_match_first(general);
}

const Node* MachineHooks::answer(const loading::Question& question, frontend::Arena& arena) {
  const HeapScope scope(m_);
  std::vector<Term> variables(question.goal.variable_count, Term::none);
  const Term goal = term_from_node(m_, question.goal.term, variables);
  const Term pattern = term_from_node(m_, question.pattern, variables);
  LoadContext context = context_of(m_, question.context);
  context.variables = &variables;
  const InContext entered(m_, context);
  const KeepTermsInPlace pinned(m_);
  if (!solve_once(m_, goal, intern(m_, question.goal.module))) return nullptr;
  for (Term& variable : variables) {
    if (variable != Term::none) variable = deref(variable);
  }
  const Node* found = node_from_term(m_, pattern, arena, variables, question.goal.position);
  return with_source_variables(found, question.goal.term, arena);
}

const Node* MachineHooks::meta_specification(loading::PredicateName call, frontend::Arena& arena) {
  const auto [name, arity] = call.indicator;
  if (arity > max_procedure_arity) return nullptr;
  const HeapScope scope(m_);
  const Procedure* const procedure =
      find_procedure(m_, intern_pinned(m_, call.module), intern_pinned(m_, name) / arity);
  if (procedure == nullptr || procedure->meta_specification.empty()) return nullptr;
  std::vector<Term> variables;
  return node_from_term(m_, procedure->meta_specification.term(m_), arena, variables);
}

void report_unanswered(frontend::Diagnostics& diagnostics, const loading::Question& question,
                       std::string_view what) {
  using frontend::Severity;
  diagnostics.report(question.exception_is_fault ? Severity::error : Severity::warning,
                     question.goal.position,
                     std::string(question.purpose).append(" ").append(what));
}

}  // namespace hornc::detail
