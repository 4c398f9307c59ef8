// The evaluator keeps a machine whose database follows the program as it is loaded.
//
// A hook may depend on what an earlier directive asserted, but directives belong to the run of the
// program. So one is repeated here, in silence, only if it may change the database, a flag or an
// operator, and does not seem to reach outside the process.
#include "driver/expansion.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <utility>
#include <variant>
#include <vector>

#include "frontend/loader/reachability.hpp"
#include "runtime/core/errors.hpp"
#include "runtime/core/query.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/database/update.hpp"
#include "runtime/interpreter/library.hpp"
#include "runtime/io/messages.hpp"
#include "runtime/io/streams.hpp"
#include "runtime/text/nodes.hpp"

namespace hornc::detail::driver {
namespace {

using frontend::Evaluation;
using frontend::Node;

bool changes_state(const Node* goal) {
  constexpr auto names = std::to_array<std::string_view>({
      "abolish",
      "assert",
      "asserta",
      "assertz",
      "b_setval",
      "create_prolog_flag",
      "erase",
      "flag",
      "g_assign",
      "nb_setval",
      "op",
      "recorda",
      "recordz",
      "retract",
      "retractall",
      "set_flag",
      "set_prolog_flag",
  });
  return std::ranges::count(names, goal->name()) != 0;
}

bool reaches_outside(const Node* goal) {
  constexpr auto commands = std::to_array<std::string_view>({
      "append",
      "delete_directory",
      "delete_file",
      "get_char",
      "get_code",
      "halt",
      "make_directory",
      "read",
      "shell",
      "sleep",
      "system",
      "tell",
      "chdir",
  });
  if (goal->is("open", 3) || goal->is("open", 4)) return !goal->argument(1)->is("read");
  if (goal->arity() == 1) return std::ranges::count(commands, goal->name()) != 0;
  return goal->is("halt") || goal->is("shell", 2) || goal->is("rename_file", 2) ||
         goal->is("working_directory", 2);
}

class MachineEvaluator final : public frontend::Evaluator {
 public:
  explicit MachineEvaluator(MachineOptions options)
      : state_(std::move(options)), m_(state_.machine) {
    const auto to_standard_error = [this](std::string_view bytes) {
      if (!is_silent_) fmt::print(stderr, "{}", bytes);
    };
    streams(m_).redirect(StandardStream::input, text_device(""));
    streams(m_).redirect(StandardStream::output, writing_device(to_standard_error));
    streams(m_).redirect(StandardStream::error, writing_device(to_standard_error));
  }

  void update(const frontend::Program& program,
              std::span<const frontend::Predicate* const> changed) override {
    clause_counts_.resize(program.predicates.size());
    import_counts_.resize(program.modules.size());
    is_silent_ = true;
    on_machine_stack(m_, [&] {
      for (const frontend::Module& module : program.modules) declare_module(module);
      for (const frontend::Module& module : program.modules) add_imports(module);
      for (const frontend::Predicate* predicate : changed) define(*predicate);
      for (; step_count_ < program.steps.size(); ++step_count_) {
        std::visit([&](const auto& step) { take_step(program, step); }, program.steps[step_count_]);
      }
    });
    is_silent_ = false;
  }

  void set_load_context(const frontend::Module& module, const std::string& file) override {
    if (&module == context_module_ && file == context_file_) return;
    context_module_ = &module;
    context_file_ = file;
    on_machine_stack(m_, [&] { attempt([&] { define_load_context(); }); });
  }

  Evaluation solve(const frontend::Goal& goal, const Node* pattern,
                   frontend::Arena& arena) override {
    Evaluation evaluation;
    on_machine_stack(m_, [&] {
      evaluation.message = attempt([&] { evaluation.answer = prove(goal, pattern, arena); });
    });
    if (evaluation.answer != nullptr) evaluation.outcome = Evaluation::Outcome::success;
    if (!evaluation.message.empty()) evaluation.outcome = Evaluation::Outcome::exception;
    return evaluation;
  }

 private:
  /// Runs the job and then gives back the heap that it used. Returns its exception in words.
  template <class Job>
  std::string attempt(Job job) {
    Query scope(m_, goal_frame(m_, "true"_atom));
    scope.next();
    std::string message;
    try {
      job();
    } catch (const PrologError& error) {
      message = describe_exception(m_, error.ball);
    } catch (const Halt&) {
      message = "halt/1 was called while the program was being compiled";
    }
    scope.abandon();
    streams(m_).flush_standard();
    return message;
  }

  const Node* prove(const frontend::Goal& goal, const Node* pattern, frontend::Arena& arena) {
    std::vector<Term> variables(goal.variable_count, Term::none);
    const Term call = term_from_node(m_, goal.term, variables);
    const Term answer = term_from_node(m_, pattern, variables);
    if (!solve_once(m_, call, name_of(*goal.module))) return nullptr;
    for (Term& variable : variables) {
      if (variable != Term::none) variable = deref(variable);
    }
    const Node* found = node_from_term(m_, answer, arena, variables, goal.position);
    return with_source_variables(found, goal.term, arena);
  }

  /// Variables that come from the source get their names and places back.
  static const Node* with_source_variables(const Node* answer, const Node* goal,
                                           frontend::Arena& arena) {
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

  /// The machine loads its own copy of a library module.
  Term name_of(const frontend::Module& module) {
    if (module.is_library) return load_library(m_, *find_library(module.file)).name;
    return intern_pinned(m_, module.name);
  }

  Functor functor_of(frontend::Indicator indicator) {
    return intern_pinned(m_, indicator.name) / indicator.arity;
  }

  void declare_module(const frontend::Module& module) {
    if (module.is_library || module.file.empty()) return;
    Module& copy = database(m_).module(name_of(module));
    if (copy.file == Term::none) copy.file = intern_pinned(m_, module.file);
  }

  void add_imports(const frontend::Module& module) {
    const std::size_t count = module.imports.size();
    if (module.is_library || std::exchange(import_counts_[module.index], count) == count) return;
    attempt([&] {
      for (const auto& [local, import] : module.imports) {
        database(m_).add_import(name_of(module), functor_of(local), name_of(*import.from),
                                functor_of({import.name, local.arity}));
      }
    });
  }

  /// The clauses of a dynamic predicate come with the steps.
  void define(const frontend::Predicate& predicate) {
    if (predicate.is_library) {
      if (predicate.is_multifile && !predicate.is_dynamic)
        add_clauses(predicate, predicate.clauses.size());
      return;
    }
    attempt([&] {
      Database& db = database(m_);
      const Term module = name_of(*predicate.module);
      const Functor functor = functor_of({predicate.name, predicate.arity});
      Procedure& procedure = db.procedure(module, functor);
      if (predicate.is_dynamic) db.define_dynamic(module, functor);
      if (predicate.meta_predicate != nullptr)
        db.set_meta_predicate(procedure, term_from_node(m_, predicate.meta_predicate));
      if (predicate.table != nullptr && !procedure.is_tabled) {
        solve_once(m_, structure(m_, "table"_atom, term_from_node(m_, predicate.table)), module);
      }
    });
    if (!predicate.is_dynamic) add_clauses(predicate, predicate.clauses.size());
  }

  void add_clauses(const frontend::Predicate& predicate, std::size_t end) {
    for (std::size_t& next = clause_counts_[predicate.index]; next < end; ++next) {
      const frontend::Clause& clause = predicate.clauses[next];
      if (clause.module->is_library) continue;
      attempt([&] {
        Procedure& procedure = database(m_).define_interpreted(
            name_of(*predicate.module), functor_of({predicate.name, predicate.arity}));
        std::vector<Term> variables;
        const Term head = term_from_node(m_, clause.head, variables);
        Term body = term_from_node(m_, clause.body, variables);
        if (clause.module != predicate.module && !clause.is_fact())
          body = structure(m_, ":"_atom, name_of(*clause.module), body);
        database(m_).add_clause(procedure, head, body);
      });
    }
  }

  void take_step(const frontend::Program& /*program*/, const frontend::DynamicClauses& run) {
    add_clauses(*run.predicate, run.first + run.count);
  }

  /// A directive that fails or raises an error here is reported when the program runs.
  template <class Step>
  void take_step(const frontend::Program& program, const Step& step) {
    const frontend::Goal& goal = step.goal;
    if (!may_reach(program, goal, changes_state) || may_reach(program, goal, reaches_outside))
      return;
    attempt([&] { solve_once(m_, term_from_node(m_, goal.term), name_of(*goal.module)); });
  }

  /// Facts in `user` hide the built-in, which knows only of files that the machine itself loads.
  void define_load_context() {
    Database& db = database(m_);
    const Functor functor = "prolog_load_context"_atom / 2;
    db.undefine(db.procedure("user"_atom, functor));
    Procedure& procedure = db.define_interpreted("user"_atom, functor);
    const auto add = [&](Term key, std::string_view value) {
      const std::array arguments{key, intern(m_, value)};
      db.add_fact(procedure, arguments.data());
    };
    const std::filesystem::path file = std::filesystem::absolute(context_file_).lexically_normal();
    add("module"_atom, context_module_->name);
    add("source"_atom, file.native());
    add("file"_atom, file.native());
    add("directory"_atom, file.parent_path().native());
    add("dialect"_atom, state_.options.swi_dialect ? "swi" : "iso");
  }

  bool is_silent_ = false;  // outlives the machine, whose streams look at it
  MachineState state_;
  Machine& m_;

  // How much of the program the machine has been given.
  std::vector<std::size_t> clause_counts_;
  std::vector<std::size_t> import_counts_;
  std::size_t step_count_ = 0;
  const frontend::Module* context_module_ = nullptr;
  std::string context_file_;
};

}  // namespace

std::unique_ptr<frontend::Evaluator> make_evaluator(MachineOptions options) {
  options.owns_process = false;
  return std::make_unique<MachineEvaluator>(std::move(options));
}

}  // namespace hornc::detail::driver
