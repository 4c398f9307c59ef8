// Each predicate is walked knowing nothing of its arguments, so what goes wrong there goes wrong in
// every call. A predicate that is called with unbound arguments is walked with those as well, a few
// calls deep, to see whether it can cope.
#include "analysis/check/negation.hpp"
#include "analysis/check/source.hpp"
#include "analysis/check/warnings.hpp"
#include "frontend/reader/printer.hpp"
#include "runtime/builtins/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace hornc::detail::analysis::check {
namespace {

constexpr int max_call_depth = 8;
constexpr std::size_t max_patterns = 4;
constexpr std::size_t max_scanned_clauses = 32;
constexpr std::size_t max_indexed_clauses = 10'000;  ///< beyond that they are data, not code
constexpr int max_match_depth = 4;
constexpr std::uint32_t max_variables = 300;

bool is_negative(const Node* goal) { return is_negation(goal) || goal->is("\\=", 2); }

/// Each disjunction costs as much as the clause has variables, and no person writes this many.
bool is_too_large(const Clause& clause) { return clause.variable_count > max_variables; }

bool changes_terms(const Node* goal) {
  const Builtin* const builtin =
      goal->is_compound() ? find_builtin(goal->name(), goal->arity()) : nullptr;
  return builtin != nullptr && builtin->has(mutates);
}

/// Whether the goal is one that decides if its clause applies.
bool is_before_cut(const Clause& clause, const Node* goal) {
  return mentions(clause.body, [&](const Node* part) {
    return part->is("!") && goal->position() < part->position();
  });
}

class GoalChecker {
 public:
  GoalChecker(World& world, Warnings& warnings)
      : world_(&world), types_(&world.types), warnings_(&warnings) {}

  UnboundArguments check(const std::vector<const Predicate*>& predicates) {
    for (const Predicate* predicate : predicates) {
      for (const Clause& clause : predicate->clauses) {
        world_->terms_change =
            world_->terms_change || (!clause.is_fact() && mentions(clause.body, changes_terms));
      }
    }
    for (const Predicate* predicate : predicates) {
      for (const Clause& clause : predicate->clauses) {
        if (!clause.is_fact() && !clause.is_expanded && !is_too_large(clause))
          check_clause(predicate, clause);
      }
    }
    check_start_up();
    for (const Predicate* predicate : predicates) {
      if (!unbound_.contains(predicate) && predicate->modes.empty()) check_entry_point(*predicate);
    }
    return std::move(unbound_);
  }

 private:
  using Fault = std::pair<ReasonPointer, std::vector<std::size_t>>;

  struct Callee {
    std::map<Pattern, Fault> faults;
    std::vector<std::set<Symbol>> functors;  ///< of each argument, with null for a variable
  };

  Walker::Callees callees_of(const Predicate* caller) {
    return [this, caller](const Predicate& p, const Pattern& a) { return call(caller, p, a); };
  }

  void check_start_up() {
    frontend::Program& program = *world_->program;
    frontend::Arena arena;
    const auto check_goal = [&](const frontend::Goal& goal) {
      Clause clause;
      clause.head = frontend::NodeBuilder(arena).atom("start");
      clause.body = goal.term;
      clause.module = goal.module;
      clause.variable_count = goal.variable_count;
      check_clause(nullptr, clause);
    };
    for (const frontend::LoadStep& step : program.steps) {
      if (const frontend::Goal* goal = goal_of(step)) check_goal(*goal);
    }
  }

  void check_clause(const Predicate* predicate, const Clause& clause) {
    // A goal may be run on several paths, and is to blame only if it goes wrong on all of them.
    std::map<const Node*, ReasonPointer> verdicts;
    std::vector<const Node*> goals;
    Walker::Observer observer;
    observer.goal = [&](const Clause&, const Node* goal, const ReasonPointer& wrong) {
      const auto [verdict, is_new] = verdicts.try_emplace(goal, wrong);
      if (is_new) goals.push_back(goal);
      if (wrong == nullptr ||
          (verdict->second != nullptr && verdict->second->kind != wrong->kind)) {
        verdict->second = nullptr;
      }
    };
    observer.fault = [&](const Clause&, const ReasonPointer& fault) { note_negation(*fault); };
    Walker(*world_, Purpose::warnings, callees_of(predicate), observer)
        .walk({&clause, 1}, Pattern(clause.head->arity(), types_->any()));
    for (const Node* goal : goals) {
      if (const ReasonPointer& reason = verdicts[goal]) report(clause, *reason);
    }
  }

  void report(const Clause& clause, const Reason& reason) {
    const Node* goal = reason.goal;
    if (reason.kind == Reason::Kind::unbound || reason.kind == Reason::Kind::fault_in_callee) {
      const std::string_view effect =
          reason.cause == nullptr ? "raises an instantiation error" : "cannot succeed";
      add_notes(
          warn(*warnings_, reason.position, fmt::format("{}, so it {}", to_words(reason), effect)),
          reason, *world_->program);
    }
    if (reason.kind != Reason::Kind::must_fail || goal->is("fail") || goal->is("false") ||
        negations_.contains(goal)) {
      return;
    }
    const Predicate* callee =
        world_->program->resolve(*clause.module, goal->name(), goal->arity()).predicate;
    if (callee == nullptr || callee->is_library) {
      warn(*warnings_, reason.position, to_words(reason));
    } else if (!is_before_cut(clause, goal)) {
      warn(*warnings_, reason.position, to_words(reason) + ": no clause matches it")
          .note(callee->position,
                frontend::indicator_to_text(callee->name, callee->arity) + " is defined here");
    }
  }

  void note_negation(const Reason& fault) {
    if (fault.kind != Reason::Kind::early_negation || !negations_.insert(fault.goal).second) return;
    frontend::Diagnostic& warning = warn(*warnings_, fault.position, to_words(fault));
    warning.note(fault.other, "this goal binds it: put the negation after it");
  }

  /// Nothing shows how the predicate is called. A negation that comes before a table of facts has
  /// given its variable a value is then suspect: the table would not be needed if it had one.
  void check_entry_point(const Predicate& predicate) {
    for (const Clause& clause : predicate.clauses) {
      if (!clause.body->is(",", 2)) continue;
      const std::vector<const Node*> goals = frontend::flatten(clause.body, ",");
      if (!is_negative(goals[0]) || is_negation(goals[0]->argument(0)) ||
          negations_.contains(goals[0]))
        continue;
      const auto table =
          std::ranges::find_if(goals, [&](const Node* goal) { return is_table(clause, goal); });
      if (table == goals.end() ||
          std::any_of(goals.begin(), table, [](const Node* g) { return g->is("!"); }))
        continue;
      for (const Node* variable : (*table)->arguments()) {
        if (!variable->is_variable() || !mentions_variable(goals[0], variable) ||
            looks_at_instantiation(*world_->program, *clause.module, goals[0], variable))
          continue;
        warn(*warnings_, goals[0]->position(),
             fmt::format("if {} is called with {} unbound, {} runs before it is bound",
                         frontend::indicator_to_text(predicate.name, predicate.arity),
                         variable->name(), quote(goals[0])))
            .note((*table)->position(), "this goal binds it: put the negation after it");
        break;
      }
    }
  }

  bool is_table(const Clause& clause, const Node* goal) {
    if (!goal->is_compound()) return false;
    const Predicate* callee =
        world_->program->resolve(*clause.module, goal->name(), goal->arity()).predicate;
    return callee != nullptr && !callee->is_library && !callee->clauses.empty() &&
           callee->clauses.front().is_fact() && callee->clauses.back().is_fact() &&
           callee->clauses.front().variable_count == 0;
  }

  Summary call(const Predicate* caller, const Predicate& predicate, const Pattern& pattern) {
    Summary summary = Summary::unknown(*types_, pattern.size(), unexplained_);
    if (predicate.is_dynamic || predicate.is_multifile || predicate.clauses.empty()) return summary;
    if (caller != &predicate) {
      std::vector<bool>& unbound = unbound_.try_emplace(&predicate, pattern.size()).first->second;
      for (std::size_t i = 0; i < pattern.size(); ++i)
        unbound[i] = unbound[i] || pattern[i]->is_free();
    }
    if (!predicate.is_library && predicate.meta_predicate == nullptr &&
        !can_match(predicate, pattern)) {
      summary.succeeds = false;
      return summary;
    }
    Pattern outline;
    for (const Type type : pattern) outline.push_back(type->is_free() ? type : types_->any());
    if (!predicate.is_library && std::ranges::any_of(pattern, &TypeInfo::is_free)) {
      std::tie(summary.fault, summary.wanted) = fault_of(predicate, outline);
    }
    return summary;
  }

  /// The fault that keeps every clause from succeeding, if there is one that depends on the call.
  Fault fault_of(const Predicate& predicate, const Pattern& pattern) {
    std::map<Pattern, Fault>& faults = callees_[&predicate].faults;
    if (const auto known = faults.find(pattern); known != faults.end()) return known->second;
    if (faults.size() >= max_patterns || depth_ >= max_call_depth ||
        (predicate.clauses.size() > max_scanned_clauses && predicate.clauses.back().is_fact()) ||
        std::ranges::any_of(predicate.clauses, is_too_large)) {
      return {};
    }
    faults[pattern] = {};
    Walker::Observer observer;
    observer.fault = [&](const Clause&, const ReasonPointer& fault) { note_negation(*fault); };
    ++depth_;
    const Summary summary = Walker(*world_, Purpose::warnings, callees_of(&predicate), observer)
                                .walk(predicate.clauses, pattern);
    --depth_;
    // A variable that is not the caller's gets its warning in its own clause.
    if (!summary.succeeds && !summary.wanted.empty())
      faults[pattern] = {summary.fault, summary.wanted};
    return faults[pattern];
  }

  bool matches(Type type, const Node* term, int depth) {
    if (term->is_variable() || !type->is_bound() || depth > max_match_depth) return true;
    const auto arguments = types_->arguments(type, types_->symbols.of(term));
    return arguments &&
           std::ranges::equal(*arguments, term->arguments(),
                              [&](Type t, const Node* n) { return matches(t, n, depth + 1); });
  }

  bool can_match(const Predicate& predicate, const Pattern& pattern) {
    if (predicate.clauses.size() <= max_scanned_clauses) {
      return std::ranges::any_of(predicate.clauses, [&](const Clause& clause) {
        return std::ranges::equal(pattern, clause.head->arguments(),
                                  [&](Type t, const Node* n) { return matches(t, n, 0); });
      });
    }
    std::vector<std::set<Symbol>>& functors = callees_[&predicate].functors;
    functors.resize(pattern.size());
    for (std::size_t i = 0; i < pattern.size(); ++i) {
      if (pattern[i]->form != Form::choice || predicate.clauses.size() > max_indexed_clauses)
        continue;
      for (std::size_t k = functors[i].empty() ? 0 : predicate.clauses.size();
           k < predicate.clauses.size(); ++k) {
        const Node* term = predicate.clauses[k].head->argument(i);
        functors[i].insert(term->is_variable() ? nullptr : types_->symbols.of(term));
      }
      const auto is_known = [&](const Case& c) { return functors[i].contains(c.symbol); };
      if (!functors[i].contains(nullptr) && std::ranges::none_of(pattern[i]->cases, is_known))
        return false;
    }
    return true;
  }

  World* world_;
  Types* types_;
  Warnings* warnings_;
  const ReasonPointer unexplained_ = share(Reason::at(Reason::Kind::can_fail, nullptr));
  std::map<const Predicate*, Callee> callees_;
  UnboundArguments unbound_;
  std::set<const Node*> negations_;
  int depth_ = 0;
};

}  // namespace

UnboundArguments warn_of_goals(World& world, const std::vector<const Predicate*>& predicates,
                               Warnings& warnings) {
  return GoalChecker(world, warnings).check(predicates);
}

}  // namespace hornc::detail::analysis::check
