// Hooks are looked for in the module being loaded, then in `user` and `system`. Their heads are
// compared with a term here first, so most terms never reach the interpreter.
#include "frontend/loader/expander.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

#include "frontend/loader/specifications.hpp"

namespace hornc::detail::frontend {
namespace {

constexpr std::string_view term_hook = "term_expansion";
constexpr std::string_view goal_hook = "goal_expansion";
/// So many goals may each stand for the next before the expansion is taken to be endless.
constexpr std::size_t max_replacements = 1000;

/// A letter for each argument of a predicate that has no meta_predicate declaration to ask:
/// `g` is a goal.
struct GoalArguments {
  std::string_view name;
  std::string_view letters;
};

constexpr auto known_goal_arguments = std::to_array<GoalArguments>({
    {"\\+", "g"},
    {"not", "g"},
    {"call", "g"},
    {"once", "g"},
    {"ignore", "g"},
    {"^", "-g"},
    {"catch", "g-g"},
    {"forall", "gg"},
    {"findall", "-g-"},
    {"findall", "-g--"},
    {"call_cleanup", "gg"},
    {"setup_call_cleanup", "ggg"},
    {"with_output_to", "-g"},
});

bool is_hook_name(std::string_view name) { return name == term_hook || name == goal_hook; }

bool may_unify(const Node* left, const Node* right) {
  if (left->is_variable() || right->is_variable()) return true;
  return left->is_callable() ? right->is(left->name(), left->arity()) : !right->is_callable();
}

std::vector<const Node*> variables_of(const Node* term) {
  std::vector<const Node*> variables;
  std::set<std::uint32_t> seen;
  for_each_subterm(term, [&](const Node* part) {
    if (part->is_variable() && seen.insert(part->variable_index()).second)
      variables.push_back(part);
  });
  return variables;
}

}  // namespace

bool is_binary_control(const Node* goal) {
  if (goal->arity() != 2) return false;
  const std::string_view name = goal->name();
  return name == "," || name == ";" || name == "->" || name == "*->" || name == "|";
}

void Expander::notice_predicate(const Predicate& predicate) {
  if (!changed_.empty() && changed_.back() == &predicate) return;
  changed_.push_back(&predicate);
  if (is_hook_name(predicate.name)) has_hooks_ = true;
}

void Expander::notice_directive(const Node* goal) {
  for_each_subterm(goal, [&](const Node* term) {
    if (term->is_compound() && is_hook_name(term->name())) asserts_hooks_ = true;
  });
}

const Node* Expander::solve(const Goal& goal, const Node* pattern, std::string_view purpose) {
  Diagnostics& diagnostics = program_->diagnostics();
  if (evaluator_ == nullptr && options_->start_evaluator) evaluator_ = options_->start_evaluator();
  if (evaluator_ == nullptr) {
    diagnostics.error(goal.position,
                      fmt::format("{} needs an interpreter, and there is none", purpose));
    return nullptr;
  }
  evaluator_->update(*program_, changed_);
  changed_.clear();
  evaluator_->set_load_context(*goal.module,
                               std::string(program_->sources().path(goal.position.file)));
  const Evaluation evaluation = evaluator_->solve(goal, pattern, program_->arena);
  if (evaluation.outcome == Evaluation::Outcome::exception) {
    diagnostics.error(goal.position,
                      fmt::format("{} raised an exception: {}", purpose, evaluation.message));
  }
  return evaluation.answer;
}

/// The library is the same for every program, so a program's hooks do not apply to it.
std::vector<Module*> Expander::hook_modules(Module& module) const {
  std::vector<Module*> modules{&module};
  if (module.is_library) return modules;
  for (Module* shared : {&program_->user(), program_->find_module("system")}) {
    if (shared != nullptr && shared != &module) modules.push_back(shared);
  }
  return modules;
}

bool Expander::may_expand_goals(Module& module) const {
  if (!may_have_hooks()) return false;
  if (asserts_hooks_ && !module.is_library) return true;
  return std::ranges::any_of(hook_modules(module), [](const Module* owner) {
    return owner->predicates.contains({goal_hook, 2}) || owner->predicates.contains({goal_hook, 4});
  });
}

bool Expander::may_apply(const Module& module, std::string_view hook, const Node* term) const {
  return may_apply(module, {hook, 2}, term) || may_apply(module, {hook, 4}, term);
}

bool Expander::may_apply(const Module& module, Indicator hook, const Node* term) const {
  if (asserts_hooks_ && !module.is_library) return true;
  const auto found = module.predicates.find(hook);
  if (found == module.predicates.end()) return false;
  return std::ranges::any_of(found->second->clauses, [&](const Clause& clause) {
    return may_unify(clause.head->argument(0), term);
  });
}

/// Gives `Witness-Expansion` as the hook leaves them, or null.
const Node* Expander::call_hook(std::string_view hook, Module& module, const Goal& subject,
                                const Node* witness) {
  for (const std::size_t arity : {4U, 2U}) {
    if (!may_apply(module, {hook, arity}, subject.term)) continue;
    const NodeBuilder build(program_->arena, subject.position);
    std::uint32_t count = subject.variable_count;
    const auto fresh = [&] { return build.variable("_", count++); };
    const Node* result = fresh();
    const Node* owner = build.atom(module.name);
    const Node* head = arity == 2 ? build.compound(hook, {subject.term, result})
                                  : build.compound(hook, {subject.term, fresh(), result, fresh()});
    const Node* indicator =
        build.compound("/", {build.atom(hook), build.integer(static_cast<std::int64_t>(arity))});
    const Node* exists =
        build.compound("current_predicate", {build.compound(":", {owner, indicator})});
    const Node* call = build.compound(":", {owner, head});
    const Goal goal{asserts_hooks_ ? build.compound(",", {exists, call}) : call, subject.module,
                    count, subject.position};
    if (const Node* answer = solve(goal, build.compound("-", {witness, result}), hook))
      return answer;
  }
  return nullptr;
}

std::optional<std::vector<const Node*>> Expander::expand_term(const Goal& source) {
  const Node* nil = NodeBuilder(program_->arena).list({});
  std::optional<std::vector<const Node*>> terms;
  for (Module* module : hook_modules(*source.module)) {
    std::vector<const Node*> expanded;
    bool changed = false;
    for (const Node* term : terms.value_or(std::vector{source.term})) {
      const Goal subject{term, source.module, terms ? count_variables(term) : source.variable_count,
                         source.position};
      const Node* answer = call_hook(term_hook, *module, subject, nil);
      changed = changed || answer != nullptr;
      const ListParts parts =
          answer == nullptr ? ListParts{{}, term} : split_list(answer->argument(1));
      expanded.insert(expanded.end(), parts.elements.begin(), parts.elements.end());
      if (!parts.tail->is_nil()) expanded.push_back(parts.tail);
    }
    if (changed) terms = std::move(expanded);
  }
  return terms;
}

void Expander::expand_goals(Goal& body) {
  Walk walk;
  walk.body = &body;
  const Node* expanded = expand_goal(body.term, *body.module, walk);
  if (walk.is_endless) {
    program_->diagnostics().error(body.position, "goal_expansion does not come to an end here");
  } else {
    body.term = expanded;
  }
}

const Node* Expander::expand_goal(const Node* goal, Module& module, Walk& walk) {
  if (!goal->is_callable() || walk.is_endless || walk.depth > max_body_nesting) return goal;
  ++walk.depth;
  const Node* expanded = nullptr;
  if (goal->is(",", 2)) {
    expanded = expand_chain(goal, module, walk);
  } else if (const Node* replacement = replace_goal(goal, module, walk)) {
    walk.replaced.push_back(goal);
    walk.is_endless = walk.replaced.size() > max_replacements;
    expanded = expand_goal(replacement, module, walk);
    walk.replaced.pop_back();
  } else {
    expanded = expand_arguments(goal, module, walk);
  }
  --walk.depth;
  return expanded;
}

/// A conjunction may be very long, so its spine is walked by a loop.
const Node* Expander::expand_chain(const Node* chain, Module& module, Walk& walk) {
  std::vector<const Node*> goals;
  bool changed = false;
  const auto add = [&](const Node* goal) {
    goals.push_back(expand_goal(goal, module, walk));
    changed = changed || goals.back() != goal;
  };
  const Node* rest = chain;
  for (; rest->is(",", 2); rest = rest->argument(1)) add(rest->argument(0));
  add(rest);
  return changed ? NodeBuilder(program_->arena, chain->position()).conjunction(goals) : chain;
}

/// A goal is not expanded inside its own expansion. What the hook binds the goal's variables to
/// becomes unifications before the expansion, and so stays within the goal's branch of the body.
const Node* Expander::replace_goal(const Node* goal, Module& module, Walk& walk) {
  const auto is_goal = [&](const Node* other) { return identical(other, goal); };
  if (!may_have_hooks() || std::ranges::any_of(walk.replaced, is_goal)) return nullptr;
  const NodeBuilder build(program_->arena, goal->position());
  std::uint32_t& variable_count = walk.body->variable_count;
  for (Module* owner : hook_modules(module)) {
    if (!may_apply(*owner, goal_hook, goal)) continue;
    const std::vector<const Node*> variables = variables_of(goal);
    const Node* answer =
        call_hook(goal_hook, *owner, {goal, &module, variable_count, goal->position()},
                  build.list(variables));
    if (answer == nullptr || is_goal(answer->argument(1))) continue;

    variable_count = std::max(variable_count, count_variables(answer));
    const std::vector<const Node*> values = split_list(answer->argument(0)).elements;
    std::vector<const Node*> goals;
    for (std::size_t index = 0; index < variables.size(); ++index) {
      if (identical(variables[index], values[index])) continue;
      goals.push_back(build.compound("=", {variables[index], values[index]}));
    }
    goals.push_back(answer->argument(1));
    return build.conjunction(goals);
  }
  return nullptr;
}

const Node* Expander::expand_arguments(const Node* goal, Module& module, Walk& walk) {
  const bool is_qualified = goal->is(":", 2) && goal->argument(0)->is_atom();
  Module* inner = is_qualified ? program_->find_module(goal->argument(0)->name()) : &module;
  if (inner == nullptr) return goal;

  std::vector<const Node*> arguments(goal->arguments().begin(), goal->arguments().end());
  for (const std::size_t index :
       is_qualified ? std::vector<std::size_t>{1} : goal_arguments(goal, module)) {
    arguments[index] = expand_goal(arguments[index], *inner, walk);
  }
  const bool is_bar = goal->is("|", 2);
  if (!is_bar && std::ranges::equal(arguments, goal->arguments())) return goal;
  return NodeBuilder(program_->arena, goal->position())
      .compound(is_bar ? ";" : goal->name(), arguments);
}

std::vector<std::size_t> Expander::goal_arguments(const Node* goal, const Module& module) const {
  if (is_binary_control(goal)) return {0, 1};
  std::vector<std::size_t> indices;
  if (!goal->is_compound()) return indices;

  const Predicate* predicate = program_->resolve(module, goal->name(), goal->arity()).predicate;
  if (predicate != nullptr && predicate->meta_predicate != nullptr) {
    for (std::size_t index = 0; index < goal->arity(); ++index) {
      const Node* kind = predicate->meta_predicate->argument(index);
      if (kind->is("^") || (kind->is_integer() && kind->integer() == 0)) indices.push_back(index);
    }
  } else if (predicate == nullptr || predicate->is_library) {
    for (const auto& [name, letters] : known_goal_arguments) {
      for (std::size_t index = 0; goal->is(name, letters.size()) && index < letters.size();
           ++index) {
        if (letters[index] == 'g') indices.push_back(index);
      }
    }
  }
  return indices;
}

}  // namespace hornc::detail::frontend
