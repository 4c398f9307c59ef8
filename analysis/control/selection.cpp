#include "analysis/control/selection.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "analysis/control/conditions.hpp"
#include "analysis/control/effects.hpp"

namespace hornc::detail::analysis {
namespace {

constexpr std::size_t most_filters = 3;
constexpr std::size_t fewest_dispatched_keys = 4;
constexpr std::size_t most_requirements = 2;

class Selector {
 public:
  Selector(Compilation& compilation, const Version& version, step::Choice& choice)
      : types_(compilation.types),
        choice_(choice),
        alternatives_(choice.alternatives),
        openings_(compilation.features, version.setting.mutation, choice),
        is_indexed_(compilation.enabled(Optimisation::indexing)) {}

  void run() {
    for (std::size_t i = 0; i < alternatives_.size(); ++i) {
      if (is_indexed_ && i + 1 < alternatives_.size()) add_filters(alternatives_[i].body);
      demands_.push_back(is_indexed_ ? openings_.demands_of(alternatives_[i].body)
                                     : std::vector<Demand>());
    }
    for (std::size_t i = 0; i < alternatives_.size(); ++i) {
      drop_implied_tests(i);
      note_sole_test(i, plan(i));
    }
    for (std::size_t i = 0; i < alternatives_.size();) i = add_dispatch(i);
    for (const auto& [index, position] : cuts_) {
      Block& body = alternatives_[index].body;
      Op cut(step::Cut{choice_.id});
      cut.in_guard = position == 0 || body[position - 1].in_guard;
      body.insert(body.begin() + static_cast<std::ptrdiff_t>(position), std::move(cut));
    }
  }

 private:
  /// Ahead of the first binding, rejects terms that a later match could not accept.
  static void add_filters(Block& body) {
    const auto opening_end = std::ranges::find_if_not(body, is_inline);
    const auto first = std::find_if(body.begin(), opening_end, is_unification);
    std::set<Variable> later;
    Block filters;
    for (auto op = first; op != opening_end && filters.size() < most_filters; ++op) {
      if (is_arithmetic(*op) || op->is<step::Compute>()) break;
      const auto* const match = op->as<step::Match>();
      if (match != nullptr && !later.contains(match->subject().variable))
        filters.emplace_back(step::MayMatch{match->subject(), match->key});
      for_each_definition(*op, [&](Variable variable) { later.insert(variable); });
    }
    body.insert(first, filters.begin(), filters.end());
  }

  [[nodiscard]] std::size_t next_after(std::size_t index, const Knowledge& knowledge) const {
    for (std::size_t next = index + 1; next < alternatives_.size(); ++next) {
      if (!is_excluded(demands_[next], knowledge)) return next;
    }
    return no_alternative;
  }

  /// Finds where each step goes on failure. Returns how many steps come before the commitment, or
  /// nothing if the opening does not commit.
  std::optional<std::size_t> plan(std::size_t index) {
    Alternative& alternative = alternatives_[index];
    Block& body = alternative.body;
    const std::vector<Demand>& demands = demands_[index];
    Knowledge knowledge;
    Knowledge after_guard;
    std::size_t next = alternative.next = next_after(index, knowledge);
    bool in_guard = true;
    std::size_t step = 0;
    for (; step < demands.size() && (next != no_alternative || body[step].is<step::Clause>());
         ++step) {
      in_guard = in_guard && !is_unification(body[step]);
      body[step].in_guard = in_guard;
      body[step].next = next;
      knowledge.add(demands[step]);
      if (next != no_alternative) next = next_after(next - 1, knowledge);
      if (!in_guard) continue;
      alternative.next = next;
      after_guard = knowledge;
    }
    const bool is_cut = step < body.size() && body[step].is<step::Cut>();
    if (is_cut) {
      body[step].in_guard = in_guard;
    } else if (next == no_alternative) {
      cuts_.emplace_back(index, step);
    }
    // A soft cut disables the newest choice point, so its own has to be there.
    const bool must_push = !body.empty() && body[0].is<step::MarkChoice>();
    if (alternative.next != no_alternative && !must_push) look_ahead(index, after_guard);
    return is_cut || next == no_alternative ? std::optional(step) : std::nullopt;
  }

  void look_ahead(std::size_t index, const Knowledge& knowledge) {
    Alternative& alternative = alternatives_[index];
    Lookahead& lookahead = alternative.lookahead;
    for (std::size_t step = 0; step < demands_[index].size(); ++step) {
      const auto* const filter = alternative.body[step].as<step::MayMatch>();
      if (filter == nullptr) continue;
      Demand if_bound = demands_[index][step];
      if (if_bound.condition) if_bound.condition->kinds &= ~kind::variable;
      Knowledge more = knowledge;
      more.add(if_bound);
      const std::size_t next = next_after(alternative.next - 1, more);
      if (next > (lookahead.subject ? lookahead.next_if_bound : alternative.next)) {
        lookahead.subject = filter->subject;
        lookahead.next_if_bound = next;
      }
    }
    if (!lookahead.subject) lookahead.any_of = requirements(alternative.next, knowledge);
  }

  /// A key for each of the few remaining alternatives, without which it cannot apply.
  [[nodiscard]] std::vector<Lookahead::Requirement> requirements(std::size_t next,
                                                                 const Knowledge& knowledge) const {
    std::vector<Lookahead::Requirement> found;
    for (; next != no_alternative; next = next_after(next, knowledge)) {
      const std::vector<const Condition*> keys = root_keys(demands_[next]);
      const auto untested = std::ranges::find_if(keys, [&](const Condition* key) {
        return std::ranges::none_of(knowledge.conditions, [&](const Condition& known) {
          return known.key && known.a.path == key->a.path;
        });
      });
      if (untested == keys.end() || found.size() == most_requirements) return {};
      found.push_back(
          {Value::of((*untested)->a.root, types_.any()), (*untested)->key.value_or(Key{})});
    }
    return found;
  }

  /// If one test alone decides whether an alternative commits, later ones know that it has failed.
  void note_sole_test(std::size_t index, std::optional<std::size_t> commitment) {
    const Block& body = alternatives_[index].body;
    std::vector<std::size_t> tests;
    for (std::size_t step = 0; step < commitment.value_or(0); ++step) {
      if (is_unification(body[step])) return;
      if (effects_of(body[step]).can_fail) tests.push_back(step);
    }
    if (tests.size() != 1) return;
    if (const auto& condition = demands_[index][tests[0]].condition) failed_.push_back(*condition);
  }

  [[nodiscard]] bool must_pass(const Op& test, const Condition& condition) const {
    const Type type = operands_of(test)[0].type;
    Kinds kinds = type->kinds;
    const bool may_be_nan = condition.kind == Condition::Kind::values &&
                            ((condition.a.kinds | condition.b.kinds) & kind::floating) != 0;
    Orderings orderings = ordering::all | (may_be_nan ? ordering::unordered : 0);
    for (const Condition& failed : failed_) {
      if (failed.kind != condition.kind) continue;
      if (failed.kind != Condition::Kind::shape) {
        orderings &= ~on_same_pair(condition, failed).value_or(0);
      } else if (failed.a.path == condition.a.path &&
                 (!failed.key ||
                  implies(types_.meet(type, types_.of_kinds(failed.key->kind)), *failed.key))) {
        kinds &= ~failed.kinds;
      }
    }
    if (condition.kind != Condition::Kind::shape) return (orderings & ~condition.orderings) == 0;
    if (!condition.key) return (kinds & ~condition.kinds) == 0;
    return implies(types_.meet(type, types_.of_kinds(kinds)), *condition.key);
  }

  void drop_implied_tests(std::size_t index) {
    Block& body = alternatives_[index].body;
    for (std::size_t step = 0; step < demands_[index].size() && !is_unification(body[step]);
         ++step) {
      const auto& condition = demands_[index][step].condition;
      if (condition && !failed_.empty() && must_pass(body[step], *condition))
        mark_implied(body[step]);
    }
  }

  /// Gives the run of alternatives that starts at `first` a dispatch, if it pays. Returns its end.
  std::size_t add_dispatch(std::size_t first) {
    Dispatch best;
    std::size_t best_end = first + 1;
    for (const Condition* const opening : root_keys(demands_[first])) {
      Dispatch dispatch;
      dispatch.subject = Value::of(opening->a.root, types_.of_kinds(opening->a.kinds));
      if ((opening->kinds & kind::variable) != 0) dispatch.subject.type = types_.any();
      std::set<Term> seen;
      std::size_t end = first;
      for (; end < alternatives_.size(); ++end) {
        const std::vector<const Condition*> keys = root_keys(demands_[end]);
        const auto same =
            std::ranges::find(keys, opening->a.path, [](auto* key) { return key->a.path; });
        if (same == keys.end()) break;
        const Key key = (*same)->key.value_or(Key{});
        if (seen.insert(key.word).second) dispatch.cases.push_back({key, end});
      }
      dispatch.otherwise = end < alternatives_.size() ? end : no_alternative;
      if (dispatch.cases.size() <= best.cases.size()) continue;
      best = std::move(dispatch);
      best_end = end;
    }
    if (best.cases.size() < fewest_dispatched_keys) return first + 1;
    alternatives_[first].dispatch = std::move(best);
    return best_end;
  }

  Types& types_;
  step::Choice& choice_;
  std::vector<Alternative>& alternatives_;
  Openings openings_;
  bool is_indexed_;
  std::vector<std::vector<Demand>> demands_;
  std::vector<Condition> failed_;
  std::vector<std::pair<std::size_t, std::size_t>> cuts_;  // alternative and position
};

}  // namespace

void select_clauses(Compilation& compilation) {
  for (Version* const version : compilation.reachable) {
    for_each_op(version->body, [&](Op& op) {
      if (auto* const choice = op.as<step::Choice>())
        Selector(compilation, *version, *choice).run();
    });
  }
}

}  // namespace hornc::detail::analysis
