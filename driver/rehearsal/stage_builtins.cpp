// The built-ins that mean something else on the stage: those that change its state, and those that
// speak to a loader.
#include "driver/rehearsal/stage.hpp"
#include "frontend/program/builder.hpp"
#include "runtime/builtins/table.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/database/clause_list.hpp"
#include "runtime/loading/loading.hpp"
#include "runtime/loading/requests.hpp"
#include "runtime/text/nodes.hpp"

namespace hornc::detail::driver {
namespace {

using frontend::Node;

/// References are not the same in the running program, so the clause stands for its reference.
Term retraction_of(Machine& m, Term reference) {
  const ClauseReferences::Target* const target = database(m).store().references.find(m, reference);
  if (target == nullptr) return "true"_atom;
  ClauseList& list = *target->list;
  std::vector<Term> arguments(list.arity());
  for (Term& each : arguments) each = new_variable(m);
  const Term body = new_variable(m);
  match_clause(m, list, *target->clause, arguments.data(), body);
  const Term clause =
      structure(m, ":-"_atom, make_compound(m, name_of(list.functor()), arguments), body);
  return structure(m, "retract"_atom, structure(m, ":"_atom, list.module(), clause));
}

}  // namespace

bool Stage::guards(const Builtin& builtin) {
  return builtin.has(changes_state) || builtin.has(steers_loading);
}

Next Stage::call(Machine& m, Term k, const Procedure& procedure) {
  const Builtin& builtin = *procedure.builtin;
  const bool is_control = builtin.kind == BuiltinKind::control;
  m.builtin = builtin.function;
  bool succeeded = true;
  if (attempt_ == nullptr || service<Loading>(m).loader().is_loading()) {
    // The machine is starting a module of the library, as the program will.
    if (is_control) return builtin.code()(m, k);
    succeeded = builtin.invoke(m, m.arguments);
  } else if (builtin.has(changes_state)) {
    attempt_->has_effects = true;
    if (!is_control) {
      succeeded = change_state(builtin);
    } else {
      const Term goal = make_compound(m, name_of(procedure.functor), {m.arguments, builtin.arity});
      return builtin.code()(m, continuation(m, after_answer, k, opaque(this), goal));
    }
  } else {
    save(m, k);
    if (builtin.has(loads_files)) {
      load_files(procedure.functor);
    } else if (is_control) {
      steer(builtin);
    } else {
      succeeded = declare(builtin);
    }
    restore(m, k);
  }
  return succeeded ? proceed_after_wakeups(m, k) : backtrack(m);
}

const Node* Stage::node_of(Term term) {
  std::vector<Term> variables;
  return node_from_term(m_, term, program_.arena, variables, attempt_->context.position);
}

const Node* Stage::call_of(const Builtin& builtin) {
  return node_of(make_compound(m_, intern(m_, builtin.name), {m_.arguments, builtin.arity}));
}

void Stage::add_effect(const Node* goal) {
  if (attempt_->context.is_library()) return;
  loading::Context context = attempt_->context;
  context.term = nullptr;
  program_.steps.emplace_back(frontend::Effect{
      {goal, &program_.user(), frontend::count_variables(goal), context.position, context, {}}});
}

/// Each answer of retract/1 is a change of its own.
Next Stage::after_answer(Machine& m, Term frame) {
  auto* const stage = from_opaque<Stage*>(slot(frame, 0));
  if (!stage->attempt_->runs_again) stage->add_effect(stage->node_of(slot(frame, 1)));
  return proceed(m, next_of(frame));
}

bool Stage::change_state(const Builtin& builtin) {
  if (attempt_->runs_again) return builtin.invoke(m_, m_.arguments);
  const Node* const goal =
      builtin.name == "erase" ? node_of(retraction_of(m_, m_.arguments[0])) : call_of(builtin);
  if (!builtin.invoke(m_, m_.arguments)) return false;
  add_effect(goal);
  return true;
}

void Stage::tell_loader(const Node* term, std::string_view module) {
  program_.builder().loader().add(
      {term, module, frontend::count_variables(term), attempt_->context.position});
  catch_up_();
}

/// The built-in itself raises the errors. What it leaves in the machine's loader, which is the
/// style, and what it says of predicates, the compiler's loader then gets too.
bool Stage::declare(const Builtin& builtin) {
  loading::Style& own_style = service<Loading>(m_).loader().style();
  loading::Style& style = program_.builder().loader().style();
  const Node* const goal = call_of(builtin);
  own_style = style;
  if (!builtin.invoke(m_, m_.arguments)) return false;
  style = own_style;
  if (builtin.signature.starts_with(':'))
    tell_loader(frontend::NodeBuilder(program_.arena).compound(":-", {goal}), "user");
  return true;
}

void Stage::steer(const Builtin& builtin) {
  const Node* const goal = call_of(builtin);
  if (builtin.name == "compile_aux_clauses")
    return tell_loader(goal->argument(0), attempt_->context.module);
  if (builtin.name == "initialization" && attempt_->runs_again) {
    attempt_->has_effects = true;
    return;
  }
  tell_loader(frontend::NodeBuilder(program_.arena).compound(":-", {goal}),
              builtin.signature.starts_with(':') ? "user" : attempt_->context.module);
}

void Stage::load_files(Functor predicate) {
  Attempt& current = *attempt_;
  // Its place among the steps has passed, or its file may depend on the input. It loads when the
  // program runs.
  if (current.runs_again && !current.step) throw BreakOff{Outcome::outside};
  std::vector<frontend::LoadStep>& steps = program_.steps;
  for_each_requested_file(m_, predicate, program_.arena, [&](FileRequest each) {
    loading::Loader& loader = program_.builder().loader();
    const frontend::FoundFile* const from = current.context.file;
    flush_output();
    const std::size_t begin = steps.size();
    if (current.step) steps.emplace_back(frontend::BeginLoad{});
    const bool is_loaded =
        loader.load(each.file, each.module, each.request, from, std::move(each.bytes)) ||
        each.request.kind == loading::ImportKind::autoload;
    catch_up_();
    keep_time();
    if (!current.step) return is_loaded;
    if (!is_loaded) {
      steps.erase(steps.begin() + static_cast<std::ptrdiff_t>(begin));
      return false;
    }
    current.marks.insert(current.marks.end(), {begin, steps.size()});
    steps.emplace_back(frontend::EndLoad{});
    frontend::goal_of(steps[*current.step])->loads.push_back(loading::load_key(each.file));
    return true;
  });
}

}  // namespace hornc::detail::driver
