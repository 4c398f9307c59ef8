// Conditional compilation. Each file closes the conditionals that it opens, and text that is
// skipped may have syntax errors.
#include <fmt/format.h>

#include "frontend/loader/loader.hpp"

namespace hornc::detail::frontend::loading {

/// Gives true if the term is one of the directives that say what to skip.
bool Loader::take_conditional(const Goal& source) {
  using State = Conditional::State;
  if (!source.term->is(":-", 1)) return false;
  Load& current = load();
  Goal directive = source;
  const Node* goal = directive.term = source.term->argument(0);

  if (goal->is("if", 1)) {
    current.conditionals.push_back(
        {current.is_skipping() ? State::done : State::waiting, false, source.position});
    take_branch(directive);
  } else if (goal->is("elif", 1) || goal->is("else") || goal->is("endif")) {
    if (current.conditionals.empty()) {
      diagnostics_.error(source.position, fmt::format("`:- {}` without `:- if`", goal->name()));
    } else if (goal->is("endif")) {
      current.conditionals.pop_back();
    } else {
      take_branch(directive);
    }
  } else {
    return false;
  }
  return true;
}

void Loader::take_branch(const Goal& directive) {
  using State = Conditional::State;
  Conditional& conditional = load().conditionals.back();
  if (conditional.has_else) {
    diagnostics_.error(directive.position,
                       fmt::format("`:- {}` after `:- else`", directive.term->name()));
  }
  conditional.has_else = directive.term->is("else");
  if (conditional.state != State::waiting) {
    conditional.state = State::done;
    return;
  }
  Goal condition = directive;
  condition.term = conditional.has_else ? true_ : directive.term->argument(0);
  if (holds(condition)) load().conditionals.back().state = State::taking;
}

/// The commonest conditions need no host, and so no interpreter inside the compiler.
bool Loader::holds(Goal condition) {
  bool is_negated = false;
  const Node* core = condition.term;
  for (; core->is("\\+", 1); core = core->argument(0)) is_negated = !is_negated;
  if (core->is("true") || core->is("fail") || core->is("false"))
    return core->is("true") != is_negated;
  if (core->is("exists_source", 1) && condition.variable_count == 0)
    return exists(core->argument(0), context().file) != is_negated;
  return prepare_body(condition) &&
         host_.answer({condition, true_, "the condition", context(), !is_swi()}, arena()) !=
             nullptr;
}

void Loader::close_conditionals() {
  for (const Conditional& conditional : std::exchange(load().conditionals, {})) {
    diagnostics_.error(conditional.position, "this `:- if` has no `:- endif`");
  }
}

}  // namespace hornc::detail::frontend::loading
