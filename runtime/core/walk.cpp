#include "runtime/core/walk.hpp"

#include <boost/unordered/unordered_flat_map.hpp>
#include <boost/unordered/unordered_flat_set.hpp>

#include <utility>
#include <vector>

#include "runtime/core/terms.hpp"

namespace hornc::detail {
namespace {

constexpr std::size_t usual_variable_count = 16;

enum class Entry { enter, skip, give_up };
enum class Walk { finished, stopped, given_up };

/// Calls `visit` on the unbound variables of a term, depth first and from left to right, until it
/// returns false. `entry` says what to do with each compound term.
template <class Decide, class Visit>
Walk walk_variables(Term term, Decide entry, Visit visit) {
  struct Range {
    const Term* next;
    const Term* end;
  };
  WorkStack<Range> pending;
  for (;;) {
    term = deref(term);
    if (is_variable(term)) {
      if (!visit(term)) return Walk::stopped;
    } else if (is_compound(term)) {
      const Entry decision = entry(term);
      if (decision == Entry::give_up) return Walk::given_up;
      if (decision == Entry::enter)
        pending.push({arguments_of(term), arguments_of(term) + arity_of(term)});
    }
    if (pending.empty()) return Walk::finished;
    Range& range = pending.top();
    term = *range.next++;
    if (range.next == range.end) pending.pop();
  }
}

/// Gives up on a term that is cyclic or heavily shared.
template <class Visit>
Walk walk_as_tree(const Machine& m, Term term, Visit visit) {
  Repetition repetition(m);
  const auto entry = [&](Term compound) {
    return repetition.is_excessive(compound) ? Entry::give_up : Entry::enter;
  };
  return walk_variables(term, entry, visit);
}

template <class Visit>
[[gnu::noinline]] Walk walk_as_graph(Term term, Visit visit) {
  boost::unordered_flat_set<Term> entered;
  const auto entry = [&](Term compound) {
    return entered.insert(compound).second ? Entry::enter : Entry::skip;
  };
  return walk_variables(term, entry, visit);
}

template <class Test>
bool all_variables(const Machine& m, Term term, Test test) {
  const Walk walk = walk_as_tree(m, term, test);
  return (walk == Walk::given_up ? walk_as_graph(term, test) : walk) == Walk::finished;
}

}  // namespace

void Repetition::note(Word hash) {
  if (std::ranges::find(least_, hash) != least_.end()) return;
  least_.back() = hash;
  std::ranges::sort(least_);
}

bool Repetition::has_outrun_terms() const {
  // Only the constants of compiled code let a tree be larger than the heap.
  constexpr std::size_t many_constants = std::size_t{1} << 20;
  if (steps_ > static_cast<std::size_t>(heap_top_ - heap_start_) + many_constants) return true;
  return steps_ / (patience_ * least_.size()) > unseen / least_.back();
}

struct Equivalence::Forest {
  Term root_of(Term term) {
    for (auto link = parents.find(term); link != parents.end();) {
      term = link->second;
      const auto next = parents.find(term);
      if (next != parents.end()) link->second = next->second;
      link = next;
    }
    return term;
  }

  boost::unordered_flat_map<Term, Term> parents;
};

Equivalence::Equivalence() : forest_(std::make_unique<Forest>()) {}
Equivalence::~Equivalence() = default;

bool Equivalence::join(Term a, Term b) {
  a = forest_->root_of(a);
  b = forest_->root_of(b);
  return a != b && forest_->parents.emplace(a, b).second;
}

std::vector<Term> variables_of(Machine& m, Term term) {
  // A variable is bound once it has been met, so that it is not met again.
  struct Unbind {
    std::vector<Term>& variables;
    ~Unbind() {
      for (const Term variable : variables) *cell_of(variable) = variable;
    }
  };
  std::vector<Term> variables;
  variables.reserve(usual_variable_count);
  const auto collect = [&](Term variable) {
    variables.push_back(variable);
    *cell_of(variable) = nil;
    return true;
  };
  Walk walk = Walk::finished;
  {
    const Unbind unbind{variables};
    walk = walk_as_tree(m, term, collect);
  }
  if (walk == Walk::given_up) {
    variables.clear();
    const Unbind unbind{variables};
    walk_as_graph(term, collect);
  }
  return variables;
}

bool is_ground(Machine& m, Term term) {
  return all_variables(m, term, [](Term) { return false; });
}

bool occurs_in(Machine& m, Term variable, Term term) {
  variable = deref(variable);
  return !all_variables(m, term, [&](Term other) { return other != variable; });
}

bool is_cyclic(Machine& m, Term term) {
  if (walk_as_tree(m, term, [](Term) { return true; }) == Walk::finished) return false;

  // A depth-first search for a term that is among its own ancestors.
  term = deref(term);
  boost::unordered_flat_map<Term, bool> is_open{{term, true}};
  std::vector<std::pair<Term, std::size_t>> path{{term, 0}};
  while (!path.empty()) {
    auto& [parent, next] = path.back();
    if (next == arity_of(parent)) {
      is_open[parent] = false;
      path.pop_back();
      continue;
    }
    const Term child = deref(arguments_of(parent)[next++]);
    if (!is_compound(child)) continue;
    const auto [entry, is_new] = is_open.emplace(child, true);
    if (is_new) {
      path.emplace_back(child, 0);
    } else if (entry->second) {
      return true;
    }
  }
  return false;
}

}  // namespace hornc::detail
