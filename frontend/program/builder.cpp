// The course of a compiler's load, and its answers to the loader.
#include "frontend/program/builder.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "frontend/program/changes.hpp"
#include "frontend/reader/hooks.hpp"
#include "frontend/reader/printer.hpp"

namespace hornc::detail::frontend {
namespace {

using loading::PredicateName;
using loading::TaskKind;

bool may_unify(const Node* left, const Node* right) {
  if (left->is_variable() || right->is_variable()) return true;
  return left->is_callable() ? right->is(left->name(), left->arity()) : !right->is_callable();
}

}  // namespace

std::unique_ptr<Program> load_program(const std::vector<std::string>& files,
                                      const LoadOptions& options, Diagnostics& diagnostics) {
  auto program = std::make_unique<Program>(options, diagnostics);
  program->builder().load(files);
  return program;
}

Builder::Builder(const LoadOptions& options, Program& program)
    : options_(options),
      program_(program),
      library_(options_.library, program.arena),
      builtins_(options.builtins.begin(), options.builtins.end()),
      notation_(std::make_shared<Notation>(options.dialect, options.strict)),
      loader_(library_, *this, *this, *notation_, program.diagnostics()) {
  loader_.finder().include_paths = options.include_paths;
}

void Builder::load(const std::vector<std::string>& files) {
  if (options_.make_rehearsal) rehearsal_ = options_.make_rehearsal(program_);
  if (options_.runs_tests) loader_.prepare_tests(options_.measures_coverage);
  for (const std::string& file : files) {
    Module* const module = program_.find_module(loader_.load_argument(file));
    if (module != nullptr && std::ranges::count(program_.top_modules, module) == 0)
      program_.top_modules.push_back(module);
  }
  for (const loading::Task& task : loader_.finish(options_.goals, options_.queries)) run(task);
  if (const std::optional<loading::Task> task = loader_.take_main_goal()) run(*task);

  close_matching_rules(false);
  store_changeable_predicates(program_);
  check_exports();
  for (Module& module : program_.modules) module.operators = notation_->operators_of(module.name);
  program_.files = loader_.finder().files_read;
  program_.absent_files = loader_.finder().absent_files;
}

/// The predicates of a C++ header are not known yet, so a module that has one is not checked.
void Builder::check_exports() {
  for (const Module& module : program_.modules) {
    if (module.is_library || program_.diagnostics().has_errors() ||
        std::ranges::count(program_.cpp_headers, &module, &CppHeaderRequest::module) != 0)
      continue;
    for (const auto& [indicator, position] : module.exports) {
      if (program_.visible_in(module, indicator) != nullptr || module.imports.contains(indicator) ||
          is_builtin(indicator) || library_.autoload(indicator.name, indicator.arity) != nullptr)
        continue;
      program_.diagnostics().warning(
          position, fmt::format("{} is exported but not defined",
                                indicator_to_text(indicator.name, indicator.arity)));
    }
  }
}

bool Builder::in_library() const {
  return !open_files_.empty() && open_files_.back().file->library != nullptr;
}

Module& Builder::module_named(std::string_view name) {
  Module* const known = program_.find_module(name);
  return known != nullptr ? *known : program_.add_module(name);
}

Predicate* Builder::find(PredicateName name) const {
  const Module* const module = program_.find_module(name.module);
  if (module == nullptr) return nullptr;
  const auto found = module->predicates.find(name.indicator);
  return found == module->predicates.end() ? nullptr : found->second;
}

void Builder::take(const loading::Event& event) {
  const bool is_of_library = in_library();
  std::visit([this](const auto& each) { store(each); }, event);
  if (rehearsal_ && (!is_of_library || std::holds_alternative<loading::BeginFile>(event)))
    rehearsal_->follow(event);
}

std::optional<loading::FileFacts> Builder::file(std::string_view identity) {
  const auto found = modules_by_file_.find(identity);
  if (found == modules_by_file_.end()) return std::nullopt;
  return loading::FileFacts{found->second == nullptr ? "" : found->second->name};
}

loading::ModuleFacts Builder::module(std::string_view name) {
  const Module* const module = program_.find_module(name);
  if (module == nullptr || module->file == nullptr) return {};
  return {module->is_library, module->file->identity, module->position};
}

std::vector<Indicator> Builder::exports(std::string_view module) {
  std::vector<Indicator> indicators;
  for (const Export& each : module_named(module).exports) indicators.push_back(each.indicator);
  return indicators;
}

std::optional<loading::ImportFacts> Builder::import(PredicateName local) {
  const Module* const module = program_.find_module(local.module);
  if (module == nullptr) return std::nullopt;
  const auto found = module->imports.find(local.indicator);
  if (found == module->imports.end()) return std::nullopt;
  const auto& [from, name, position] = found->second;
  return loading::ImportFacts{{from->name, {name, local.indicator.arity}}, position};
}

std::optional<loading::PredicateFacts> Builder::predicate(PredicateName name) {
  const Predicate* const found = find(name);
  if (found == nullptr || !found->is_defined()) return std::nullopt;
  return loading::PredicateFacts{.has_clauses = !found->clauses.empty(),
                                 .has_matching_rules = found->has_matching_rules,
                                 .is_dynamic = found->is_dynamic,
                                 .is_discontiguous = found->is_discontiguous,
                                 .is_multifile = found->is_multifile};
}

bool Builder::may_apply(PredicateName hook, const Node* first) {
  const Module* const module = program_.find_module(hook.module);
  const Predicate* const predicate =
      module == nullptr ? nullptr : program_.visible_in(*module, hook.indicator);
  const auto may_match = [&](const Clause& clause) {
    return first == nullptr || may_unify(clause.head->argument(0), first);
  };
  return (predicate != nullptr && std::ranges::any_of(predicate->clauses, may_match)) ||
         (rehearsal_ && rehearsal_->may_apply(hook, first)) ||
         (first == nullptr && !is_loader_hook(hook.indicator.name) &&
          asserted_.contains(hook.indicator));
}

const Node* Builder::answer(const loading::Question& question, Arena& arena) {
  if (rehearsal_) return rehearsal_->answer(question, arena);
  program_.diagnostics().error(
      question.goal.position,
      fmt::format("{} needs an interpreter, and there is none", question.purpose));
  return nullptr;
}

const Node* Builder::meta_specification(PredicateName call, Arena& /*arena*/) {
  const Predicate* const predicate =
      program_
          .resolve(program_.module_named(call.module), call.indicator.name, call.indicator.arity)
          .predicate;
  return predicate == nullptr ? nullptr : predicate->meta_predicate;
}

bool Builder::run(const loading::Task& task) {
  const Goal goal{task.goal.term,
                  &module_named(task.goal.module),
                  task.goal.variable_count,
                  task.goal.position,
                  task.context,
                  {}};
  std::vector<LoadStep>& list = task.context.is_library() ? program_.library_steps : program_.steps;
  switch (task.kind) {
    case TaskKind::goal: program_.goals.push_back(goal); return false;
    case TaskKind::query: program_.queries.push_back(goal); return false;
    case TaskKind::main: program_.main_goal = goal; return false;
    case TaskKind::deferred: list.emplace_back(DeferredGoals{task.context}); return false;
    case TaskKind::directive: list.emplace_back(Directive{goal}); break;
    case TaskKind::initialization: list.emplace_back(Initialization{goal}); break;
  }
  if (task.context.is_library()) return false;
  for_each_subterm(goal.term, [&](const Node* part) {
    if (const std::optional<Indicator> changed = asserted_by(part)) asserted_.insert(*changed);
  });
  return rehearsal_ && rehearsal_->follow(task);
}

}  // namespace hornc::detail::frontend
