// Directives. Most declarations are built-ins too, and are simply called.
#include <algorithm>

#include "frontend/reader/printer.hpp"
#include "runtime/core/query.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/interpreter/loader.hpp"
#include "runtime/io/messages.hpp"
#include "runtime/text/nodes.hpp"

namespace hornc::detail {

using frontend::Node;

namespace {

/// An error in one of these is a fault in the text.
constexpr std::string_view declarations[] = {"autoload",
                                             "consult",
                                             "det",
                                             "discontiguous",
                                             "dynamic",
                                             "ensure_loaded",
                                             "export",
                                             "initialization",
                                             "load_files",
                                             "meta_predicate",
                                             "multifile",
                                             "op",
                                             "public",
                                             "reexport",
                                             "set_prolog_flag",
                                             "style_check",
                                             "table",
                                             "thread_local",
                                             "use_module",
                                             "."};

/// These say nothing about what a program computes.
constexpr std::string_view ignored[] = {"$clausable",
                                        "$hide",
                                        "built_in",
                                        "encoding",
                                        "ensure_linked",
                                        "expects_dialect",
                                        "license",
                                        "mode",
                                        "module_transparent",
                                        "non_terminal",
                                        "noprofile",
                                        "predicate_options",
                                        "redefine_system_predicate",
                                        "require",
                                        "set_module",
                                        "thread_initialization",
                                        "type",
                                        "volatile"};

constexpr std::string_view unsupported[] = {"block", "foreign", "load_foreign_library",
                                            "use_cpp_header", "use_foreign_library"};

bool is_among(std::span<const std::string_view> names, const Node* goal) {
  return goal->is_callable() && std::ranges::find(names, goal->name()) != names.end();
}

}  // namespace

bool Loader::prove(Term goal, Term module) {
  Query query(m_, goal_frame(m_, goal, module), Caller::holds_roots);
  const bool proved = query.next();
  query.commit();
  return proved;
}

bool Loader::run(const DeferredGoal& goal, std::string_view kind) {
  int outcome = 1;
  try {
    if (prove(term_from_node(m_, goal.goal), goal.module)) return true;
    if (!kind.empty()) {
      report(m_, goal.place + "warning: " + std::string(kind) +
                     " failed: " + frontend::to_text(goal.goal, {.max_length = 200}));
    }
  } catch (const PrologError& raised) {
    if (current() != nullptr && is_unwinding(raised.ball)) throw;
    report_exception(m_, raised.ball, goal.place + "error");
    outcome = 2;
  }
  if (status_ == 0) status_ = outcome;
  return false;
}

void Loader::add_initialization(Term goal, Term module, Term when) {
  goal = must_be_callable(m_, strip_module(goal, module));
  when = must_be_atom(m_, when);
  if (when == "restore"_atom || when == "restore_state"_atom || when == "prepare_state"_atom) {
    return;
  }
  if (when != "now"_atom && when != "after_load"_atom && when != "program"_atom &&
      when != "main"_atom) {
    domain_error(m_, "initialization_type"_atom, when);
  }
  Load* const load = current();
  if (load != nullptr && load->module->started_by_compiled_code) return;
  if (load != nullptr) goal = expand_goals(*load, goal);
  pin_atom(m_, module);
  std::vector<Term> variables;
  DeferredGoal deferred{node_from_term(m_, goal, deferred_nodes_, variables), module, place()};
  if (when == "main"_atom) {
    main_goal_ = std::move(deferred);
  } else if (load != nullptr && when != "now"_atom) {
    load->initializations.push_back(std::move(deferred));
  } else {
    run(deferred, "initialization goal");
  }
}

bool Loader::holds(const Load& load, const Node* condition) {
  try {
    return prove(expand_goals(load, term_from_node(m_, condition)), load.module->name);
  } catch (const PrologError& raised) {
    if (is_unwinding(raised.ball)) throw;
    error(describe_exception(m_, raised.ball));
    return false;
  }
}

/// False unless the term is `:- if`, `:- elif`, `:- else` or `:- endif`.
bool Loader::take_conditional(Load& load, const Node* term) {
  using Branch = Load::Branch;
  if (!term->is(":-", 1)) return false;
  const Node* const goal = term->argument(0);
  const auto choose = [&] {
    return goal->is("else") || holds(load, goal->argument(0)) ? Branch::taken : Branch::waiting;
  };
  if (goal->is("if", 1)) {
    const Branch branch = load.is_skipping() ? Branch::done : choose();
    load.branches.push_back(branch);
  } else if (!goal->is("elif", 1) && !goal->is("else") && !goal->is("endif")) {
    return false;
  } else if (load.branches.empty()) {
    error("this `:- " + std::string(goal->name()) + "` has no `:- if`");
  } else if (goal->is("endif")) {
    load.branches.pop_back();
  } else {
    load.branches.back() = load.branches.back() == Branch::waiting ? choose() : Branch::done;
  }
  return true;
}

/// The declarations at the start of a conjunction take effect one by one, and the rest is a goal.
void Loader::run_directive(Load& load, const Node* goal) {
  while (goal->is(",", 2) && take_declaration(load, goal->argument(0))) goal = goal->argument(1);
  if (take_declaration(load, goal) || load.module->started_by_compiled_code) return;
  frontend::Arena arena;
  if (has_hook(load, "goal_expansion"_atom)) {
    std::vector<Term> variables;
    goal = node_from_term(m_, expand_goals(load, term_from_node(m_, goal)), arena, variables);
  }
  run({goal, load.module->name, place()}, "directive");
}

bool Loader::take_declaration(Load& load, const Node* goal) {
  if (!goal->is_callable() || goal->arity() > max_procedure_arity) return false;
  const bool has_declaration_shape = goal->arity() == 1 && goal->argument(0)->is_compound();
  const Functor functor = intern(m_, goal->name()) / goal->arity();
  if (db_.find_local(load.module->name, functor) != nullptr && !has_declaration_shape) return false;

  if (goal->is("module", 2) || goal->is("module", 3)) {
    declare_module(load, goal);
  } else if (goal->is("include", 1)) {
    include(load, goal->argument(0));
  } else if (is_among(unsupported, goal) && goal->is_compound()) {
    error("the interpreter does not support the directive " +
          frontend::indicator_to_text(goal->name(), goal->arity()));
  } else if (is_among(declarations, goal) && goal->is_compound()) {
    if (!prove(term_from_node(m_, goal), load.module->name)) error("the declaration failed");
  } else {
    return is_among(ignored, goal);
  }
  return true;
}

}  // namespace hornc::detail
