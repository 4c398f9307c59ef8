// The heads of the hooks are compared with a term first, so most terms never reach an interpreter.
#include "frontend/loader/expander.hpp"

#include <algorithm>
#include <set>

namespace hornc::detail::frontend::loading {
namespace {

constexpr std::string_view term_hook = "term_expansion";
constexpr std::string_view goal_hook = "goal_expansion";
/// So many goals may each stand for the next before the expansion is taken to be endless.
constexpr std::size_t max_replacements = 1000;

std::vector<const Node*> variables_of(const Node* term) {
  std::vector<const Node*> variables;
  std::set<std::uint32_t> seen;
  for_each_subterm(term, [&](const Node* part) {
    if (part->is_variable() && seen.insert(part->variable_index()).second)
      variables.push_back(part);
  });
  return variables;
}

bool is_condition(const Node* goal) { return goal->is("->", 2) || goal->is("*->", 2); }

}  // namespace

bool is_binary_control(const Node* goal) {
  if (goal->arity() != 2) return false;
  const std::string_view name = goal->name();
  return name == "," || name == ";" || name == "->" || name == "*->" || name == "|";
}

Expander::Expander(Hooks& hooks, const Context& context, Arena& arena)
    : hooks_(hooks), context_(context), arena_(arena) {}

std::vector<std::string_view> Expander::hook_modules(std::string_view module) const {
  if (context_.is_library() || module == "system") return {module};
  if (module == "user") return {"user", "system"};
  return {module, "user", "system"};
}

bool Expander::may_apply(std::string_view module, std::string_view hook, const Node* term) {
  return hooks_.may_apply({module, {hook, 2}}, term) || hooks_.may_apply({module, {hook, 4}}, term);
}

bool Expander::may_expand_goals() {
  return std::ranges::any_of(hook_modules(context_.module), [&](std::string_view module) {
    return may_apply(module, goal_hook, nullptr);
  });
}

/// Gives `Witness-Expansion` as the hook leaves them, or null.
const Node* Expander::call_hook(std::string_view module, std::string_view hook, const Goal& subject,
                                const Node* witness) {
  for (const std::size_t arity : {4U, 2U}) {
    if (!hooks_.may_apply({module, {hook, arity}}, subject.term)) continue;
    const NodeBuilder build(arena_, subject.position);
    std::uint32_t count = subject.variable_count;
    const auto fresh = [&] { return build.variable("_", count++); };
    const Node* result = fresh();
    const Node* call = arity == 2 ? build.compound(hook, {subject.term, result})
                                  : build.compound(hook, {subject.term, fresh(), result, fresh()});
    const Question question{{call, module, count, subject.position},
                            build.compound("-", {witness, result}),
                            hook,
                            context_};
    if (const Node* answer = hooks_.answer(question, arena_)) return answer;
  }
  return nullptr;
}

std::optional<std::vector<const Node*>> Expander::expand_term(const Goal& source) {
  std::optional<std::vector<const Node*>> terms;
  for (const std::string_view module : hook_modules(source.module)) {
    if (!may_apply(module, term_hook, terms ? nullptr : source.term)) continue;
    const Node* nil = NodeBuilder(arena_).list({});
    std::vector<const Node*> expanded;
    bool changed = false;
    for (const Node* term : terms.value_or(std::vector{source.term})) {
      const std::uint32_t count = std::max(source.variable_count, count_variables(term));
      const Node* answer =
          call_hook(module, term_hook, {term, source.module, count, source.position}, nil);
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

bool Expander::expand_goals(Goal& body) {
  variable_count_ = body.variable_count;
  const Node* expanded = expand_goal(body.term, body.module);
  if (std::exchange(is_endless_, false)) return false;
  body.term = expanded;
  body.variable_count = variable_count_;
  return true;
}

const Node* Expander::expand_goal(const Node* goal, std::string_view module) {
  if (!goal->is_callable() || is_endless_ || depth_ > max_body_nesting) return goal;
  ++depth_;
  const Node* expanded = nullptr;
  if (goal->is(",", 2)) {
    expanded = expand_chain(goal, module);
  } else if (const Node* replacement = replace_goal(goal, module)) {
    replaced_.push_back(goal);
    is_endless_ = replaced_.size() > max_replacements;
    expanded = expand_goal(replacement, module);
    replaced_.pop_back();
  } else {
    expanded = expand_arguments(goal, module);
  }
  --depth_;
  return expanded;
}

/// A conjunction may be very long, so its spine is walked by a loop.
const Node* Expander::expand_chain(const Node* chain, std::string_view module) {
  std::vector<const Node*> goals;
  bool changed = false;
  const auto add = [&](const Node* goal) {
    goals.push_back(expand_goal(goal, module));
    changed = changed || goals.back() != goal;
  };
  const Node* rest = chain;
  for (; rest->is(",", 2); rest = rest->argument(1)) add(rest->argument(0));
  add(rest);
  return changed ? NodeBuilder(arena_, chain->position()).conjunction(goals) : chain;
}

/// A goal is not expanded inside its own expansion. What the hook binds the goal's variables to
/// becomes unifications before the expansion, and so stays within the goal's branch of the body.
const Node* Expander::replace_goal(const Node* goal, std::string_view module) {
  const auto is_goal = [&](const Node* other) { return identical(other, goal); };
  if (std::ranges::any_of(replaced_, is_goal)) return nullptr;
  const NodeBuilder build(arena_, goal->position());
  for (const std::string_view owner : hook_modules(module)) {
    if (!may_apply(owner, goal_hook, goal)) continue;
    const std::vector<const Node*> variables = variables_of(goal);
    const Node* answer = call_hook(
        owner, goal_hook, {goal, module, variable_count_, goal->position()}, build.list(variables));
    if (answer == nullptr || is_goal(answer->argument(1))) continue;

    variable_count_ = std::max(variable_count_, count_variables(answer));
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

const Node* Expander::expand_arguments(const Node* goal, std::string_view module) {
  const bool is_qualified = goal->is(":", 2) && goal->argument(0)->is_atom();
  const NodeBuilder build(arena_, goal->position());
  std::vector<const Node*> arguments(goal->arguments().begin(), goal->arguments().end());
  for (const std::size_t index :
       is_qualified ? std::vector<std::size_t>{1} : goal_arguments(hooks_, arena_, goal, module)) {
    arguments[index] =
        expand_goal(arguments[index], is_qualified ? goal->argument(0)->name() : module);
  }
  const bool is_bar = goal->is("|", 2);
  if (!is_bar && std::ranges::equal(arguments, goal->arguments())) return goal;
  // A disjunction must not turn into an if-then-else.
  if ((is_bar || goal->is(";", 2)) && is_condition(arguments[0]) &&
      !is_condition(goal->argument(0))) {
    arguments[0] = build.compound(",", {arguments[0], build.atom("true")});
  }
  return build.compound(is_bar ? ";" : goal->name(), arguments);
}

std::vector<std::size_t> goal_arguments(Hooks& hooks, Arena& arena, const Node* goal,
                                        std::string_view module) {
  if (is_binary_control(goal)) return {0, 1};
  if (goal->is("\\+", 1) || goal->is("call", 1)) return {0};
  if (goal->is("catch", 3)) return {0, 2};
  if (goal->is("^", 2)) return {1};
  std::vector<std::size_t> indices;
  const Node* kinds = goal->is_compound()
                          ? hooks.meta_specification({module, {goal->name(), goal->arity()}}, arena)
                          : nullptr;
  for (std::size_t index = 0; kinds != nullptr && index < goal->arity(); ++index) {
    const Node* kind = kinds->argument(index);
    if (kind->is("^") || (kind->is_integer() && kind->integer() == 0)) indices.push_back(index);
  }
  return indices;
}

}  // namespace hornc::detail::frontend::loading
