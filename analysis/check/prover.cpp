// Each clause is walked on the inputs of the claim. Instantiation and types are judged first,
// clause by clause; determinism only if they hold, as it means little otherwise.
#include "analysis/check/prover.hpp"

#include "analysis/check/source.hpp"
#include "frontend/reader/printer.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace hornc::detail::analysis::check {
namespace {

constexpr std::size_t max_flaws = 5;
constexpr std::size_t max_goals_to_order = 24;

frontend::Diagnostic cannot_prove(const Claim& claim, frontend::Position position,
                                  const std::string& why) {
  return {
      frontend::Severity::error, position, fmt::format("cannot prove {}: {}", claim.text, why), {}};
}

/// The first variable in the term that is not ground, if there is one.
const Node* open_variable(const Node* term, const Store& store, Cell variables) {
  const Node* found = nullptr;
  frontend::for_each_subterm(term, [&](const Node* part) {
    if (found == nullptr && part->is_variable() &&
        !store.is_ground(variables + part->variable_index())) {
      found = part;
    }
  });
  return found;
}

/// `Head :- Head`, whose body is known only by what the header of the import says.
Clause forwarding_clause(const Claim& claim, frontend::Arena& arena) {
  const Predicate& predicate = *claim.predicate;
  const frontend::NodeBuilder build(arena, claim.position);
  std::vector<const Node*> arguments;
  for (std::uint32_t i = 0; i < predicate.arity; ++i)
    arguments.push_back(build.variable(fmt::format("A{}", i + 1), i));
  Clause clause;
  clause.head = build.compound(predicate.name, arguments);
  clause.body = build.compound(predicate.name, arguments);
  clause.module = predicate.module;
  clause.position = claim.position;
  clause.variable_count = static_cast<std::uint32_t>(predicate.arity);
  return clause;
}

}  // namespace

frontend::Diagnostic Prover::objection(const Claim& claim, const Reason& reason) {
  const frontend::Position position = reason.position.is_known() ? reason.position : claim.position;
  frontend::Diagnostic diagnostic = cannot_prove(claim, position, to_words(reason));
  add_notes(diagnostic, reason, *world_->program);
  return diagnostic;
}

std::optional<Prover::Flaw> Prover::check_outputs(const Claim& claim, const Clause& clause,
                                                  const Store& store, const Cells& arguments,
                                                  Cell variables) {
  Types& types = world_->types;
  const auto flaw = [&](const Node* place, const std::string& why, bool lacks_binding) {
    return Flaw{&clause, cannot_prove(claim, place->position(), why), lacks_binding};
  };
  if (!claim.can_succeed) return flaw(clause.head, "this clause can succeed", false);
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (claim.entry[i]->is_ground) continue;
    const Type type = store.type_of(arguments[i]);
    const Node* term = clause.head->argument(i);
    const bool is_apart = types.meet(type, claim.exit[i])->is_empty();
    if (purpose_ == Purpose::documentation ? !is_apart : types.is_subtype(type, claim.exit[i]))
      continue;
    if (const Node* open = open_variable(term, store, variables); open != nullptr && !is_apart) {
      const Cell cell = variables + open->variable_index();
      const std::string_view state = store.is_free(cell)    ? "is still unbound"
                                     : store.has_free(cell) ? "is still partly unbound"
                                                            : "is not known to be ground";
      return flaw(open,
                  fmt::format("{} {} when the clause succeeds, and argument {} is an output",
                              name_of(open), state, i + 1),
                  true);
    }
    return flaw(term,
                fmt::format("argument {} {} of type {}; it is {}", i + 1,
                            is_apart ? "is not" : "may not be", types.describe(claim.exit[i]),
                            types.describe(types.widen(type, 2))),
                false);
  }
  return std::nullopt;
}

Summary Prover::walk(const Claim& claim, std::span<const Clause> clauses, bool is_trial,
                     std::vector<Flaw>& flaws) {
  const auto has_room = [&](const Clause& clause) {
    return flaws.size() < max_flaws && (flaws.empty() || flaws.back().clause != &clause);
  };
  Walker::Observer observer;
  observer.fault = [&](const Clause& clause, const ReasonPointer& fault) {
    if (!has_room(clause)) return;
    flaws.push_back({&clause, objection(claim, *fault), fault->kind != Reason::Kind::wrong_type});
  };
  observer.exit = [&](const Clause& clause, const Store& store, const Cells& arguments,
                      Cell variables) {
    if (!has_room(clause)) return;
    if (auto flaw = check_outputs(claim, clause, store, arguments, variables))
      flaws.push_back(std::move(*flaw));
  };
  return solver_.walk(clauses, claim.entry, is_trial ? nullptr : &claim, [&] {
    flaws.clear();
    return observer;
  });
}

/// Takes, again and again, the first goal that gets what it needs. No goal moves across a cut.
std::string Prover::working_order(const Claim& claim, const Clause& clause) {
  std::vector<const Node*> waiting = frontend::flatten(clause.body, ",");
  if (waiting.size() > max_goals_to_order) return {};
  frontend::Arena arena;
  std::vector<const Node*> order;
  std::vector<Flaw> flaws;
  const auto works = [&](const Node* goal) {
    std::vector<const Node*> goals = order;
    goals.push_back(goal);
    // The others come after a `fail`, where a negation can see them but they are not run.
    if (waiting.size() > 1) goals.push_back(frontend::NodeBuilder(arena).atom("fail"));
    std::ranges::remove_copy(waiting, std::back_inserter(goals), goal);
    Clause trial = clause;
    trial.body = frontend::NodeBuilder(arena).conjunction(goals);
    walk(claim, {&trial, 1}, true, flaws);
    return flaws.empty();
  };
  while (!waiting.empty()) {
    const auto end = std::max(std::ranges::find_if(waiting, has_cut), waiting.begin() + 1);
    const auto next = std::find_if(waiting.begin(), end, works);
    if (next == end) return {};
    order.push_back(*next);
    waiting.erase(next);
  }
  return frontend::to_text(frontend::NodeBuilder(arena).conjunction(order),
                           {.operators = &clause.module->operators});
}

std::vector<frontend::Diagnostic> Prover::prove(const Claim& claim) {
  const Predicate& predicate = *claim.predicate;
  if (!predicate.is_defined()) {
    return {cannot_prove(
        claim, claim.position,
        frontend::indicator_to_text(predicate.name, predicate.arity) + " has no clauses")};
  }
  std::vector<Flaw> flaws;
  Summary summary;
  std::span<const Clause> clauses = predicate.clauses;
  Clause forwarder;
  if (predicate.is_foreign) {
    forwarder = forwarding_clause(claim, world_->program->arena);
    clauses = {&forwarder, 1};
  }
  if (!clauses.empty()) summary = walk(claim, clauses, false, flaws);

  std::vector<frontend::Diagnostic> objections;
  for (Flaw& flaw : flaws) {
    const std::string order = flaw.lacks_binding ? working_order(claim, *flaw.clause) : "";
    if (!order.empty()) flaw.diagnostic.note("the goals would work in this order: " + order);
    objections.push_back(std::move(flaw.diagnostic));
  }
  if (!objections.empty()) return objections;
  if (predicate.is_dynamic || clauses.empty()) {
    if (purpose_ == Purpose::documentation || (claim.can_fail && claim.has_many_answers)) return {};
    return {cannot_prove(claim, claim.position,
                         predicate.is_dynamic
                             ? "the clauses of a dynamic predicate may change, so it is nondet"
                             : "it has no clauses")};
  }
  if (!claim.has_many_answers && summary.many != nullptr)
    objections.push_back(objection(claim, *summary.many));
  if (!claim.can_fail && summary.failure != nullptr)
    objections.push_back(objection(claim, *summary.failure));
  return objections;
}

}  // namespace hornc::detail::analysis::check
