// From terms to clauses. No clause is dropped without an error.
#include <fmt/format.h>

#include <algorithm>

#include "frontend/loader/functions.hpp"
#include "frontend/loader/loader.hpp"
#include "frontend/reader/printer.hpp"
#include "frontend/reader/swi_terms.hpp"
#include "frontend/reader/translate.hpp"

namespace hornc::detail::frontend::loading {
namespace {

struct BodyShape {
  const Node* not_callable = nullptr;
  bool is_too_deep = false;
  bool has_bar = false;
};

BodyShape shape_of(const Node* body) {
  BodyShape shape;
  std::vector<std::pair<const Node*, std::size_t>> pending{{body, 0}};
  while (!pending.empty() && !shape.is_too_deep && shape.not_callable == nullptr) {
    const auto [goal, depth] = pending.back();
    pending.pop_back();
    shape.is_too_deep = depth >= max_body_nesting;
    if (is_binary_control(goal)) {
      shape.has_bar = shape.has_bar || goal->name() == "|";
      const bool continues = goal->name() == "," && goal->argument(1)->is(",", 2);
      pending.emplace_back(goal->argument(1), continues ? depth : depth + 1);
      pending.emplace_back(goal->argument(0), depth + 1);
    } else if (goal->is("\\+", 1) && goal->argument(0)->is("\\+", 1)) {
      pending.emplace_back(goal->argument(0), depth + 1);
    } else if (!goal->is_callable() && !goal->is_variable()) {
      shape.not_callable = goal;
    }
  }
  return shape;
}

/// The variable of the term that a singleton is most likely a slip for.
std::optional<std::string_view> likely_variable(std::string_view name, const Node* term) {
  // Among short names, and numbered ones, any two look alike.
  if (name.size() <= 3) return std::nullopt;
  std::vector<std::string_view> others;
  for_each_subterm(term, [&](const Node* part) {
    if (part->is_variable() && part->name() != name) others.push_back(part->name());
  });
  const auto stem = [](std::string_view whole) {
    return whole.substr(0, whole.find_last_not_of("0123456789") + 1);
  };
  const std::optional<std::string_view> likely = closest_spelling(name, others);
  return likely && stem(*likely) != stem(name) ? likely : std::nullopt;
}

}  // namespace

/// To name a module of the library is to load it, unless the program has its own of that name.
void Loader::mention(std::string_view module) {
  const LibraryFile* file = module == load().module ? nullptr : library_.file_of_module(module);
  if (file == nullptr) return;
  const ModuleFacts facts = sink_.module(module);
  if (facts.is_library || facts.file.empty()) load_library(*file);
}

const Node* Loader::strip_modules(const Node* term, std::string_view& module) {
  for (; term->is(":", 2); term = term->argument(1)) {
    const Node* qualifier = term->argument(0);
    if (qualifier->is_atom()) {
      module = qualifier->name();
      mention(module);
    } else if (!qualifier->is("$source_location", 2)) {
      break;
    }
  }
  return term;
}

void Loader::add_term(Goal term, bool is_expanded) {
  term.term = strip_modules(term.term, term.module);
  if (take_chr_term(term)) return;
  if (term.term->is(":-", 1) || term.term->is("?-", 1)) {
    term.term = term.term->argument(0);
    load().singletons.clear();
    return run_directive(term);
  }
  if (term.term->is("end_of_file")) return;
  const bool is_test = !load().open_units.empty() && is_test_clause(term);
  if (reads_swi() && !is_test) FunctionExpander(host_, arena()).expand_head(term);
  if (measures_coverage_ && is_loading() && !load().is_library()) measure(term);
  if (is_test) return add_test(term);

  const bool is_matching_rule = term.term->is("=>", 2) && reads_swi();
  if (is_matching_rule || term.term->is("-->", 2)) {
    const Translation translation =
        is_matching_rule ? translate_matching_rule(arena(), term.term, term.variable_count)
                         : translate_grammar_rule(arena(), term.term, term.variable_count,
                                                  notation_.flags.dialect);
    if (translation.term == nullptr) {
      diagnostics_.error(translation.error.culprit->position(),
                         fmt::format("in this rule, {}", translation.error.message()));
      return;
    }
    term.term = translation.term;
  }
  add_clause(term, is_expanded, is_matching_rule);
}

void Loader::add_clause(Goal term, bool is_expanded, bool is_matching_rule) {
  const bool is_rule = term.term->is(":-", 2);
  AddClause clause{term.module, nullptr, term, load().term, is_expanded, is_matching_rule};
  clause.head = strip_modules(is_rule ? term.term->argument(0) : term.term, clause.module);
  if (clause.head->is(dot_name, 2)) {
    diagnostics_.error(clause.head->argument(1)->position(),
                       "a full stop must be followed by a space or a new line");
    return;
  }
  if (!clause.head->is_callable() || clause.head->is_cons() || clause.head->is(":", 2)) {
    diagnostics_.error(clause.head->position(),
                       fmt::format("{} cannot be the head of a clause", quote(clause.head)));
    return;
  }
  const Node* written_body = clause.body.term = is_rule ? term.term->argument(1) : true_;
  if (is_rule && !prepare_body(clause.body)) return;
  clause.is_expanded = is_expanded || (clause.body.term != written_body &&
                                       Expander(host_, context(), arena()).may_expand_goals());

  Load& current = load();
  const PredicateName name{clause.module, {clause.head->name(), clause.head->arity()}};
  if (name != current.run.predicate && !begin_definition(name, clause)) return;
  PredicateFacts& facts = current.run.facts;
  Definition* const definition = current.run.definition;
  if (facts.is_compiled && !current.is_library()) return;
  if (facts.has_clauses && !facts.is_dynamic && facts.has_matching_rules != is_matching_rule) {
    Diagnostic& error = diagnostics_.error(
        term.position, fmt::format("{} has both => rules and ordinary clauses",
                                   indicator_to_text(name.indicator.name, name.indicator.arity)));
    if (definition != nullptr) error.note(definition->first, "its first clause is here");
    return;
  }
  warn_of_singletons();
  if (facts.is_transparent && !facts.is_dynamic) {
    add_transparent_clause(clause);
  } else if (is_checked_det(name) && !facts.is_dynamic) {
    add_det_clause(clause);
  } else {
    sink_.take(clause);
  }
  current.has_clauses = facts.has_clauses = true;
  facts.has_matching_rules = is_matching_rule;
  if (definition == nullptr) return;
  definition->last = term.position;
  definition->last_is_expanded = clause.is_expanded;
}

void Loader::warn_of_singletons() {
  for (const Node* variable : load().singletons) {
    Diagnostic& warning = diagnostics_.warning(
        variable->position(), fmt::format("singleton variable {}", variable->name()));
    if (const auto likely = likely_variable(variable->name(), load().term)) {
      warning.note(fmt::format("did you mean {}?", *likely))
          .fix(Fix::replacement(variable->position(), variable->name(), *likely));
    }
    warning.fix(Fix::replacement(variable->position(), variable->name(),
                                 fmt::format("_{}", variable->name())));
  }
  load().singletons.clear();
}

/// Expands the body, and gives false if it is not well formed.
bool Loader::prepare_body(Goal& body) {
  BodyShape shape = shape_of(body.term);
  if (!shape.is_too_deep && reads_swi() && !expand_functions(body)) return false;
  Expander expander(host_, context(), arena());
  if (!shape.is_too_deep && (shape.has_bar || expander.may_expand_goals())) {
    if (!expander.expand_goals(body)) {
      diagnostics_.error(body.position, "goal_expansion does not come to an end here");
      return false;
    }
    shape = shape_of(body.term);
  }
  if (shape.is_too_deep) {
    diagnostics_.error(body.position, "control constructs may be nested at most 10,000 deep");
  } else if (shape.not_callable != nullptr) {
    diagnostics_.error(
        shape.not_callable->position(),
        fmt::format("{} is not callable, so it cannot be a goal", quote(shape.not_callable)));
  }
  return !shape.is_too_deep && shape.not_callable == nullptr;
}

bool Loader::expand_functions(Goal& body) {
  FunctionExpander functions(host_, arena());
  if (!functions.expand_body(body)) {
    diagnostics_.error(body.position, "functions on dicts may be nested at most 10,000 deep");
    return false;
  }
  for (const Node* dot : functions.doubtful) {
    diagnostics_.warning(dot->position(), fmt::format("{} is no dict", quote(dot->argument(0))))
        .note("a full stop must be followed by a space or a new line");
  }
  return true;
}

}  // namespace hornc::detail::frontend::loading
