// Clauses, conjunctions, disjunctions and cuts.
#include "analysis/check/walker.hpp"

#include <algorithm>

namespace hornc::detail::analysis::check {
namespace {

constexpr std::size_t max_width = 16;
constexpr int max_nesting = 100;
constexpr std::size_t max_inherited_facts = 24;
constexpr int exit_depth = 2;

bool is_conditional(const Node* goal) { return goal->is("->", 2) || goal->is("*->", 2); }
bool is_disjunction(const Node* goal) { return goal->is(";", 2) || is_conditional(goal); }

/// `(A -> B ; C -> D ; E)` has three. Without a last else, no branch stands for `fail`.
std::vector<const Node*> disjuncts_of(const Node* goal) {
  std::vector<const Node*> disjuncts;
  for (; goal->is(";", 2); goal = goal->argument(1)) disjuncts.push_back(goal->argument(0));
  disjuncts.push_back(goal);
  return disjuncts;
}

/// An operator's node is placed at the operator; a branch is shown by its first goal.
frontend::Position start_of(const Node* goal) {
  while (goal->is(",", 2) || is_disjunction(goal)) goal = goal->argument(0);
  return goal->position();
}

std::vector<Segment> segments_of(Types& types, const Store& store, const Cells& arguments) {
  Cells open;
  for (Cell i = 0; i < arguments.size(); ++i) {
    if (!store.is_ground(arguments[i])) open.push_back(i);
  }
  std::vector<Segment> segments;
  for (const Cell front : open) {
    for (const Cell back : open) {
      if (front == back) continue;
      if (const Type element = store.segment_between(arguments[front], arguments[back])) {
        segments.push_back({front, back, types.widen(element, 1)});
      }
    }
  }
  return segments;
}

/// The end of a difference list counts as free if no other argument holds it than the list.
Pattern exit_pattern(Types& types, const Store& store, const Cells& arguments,
                     const std::vector<Segment>& segments) {
  Pattern pattern = store.pattern(arguments);
  for (const auto& [front, back, element] : segments) {
    // Of two arguments that are one variable, the later is the end, as it is in a grammar rule.
    if (!element->is_ground || (store.is_free(arguments[front]) && front > back)) continue;
    Cells others = arguments;
    others.erase(others.begin() + front);
    if (store.pattern(others)[back - (front < back ? 1 : 0)]->is_free())
      pattern[back] = types.free();
  }
  return pattern;
}

}  // namespace

Summary Summary::unknown(Types& types, std::size_t arity, const ReasonPointer& reason) {
  Summary summary;
  summary.succeeds = summary.has_effects = true;
  summary.exits.assign(arity, types.any());
  summary.failure = summary.many = reason;
  return summary;
}

void Summary::add_exit(Types& types, const Pattern& pattern, const std::vector<Segment>& lists) {
  if (!std::exchange(succeeds, true)) {
    exits.assign(pattern.size(), types.none());
    segments = lists;
  }
  for (std::size_t i = 0; i < pattern.size(); ++i) {
    exits[i] = types.widen(types.join(exits[i], types.widen(pattern[i], exit_depth)), exit_depth);
  }
  std::vector<Segment> common;
  for (const Segment& known : segments) {
    for (const auto& [front, back, element] : lists) {
      if (front != known.front || back != known.back) continue;
      common.push_back({front, back, types.widen(types.join(element, known.element), 1)});
    }
  }
  // An end that one exit leaves free in a list is free only while all exits have that list.
  for (const std::vector<Segment>* side : {&std::as_const(segments), &lists}) {
    for (const Segment& segment : *side) {
      const auto is_kept = [&](const Segment& s) {
        return s.front == segment.front && s.back == segment.back;
      };
      const bool is_mirror = segment.front > segment.back && segment.element->is_empty();
      if (!is_mirror && std::ranges::none_of(common, is_kept))
        exits[segment.back] = types.loosen(exits[segment.back]);
    }
  }
  segments = std::move(common);
}

Walker::Walker(World& world, Purpose purpose, Callees callees, Observer observer)
    : world_(&world),
      types_(&world.types),
      purpose_(purpose),
      callees_(std::move(callees)),
      observer_(std::move(observer)),
      values_(world.types) {}

Summary Walker::walk(std::span<const Clause> clauses, const Pattern& pattern) {
  if (purpose_ == Purpose::documentation) {
    // A table of facts without an output is a test, which is meant to fail.
    const bool is_test = std::ranges::all_of(clauses, &Clause::is_fact) &&
                         std::ranges::all_of(pattern, &TypeInfo::is_ground);
    untyped_ = is_test ? Untyped::lists : Untyped::expected;
  }
  Path entry{Store(*types_, values_), {}};
  Cells arguments;
  for (const Type type : pattern) arguments.push_back(entry.store.add(type));

  std::vector<Alternative> alternatives;
  Path start = entry;
  for (const Clause& clause : clauses) {
    Branch branch = walk_clause(clause, start, arguments);
    if (summary_.many == nullptr && !branch.exits.empty()) summary_.many = branch.many;
    const bool is_open = pass_over(branch, start);
    alternatives.push_back(std::move(branch));
    if (!is_open) break;
  }
  const auto describe = [&](Model& model) {
    std::vector<const Node*> examples;
    for (const Cell cell : arguments) examples.push_back(example_of(model, entry.store, cell));
    return quote(frontend::NodeBuilder(arena_).compound(clauses.front().head->name(), examples));
  };
  ReasonPointer overlap;
  decide(alternatives, nullptr, entry, describe, summary_.failure, overlap);
  if (overlap != nullptr) summary_.many = overlap;
  return std::move(summary_);
}

/// Backtracking does not undo nb_setarg/3, so its change can show in another branch, and even in an
/// earlier goal. A clause in which one is found is run again, knowing less of those terms
/// throughout.
Walker::Branch Walker::walk_clause(const Clause& clause, const Path& start,
                                   const Cells& arguments) {
  clause_ = &clause;
  module_ = clause.module;
  clause_variables_ = variables_ = static_cast<Cell>(start.store.size());
  changing_.clear();
  if (purpose_ == Purpose::warnings && world_->terms_change) {
    for (std::uint32_t i = 0; i < clause.variable_count; ++i) changing_.insert(variables_ + i);
  }
  for (;;) {
    const std::size_t known = changing_.size();
    Branch branch = run_clause(clause, start, arguments);
    if (changing_.size() == known) return branch;
  }
}

void Walker::note_change(Store& store, Cell term) {
  if ((store.kinds(term) & kind::compound) == 0) return;
  const Cells changed = store.forget_arguments(term);
  for (Cell variable = clause_variables_; variable < clause_variables_ + clause_->variable_count;
       ++variable) {
    const Cells leaves = store.leaves({variable});
    if (std::ranges::find_first_of(leaves, changed) != leaves.end()) changing_.insert(variable);
  }
}

Walker::Branch Walker::run_clause(const Clause& clause, Path path, const Cells& arguments) {
  for (std::uint32_t i = 0; i < clause.variable_count; ++i) path.store.add(types_->free());

  Branch branch;
  branch.position = clause.position;
  Call head{clause.head, path, branch, {}};
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const Cell term = path.store.build(clause.head->argument(i), variables_);
    if (!unify(head, arguments[i], term)) return branch;
  }
  run({{&clause.body, 1}}, std::move(path), branch);
  for (Path& exit : branch.exits) {
    if (observer_.exit) observer_.exit(clause, exit.store, arguments, variables_);
    if (purpose_ == Purpose::warnings) {
      summary_.succeeds = true;
      continue;
    }
    const std::vector<Segment> segments = segments_of(*types_, exit.store, arguments);
    summary_.add_exit(*types_, exit_pattern(*types_, exit.store, arguments, segments), segments);
    branch.outcomes.push_back(std::move(exit.facts));
  }
  return branch;
}

/// Makes the path the one on which the next alternative starts; false if that is never tried.
bool Walker::pass_over(const Alternative& earlier, Path& path) {
  if (!earlier.commits || earlier.commit_at > 1) return true;
  if (earlier.commit_at == 0) return false;
  const std::optional<Fact>& guard = earlier.steps.front().fact;
  if (!guard || path.facts.size() >= max_inherited_facts) return true;
  path.facts.push_back(guard->negated());
  return path.store.assume(path.facts.back());
}

void Walker::run(Goals goals, Path path, Branch& branch) {
  std::deque<std::vector<const Node*>> conjunctions;
  std::deque<Goals> suspended;
  while (!goals.is_empty()) {
    if (goals.first.empty()) {
      goals = *goals.next;
      continue;
    }
    const Node* goal = goals.first.front();
    goals.first = goals.first.subspan(1);
    if (goal->is(",", 2)) {
      goals = {conjunctions.emplace_back(frontend::flatten(goal, ",")),
               &suspended.emplace_back(goals), goals.is_test};
      continue;
    }
    for (const Cell variable : changing_) path.store.forget_arguments(variable);
    Call call{goal, path, branch, goals};
    bool has_run_rest = false;
    ++depth_;
    const bool goes_on = is_disjunction(goal) && depth_ < max_nesting
                             ? run_disjunction(call, has_run_rest)
                             : run_goal(call);
    --depth_;
    if (!goes_on || has_run_rest) return;
    path.store.settle_segments();
  }
  for (const Cell variable : changing_) path.store.forget_arguments(variable);
  branch.exits.push_back(std::move(path));
}

bool Walker::run_goal(Call& call) {
  Branch& branch = call.branch;
  if (call.goal->is("!")) {
    branch.cut_at = std::min(branch.cut_at, branch.steps.size());
    branch.commit_at = std::min(branch.commit_at, branch.cut_at);
    branch.cuts = branch.commits = true;
    branch.many = nullptr;
    return true;
  }
  if (depth_ >= max_nesting)
    return run_unknown(call, {build(call, call.goal)}, Reason::Kind::too_complex);
  if (const auto goes_on = run_meta(call)) return *goes_on;

  Cells arguments;
  for (const Node* argument : call.goal->arguments()) arguments.push_back(build(call, argument));
  certain_fault_ = nullptr;
  const std::size_t steps = branch.steps.size();
  const bool goes_on = call.goal->is_callable()
                           ? run_call(call, types_->symbols.of(call.goal), arguments, *module_)
                           : run_closure(call, build(call, call.goal), {}, nullptr);
  if (observer_.goal) {
    ReasonPointer wrong = catches_ == 0 ? certain_fault_ : nullptr;
    if (!goes_on && wrong == nullptr && !call.rest.is_test && branch.steps.size() > steps) {
      wrong = branch.steps.back().reason;
    }
    observer_.goal(*clause_, call.goal, wrong);
  }
  // A proof goes on, to find the other faults; a warning speaks of what really happens.
  return goes_on && (purpose_ != Purpose::warnings || certain_fault_ == nullptr);
}

Walker::Branch Walker::run_disjunct(const Node* disjunct, Path path, const Goals& rest,
                                    std::size_t width) {
  Branch branch;
  branch.position = start_of(disjunct);
  branch.width = width;
  if (!is_conditional(disjunct)) {
    run({{&disjunct, 1}, &rest, true}, std::move(path), branch);
    return branch;
  }
  Branch condition = run_apart(disjunct->argument(0), path, true);
  if (disjunct->is("->", 2)) condition.many = nullptr;
  Call call{disjunct, path, branch, rest};
  if (absorb(condition, call)) {
    branch.commit_at = branch.steps.size();
    branch.commits = true;
    run({disjunct->arguments().subspan(1), &rest, rest.is_test}, std::move(path), branch);
  }
  return branch;
}

bool Walker::run_disjunction(Call& call, bool& has_run_rest) {
  Branch& outer = call.branch;
  const std::vector<const Node*> disjuncts = disjuncts_of(call.goal);
  const std::size_t width = outer.width * (call.rest.is_empty() ? 1 : disjuncts.size());
  has_run_rest = width <= max_width;
  const Goals rest = has_run_rest ? call.rest : Goals{{}, nullptr, call.rest.is_test};

  call.path.store.renew_values();
  Path start = call.path;
  std::vector<Alternative> alternatives;
  std::vector<Path> exits;
  ReasonPointer many;
  ReasonPointer failure_after_cut;
  bool may_cut = false;
  bool cuts = true;
  for (const Node* disjunct : disjuncts) {
    Branch branch = run_disjunct(disjunct, start, rest, has_run_rest ? width : 1);
    may_cut = may_cut || branch.cut_at != Branch::never;
    if (branch.cut_at < branch.steps.size()) failure_after_cut = branch.steps[branch.cut_at].reason;
    for (Path& exit : branch.exits) {
      cuts = cuts && branch.cuts;
      if (many == nullptr) many = branch.many;
      branch.outcomes.push_back(exit.facts);
      exits.push_back(std::move(exit));
    }
    const bool is_open = pass_over(branch, start);
    alternatives.push_back(std::move(branch));
    if (!is_open) break;
  }

  ReasonPointer failure;
  const auto describe = [&](Model& m) { return describe_variables(m, call.path.store, call.goal); };
  decide(alternatives, call.goal, call.path, describe, failure, many);
  if (failure != nullptr) {
    if (has_run_rest && outer.commit_at == Branch::never &&
        std::ranges::none_of(disjuncts, is_conditional))
      add_variants(outer, alternatives);
    outer.steps.push_back({std::nullopt, failure});
  }
  if (may_cut) {
    outer.cut_at = std::min(outer.cut_at, outer.steps.size());
    outer.commit_at = std::min(outer.commit_at, outer.cut_at);
    if (failure != nullptr && failure_after_cut != nullptr) {
      outer.steps.push_back({std::nullopt, failure_after_cut});
    }
  }
  if (may_cut && cuts && !exits.empty()) {
    outer.cuts = outer.commits = true;
    outer.many = nullptr;
  }
  if (outer.many == nullptr) outer.many = many;
  if (!has_run_rest) return continue_from(exits, call.path);
  std::ranges::move(exits, std::back_inserter(outer.exits));
  return true;
}

bool Walker::continue_from(std::vector<Path>& exits, Path& path) {
  if (exits.size() == 1) {
    path = std::move(exits.front());
  } else if (!exits.empty()) {
    std::vector<const Store*> stores;
    for (const Path& exit : exits) stores.push_back(&exit.store);
    path.store.merge(stores);
  }
  return !exits.empty();
}

}  // namespace hornc::detail::analysis::check
