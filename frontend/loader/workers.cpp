// Predicates whose clauses go to a worker, and which get one clause that calls it. Transparent ones
// are described in frontend/reader/transparent.hpp. One that is declared `det` becomes
//
//     p(A) :- '$det_call'('p det'(A), user:p/1).
//
// A last call of the predicate itself goes straight to the worker, so a loop stays a loop.
#include <fmt/format.h>

#include "frontend/loader/loader.hpp"
#include "frontend/reader/swi_terms.hpp"
#include "frontend/reader/transparent.hpp"

namespace hornc::detail::frontend::loading {
namespace {

const Node* general_head(const NodeBuilder& build, const Node* head) {
  std::vector<const Node*> parameters;
  for (std::uint32_t index = 0; index < head->arity(); ++index)
    parameters.push_back(build.variable(fmt::format("A{}", index + 1), index));
  return build.compound(head->name(), parameters);
}

AddClause entry_clause(const AddClause& clause, const Node* head, const Node* body) {
  const auto arity = static_cast<std::uint32_t>(head->arity());
  return {clause.module, head, {body, clause.module, arity, clause.body.position}, nullptr};
}

const Node* in_det_worker(Arena& arena, const Node* goal) {
  return NodeBuilder(arena, goal->position())
      .compound(std::string(goal->name()).append(det_worker_suffix), goal->arguments());
}

/// The body must be nested within bounds.
const Node* with_direct_last_calls(Arena& arena, const Node* body, const Node* head) {
  if (body->is(head->name(), head->arity())) return in_det_worker(arena, body);
  if (!is_binary_control(body)) return body;
  const NodeBuilder build(arena, body->position());
  if (body->is(",", 2)) {
    std::vector<const Node*> goals = flatten(body, ",");
    goals.back() = with_direct_last_calls(arena, goals.back(), head);
    return build.conjunction(goals);
  }
  const Node* left = body->argument(0);
  if (body->is(";", 2)) left = with_direct_last_calls(arena, left, head);
  return build.compound(body->name(),
                        {left, with_direct_last_calls(arena, body->argument(1), head)});
}

}  // namespace

std::optional<Indicator> Loader::worker_of(PredicateName name) {
  const auto [text, arity] = name.indicator;
  if (transparent_.contains(name)) return Indicator{keep(transparent_worker(text)), arity + 1};
  if (!is_checked_det(name)) return std::nullopt;
  return Indicator{keep(std::string(text).append(det_worker_suffix)), arity};
}

bool Loader::is_checked_det(PredicateName name) const {
  const auto found = checks_det_.find(name);
  return found != checks_det_.end() && found->second;
}

/// The predicate itself is for callers that know nothing of contexts.
void Loader::add_transparent_clause(AddClause clause) {
  const NodeBuilder build(arena(), clause.body.position);
  if (!load().run.facts.has_clauses) {
    const Node* head = general_head(build, clause.head);
    sink_.take(entry_clause(clause, head, with_context(arena(), head, build.atom(clause.module))));
  }
  const Node* caller = build.variable("_Context", clause.body.variable_count++);
  clause.head = with_context(arena(), clause.head, caller);
  clause.body.term = body_in_context(arena(), clause.body.term, caller);
  clause.is_expanded = true;
  sink_.take(clause);
}

void Loader::add_det_clause(AddClause clause) {
  const NodeBuilder build(arena(), clause.body.position);
  if (!load().run.facts.has_clauses) {
    const Node* head = general_head(build, clause.head);
    const Node* indicator = build.compound(
        "/", {build.atom(head->name()), build.integer(static_cast<std::int64_t>(head->arity()))});
    const Node* culprit = build.compound(":", {build.atom(clause.module), indicator});
    sink_.take(entry_clause(clause, head,
                            build.compound("$det_call", {in_det_worker(arena(), head), culprit})));
  }
  if (clause.body.module == clause.module)
    clause.body.term = with_direct_last_calls(arena(), clause.body.term, clause.head);
  clause.head = in_det_worker(arena(), clause.head);
  clause.is_expanded = true;
  sink_.take(clause);
}

}  // namespace hornc::detail::frontend::loading
