// The warnings that the text of the clauses is enough for.
#include "analysis/check/source.hpp"
#include "analysis/check/warnings.hpp"
#include "frontend/reader/printer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace hornc::detail::analysis::check {
namespace {

constexpr std::size_t max_rivals = 32;
constexpr int max_recursion_steps = 64;

const Node* first_goal(const Node* body) {
  while (body->is(",", 2)) body = body->argument(0);
  return body;
}

bool subsumes(const Node* general, const Node* specific) {
  std::map<std::uint32_t, const Node*> bindings;
  std::vector<std::pair<const Node*, const Node*>> pending{{general, specific}};
  while (!pending.empty()) {
    const auto [pattern, term] = pending.back();
    pending.pop_back();
    if (pattern->is_variable()) {
      const auto [binding, is_new] = bindings.try_emplace(pattern->variable_index(), term);
      if (!is_new && !frontend::identical(binding->second, term)) return false;
    } else if (pattern->is_compound()) {
      if (!term->is(pattern->name(), pattern->arity())) return false;
      for (std::size_t i = 0; i < term->arity(); ++i)
        pending.emplace_back(pattern->argument(i), term->argument(i));
    } else if (!frontend::identical(pattern, term)) {
      return false;
    }
  }
  return true;
}

std::vector<std::uint32_t> variables_of(const Node* term) {
  std::vector<std::uint32_t> variables;
  frontend::for_each_subterm(term, [&](const Node* part) {
    if (part->is_variable()) variables.push_back(part->variable_index());
  });
  return variables;
}

bool stops_search(const Node* goal) {
  return goal->is("!") || goal->is("throw", 1) || goal->is("halt") || goal->is("halt", 1);
}

/// Whether the clause may keep the later ones from being tried. One that ends in `fail` is run for
/// its effects, which may well be to end the loop.
bool may_end_loop(const Clause& clause) {
  const Node* last = clause.body;
  while (last->is(",", 2)) last = last->argument(1);
  return last->is("fail") || last->is("false") || mentions(clause.body, stops_search);
}

/// The clauses on the way round. With both, what follows a recursive call can end the recursion.
struct Cycle {
  bool gives_answers = false;  ///< an earlier clause is tried before one of them
  bool can_stop = false;
};

/// Follows first goals from a clause back to its own predicate, with nothing that could stop them.
///
/// An argument is known by the argument of the original call that it is, or else is unbound.
class RecursionSearch {
 public:
  static constexpr int unbound = -1;
  using Origins = std::vector<int>;

  RecursionSearch(frontend::Program& program, const Predicate& start)
      : program_(&program), start_(&start) {}

  /// The arguments of the recursive call, if the clause leads to one.
  std::optional<Origins> follow(const Predicate& predicate, const Clause& clause,
                                const Origins& arguments, Cycle cycle = {}) {
    const Node* goal = first_goal(clause.body);
    cycle.gives_answers = cycle.gives_answers || &clause != &predicate.clauses.front();
    cycle.can_stop = cycle.can_stop || mentions(clause.body, stops_search);
    if (++steps_ > max_recursion_steps || !goal->is_callable() ||
        (cycle.gives_answers && cycle.can_stop))
      return std::nullopt;
    const Predicate* callee =
        program_->resolve(*clause.module, goal->name(), goal->arity()).predicate;
    if (callee == nullptr || callee->is_library || callee->is_dynamic || callee->table != nullptr) {
      return std::nullopt;
    }
    const auto passed = pass(clause.head, arguments, goal);
    if (!passed || callee == start_) return passed;
    for (const Clause& next : callee->clauses) {
      if (auto found = follow(*callee, next, *passed, cycle)) return found;
      if (steps_ > max_recursion_steps || may_end_loop(next)) break;
    }
    return std::nullopt;
  }

 private:
  /// None unless the head matches for sure and the goal is given nothing but variables.
  static std::optional<Origins> pass(const Node* head, const Origins& arguments, const Node* goal) {
    std::map<std::uint32_t, int> origins;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      if (arguments[i] != unbound && !head->argument(i)->is_variable()) return std::nullopt;
      for (const std::uint32_t variable : variables_of(head->argument(i))) {
        const auto [known, is_new] = origins.try_emplace(variable, arguments[i]);
        if (!is_new && known->second != unbound && arguments[i] != unbound) return std::nullopt;
        known->second = std::max(known->second, arguments[i]);
      }
    }
    Origins passed;
    for (const Node* argument : goal->arguments()) {
      if (!argument->is_variable()) return std::nullopt;
      passed.push_back(origins.try_emplace(argument->variable_index(), unbound).first->second);
    }
    return passed;
  }

  frontend::Program* program_;
  const Predicate* start_;
  int steps_ = 0;
};

/// `repeat`, or a counter such as `nat(N) :- nat(M), N is M + 1`: it is meant to go on for ever.
bool is_endless_generator(const Clause& clause, const RecursionSearch::Origins& passed) {
  const std::vector<const Node*> goals = frontend::flatten(clause.body, ",");
  if (std::ranges::all_of(passed, [](int origin) { return origin == RecursionSearch::unbound; }))
    return true;
  return goals.size() > 1 && std::all_of(goals.begin() + 1, goals.end(), [](const Node* goal) {
           return goal->is("is", 2) || goal->is("succ", 2);
         });
}

}  // namespace

void warn_of_unreachable_clauses(Symbols& symbols, const Predicate& predicate, Warnings& warnings) {
  if (predicate.is_dynamic || predicate.is_multifile) return;
  // The clauses that cut as soon as they match, by the functor of their first argument.
  std::map<Symbol, std::vector<const Clause*>> committing;
  for (const Clause& clause : predicate.clauses) {
    const bool commits = first_goal(clause.body)->is("!");
    if (!commits && committing.empty()) continue;
    const bool has_key = predicate.arity != 0 && !clause.head->argument(0)->is_variable();
    const Symbol key = has_key ? symbols.of(clause.head->argument(0)) : nullptr;
    const Clause* rival = nullptr;
    for (const Symbol group : {Symbol(), key}) {
      for (const Clause* earlier : committing[group]) {
        if (rival == nullptr && subsumes(earlier->head, clause.head)) rival = earlier;
      }
    }
    if (rival != nullptr && clause.source != nullptr && !clause.is_expanded) {
      warn(warnings, clause.position, "this clause is never reached")
          .note(rival->position, "this one matches every call that it would, and cuts");
    } else if (commits && committing[key].size() < max_rivals) {
      committing[key].push_back(&clause);
    }
  }
}

void warn_of_left_recursion(frontend::Program& program, const Predicate& predicate,
                            const UnboundArguments& unbound, Warnings& warnings) {
  if (predicate.table != nullptr || predicate.is_dynamic) return;
  const auto calls = unbound.find(&predicate);
  for (const Clause& clause : predicate.clauses) {
    if (clause.is_fact()) continue;
    // A structure in the head is an input that shrinks, unless a caller leaves it unbound.
    RecursionSearch::Origins arguments;
    for (std::size_t i = 0; i < predicate.arity; ++i) {
      const bool is_built = clause.head->argument(i)->is_compound() && calls != unbound.end() &&
                            calls->second[i] && clause.source != nullptr &&
                            clause.source->is("-->", 2);
      arguments.push_back(is_built ? RecursionSearch::unbound : static_cast<int>(i));
    }
    const auto passed = RecursionSearch(program, predicate).follow(predicate, clause, arguments);
    const auto stays_unbound = [](int before, int after) { return before >= 0 || after < 0; };
    if (passed && std::ranges::equal(arguments, *passed, stays_unbound) &&
        (&clause == &predicate.clauses.front() || !is_endless_generator(clause, *passed))) {
      const std::string name = frontend::indicator_to_text(predicate.name, predicate.arity);
      const Node* goal = first_goal(clause.body);
      const std::string way =
          goal->is(predicate.name, predicate.arity)
              ? ""
              : " through " + frontend::indicator_to_text(goal->name(), goal->arity());
      warn(warnings, goal->position(),
           fmt::format(
               "left recursion that cannot end: {} calls itself{} before anything has changed",
               name, way))
          .note(
              fmt::format("put a goal that makes progress first, or declare `:- table {}.`", name))
          .fix(frontend::Fix::directive(goal->position().file, fmt::format(":- table {}.", name)));
    }
    if (may_end_loop(clause)) return;
  }
}

}  // namespace hornc::detail::analysis::check
