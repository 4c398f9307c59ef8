// From terms to the clauses of predicates. No clause is dropped without an error.
#include <fmt/format.h>

#include <algorithm>

#include "frontend/loader/loader.hpp"
#include "frontend/reader/printer.hpp"
#include "frontend/reader/standard_predicates.hpp"
#include "frontend/reader/translate.hpp"

namespace hornc::detail::frontend {
namespace {

std::string name_of(const Predicate& predicate) {
  return indicator_to_text(predicate.name, predicate.arity);
}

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

}  // namespace

const Node* Loader::strip_modules(const Node* term, Module*& module) {
  for (; term->is(":", 2) && term->argument(0)->is_atom(); term = term->argument(1)) {
    module = &program_.module_named(term->argument(0)->name());
  }
  return term;
}

void Loader::add_term(Load& load, Goal term, Clause origin) {
  term.term = strip_modules(term.term, term.module);
  if (term.term->is(":-", 1) || term.term->is("?-", 1)) {
    term.term = term.term->argument(0);
    run_directive(load, term);
    return;
  }
  if (term.term->is("end_of_file")) return;

  const bool is_matching_rule = term.term->is("=>", 2) && load.flags.dialect == Dialect::swi;
  if (is_matching_rule || term.term->is("-->", 2)) {
    const auto translate = is_matching_rule ? translate_matching_rule : translate_grammar_rule;
    const Translation translation = translate(program_.arena, term.term, term.variable_count);
    if (translation.term == nullptr) {
      diagnostics_.error(translation.error.culprit->position(),
                         fmt::format("in this rule, {}", translation.error.message()));
      return;
    }
    term.term = translation.term;
  }
  add_clause(load, term, origin, is_matching_rule);
}

void Loader::add_clause(Load& load, Goal term, Clause origin, bool is_matching_rule) {
  const bool is_rule = term.term->is(":-", 2);
  Module* owner = term.module;
  const Node* head = strip_modules(is_rule ? term.term->argument(0) : term.term, owner);
  if (!head->is_callable() || head->is_cons()) {
    diagnostics_.error(head->position(),
                       fmt::format("{} cannot be the head of a clause", quote(head)));
    return;
  }
  Goal body = term;
  body.term = is_rule ? term.term->argument(1) : true_;
  const Node* written_body = body.term;
  if (is_rule && !prepare_body(body)) return;

  Predicate* predicate = load.last_predicate;
  if (predicate == nullptr || predicate->module != owner ||
      !head->is(predicate->name, predicate->arity)) {
    predicate = definable(load, *owner, {head->name(), head->arity()}, head->position());
    if (predicate == nullptr) return;
  }
  if (!predicate->clauses.empty() && predicate->has_matching_rules != is_matching_rule) {
    diagnostics_
        .error(origin.position,
               fmt::format("{} has both => rules and ordinary clauses", name_of(*predicate)))
        .note(predicate->position, "its first clause is here");
    return;
  }
  if (is_matching_rule && !predicate->has_matching_rules) {
    predicate->has_matching_rules = true;
    open_matching_rules_.push_back(predicate);
  }

  origin.head = head;
  origin.body = body.term;
  origin.module = body.module;
  origin.variable_count = body.variable_count;
  origin.is_expanded =
      origin.is_expanded || (body.term != written_body && expander_.may_expand_goals(*body.module));
  expander_.notice_predicate(*predicate);
  check_placement(load, *predicate, origin);
  append_clause(steps_of(load), *predicate, origin);
}

/// The predicate, or null if this file may not define it.
Predicate* Loader::definable(const Load& load, Module& module, Indicator indicator,
                             Position position) {
  const auto known = module.predicates.find(indicator);
  if (known != module.predicates.end() && !module.is_library && known->second->is_defined())
    return known->second;

  const auto [name, arity] = indicator;
  if (!load.is_library && is_standard_predicate(name, arity)) {
    Diagnostic& error = diagnostics_.error(
        position, fmt::format("{} is built in by the standard and cannot be redefined",
                              indicator_to_text(name, arity)));
    if (name == ",")
      error.note("is there a full stop in place of a comma before this, or is `:-` missing?");
    return nullptr;
  }
  Predicate& predicate = program_.declare(module, name, arity, position);
  if (!load.is_library && predicate.is_library && !predicate.clauses.empty() &&
      !predicate.is_multifile && !predicate.is_dynamic) {
    diagnostics_.error(position, fmt::format("{}:{} belongs to the library and is not multifile",
                                             module.name, name_of(predicate)));
    return nullptr;
  }

  return &predicate;
}

void Loader::check_placement(Load& load, Predicate& predicate, const Clause& clause) {
  if (std::exchange(load.last_predicate, &predicate) == &predicate) return;
  definitions_.resize(program_.predicates.size());
  Definition& definition = definitions_[predicate.index];
  const bool is_same_load = std::exchange(definition.load, load.id) == load.id;

  if (predicate.clauses.empty()) {
    predicate.position = clause.position;
    const auto import = predicate.module->imports.find({predicate.name, predicate.arity});
    if (import != predicate.module->imports.end() && !import->second.from->is_library) {
      diagnostics_
          .warning(clause.position,
                   fmt::format("this definition of {} hides the one imported from module {}",
                               name_of(predicate), import->second.from->name))
          .note(import->second.position, "it is imported here");
    }
    return;
  }
  if (definition.was_warned_of || predicate.is_multifile || predicate.is_dynamic) return;
  if (is_same_load &&
      (predicate.is_discontiguous || clause.is_expanded || !load.checks_discontiguous))
    return;
  if (predicate.clauses.back().is_expanded) return;

  definition.was_warned_of = true;
  const std::string name = name_of(predicate);
  diagnostics_
      .warning(clause.position, is_same_load
                                    ? fmt::format("the clauses of {} are not together", name)
                                    : fmt::format("{} also has clauses in another file", name))
      .note(predicate.clauses.back().position,
            fmt::format("the clause before it is here; all are kept, and `:- {}({}).` says that "
                        "this is meant",
                        is_same_load ? "discontiguous" : "multifile", name));
}

void Loader::append_clause(std::vector<LoadStep>& steps, Predicate& predicate,
                           const Clause& clause) {
  predicate.clauses.push_back(clause);
  if (!predicate.is_dynamic) return;
  const std::size_t index = predicate.clauses.size() - 1;
  auto* run = steps.empty() ? nullptr : std::get_if<DynamicClauses>(&steps.back());
  if (run != nullptr && run->predicate == &predicate && run->first + run->count == index) {
    ++run->count;
  } else {
    steps.emplace_back(DynamicClauses{&predicate, index, 1});
  }
}

/// A dynamic predicate gets no last clause, as it would stand before those that are asserted.
void Loader::close_matching_rules(bool of_library) {
  std::erase_if(open_matching_rules_, [&](Predicate* predicate) {
    if (of_library && !predicate->is_library) return false;
    if (predicate->is_dynamic) return true;
    const Node* rule = no_matching_rule_clause(program_.arena, predicate->clauses.back().head);
    Clause clause;
    clause.head = rule->argument(0);
    clause.body = rule->argument(1);
    clause.module = predicate->module;
    clause.position = predicate->position;
    clause.variable_count = static_cast<std::uint32_t>(predicate->arity);
    predicate->clauses.push_back(clause);
    return true;
  });
}

/// Expands the body, and gives false if it is not well formed.
bool Loader::prepare_body(Goal& body) {
  BodyShape shape = shape_of(body.term);
  if (!shape.is_too_deep && (shape.has_bar || expander_.may_expand_goals(*body.module))) {
    expander_.expand_goals(body);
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

}  // namespace hornc::detail::frontend
