// Conditional compilation. Each file closes the conditionals that it opens, and text that is
// skipped may have syntax errors.
#include <fmt/format.h>

#include "frontend/loader/loader.hpp"

namespace hornc::detail::frontend {

using State = Conditional::State;

/// Gives true if the term is one of the directives that say what to skip.
bool Loader::take_conditional(Load& load, const Goal& source) {
  if (!source.term->is(":-", 1)) return false;
  Goal directive = source;
  const Node* goal = directive.term = source.term->argument(0);

  if (goal->is("if", 1)) {
    load.conditionals.push_back(
        {load.is_skipping() ? State::done : State::waiting, false, source.position});
    take_branch(load, directive);
  } else if (goal->is("elif", 1) || goal->is("else") || goal->is("endif")) {
    if (load.conditionals.empty()) {
      diagnostics_.error(source.position, fmt::format("`:- {}` without `:- if`", goal->name()));
    } else if (goal->is("endif")) {
      load.conditionals.pop_back();
    } else {
      take_branch(load, directive);
    }
  } else if ((goal->is("begin_tests", 1) || goal->is("begin_tests", 2)) && !load.is_skipping()) {
    diagnostics_.warning(source.position,
                         "the unit tests of library(plunit) are not supported; everything up to "
                         "`end_tests` is left out");
    load.in_unit_tests = true;
  } else if (goal->is("end_tests", 1) && load.in_unit_tests) {
    load.in_unit_tests = false;
  } else {
    return false;
  }
  return true;
}

void Loader::take_branch(Load& load, const Goal& directive) {
  Conditional& conditional = load.conditionals.back();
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
  if (holds(load, condition)) conditional.state = State::taking;
}

/// Only the loader knows where files are looked for, so it answers exists_source/1 itself.
bool Loader::holds(const Load& load, Goal condition) {
  const NodeBuilder build(program_.arena, condition.position);
  condition.term = substitute(program_.arena, condition.term, [&](const Node* term) -> const Node* {
    if (!term->is("exists_source", 1)) return nullptr;
    return build.atom(finder_.find(term->argument(0), load.file()) ? "true" : "fail");
  });

  bool is_negated = false;
  const Node* core = condition.term;
  for (; core->is("\\+", 1); core = core->argument(0)) is_negated = !is_negated;
  if (core->is("true") || core->is("fail") || core->is("false"))
    return core->is("true") != is_negated;
  return prepare_body(condition) && expander_.solve(condition, true_, "the condition") != nullptr;
}

void Loader::close_conditionals(Load& load) {
  for (const Conditional& conditional : load.conditionals) {
    diagnostics_.error(conditional.position, "this `:- if` has no `:- endif`");
  }
  load.conditionals.clear();
  load.in_unit_tests = false;
}

}  // namespace hornc::detail::frontend
