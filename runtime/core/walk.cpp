#include "runtime/core/walk.hpp"

#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <vector>

#include "runtime/core/terms.hpp"

namespace hornc::detail {

struct Revisits::History {
  struct Hash {
    std::size_t operator()(const std::pair<Term, Term>& pair) const noexcept {
      return word(pair.first) * 31 + word(pair.second);
    }
  };

  std::unordered_set<std::pair<Term, Term>, Hash> entered;
  std::size_t samples = 0;
};

bool Revisits::check(Term a, Term b) {
  constexpr std::size_t interval = 251;
  if (history_ == nullptr) history_ = new History;
  const bool is_new = history_->entered.emplace(a, b).second;
  if (!alarmed_) {
    // Either nearly every sample is a repeat, or the walk is far longer than the heap.
    const std::size_t samples = ++history_->samples;
    const auto heap_cells = static_cast<std::size_t>(m_.heap - m_.heap_start);
    alarmed_ = samples > 8 * history_->entered.size() ||
               samples * interval > 4 * heap_cells + (std::size_t{1} << 22);
  }
  countdown_ = alarmed_ ? 1 : interval;
  return alarmed_ && !is_new;
}

void Revisits::forget() { delete history_; }

std::vector<Term> variables_of(Machine& m, Term term) {
  // A variable is bound once it has been met, so that it is not met again.
  struct Unbind {
    std::vector<Term>& variables;
    ~Unbind() {
      for (const Term variable : variables) *cell_of(variable) = variable;
    }
  };
  std::vector<Term> variables;
  {
    const Unbind unbind{variables};
    Revisits revisits(m);
    for_each_variable(term, revisits, [&](Term variable) {
      variables.push_back(variable);
      *cell_of(variable) = nil;
      return true;
    });
  }
  return variables;
}

bool is_ground(Machine& m, Term term) {
  Revisits revisits(m);
  return for_each_variable(term, revisits, [](Term) { return false; });
}

bool occurs_in(Machine& m, Term variable, Term term) {
  variable = deref(variable);
  Revisits revisits(m);
  return !for_each_variable(term, revisits, [&](Term other) { return other != variable; });
}

bool is_cyclic(Machine& m, Term term) {
  Revisits revisits(m);
  for_each_variable(term, revisits, [](Term) { return true; });
  if (!revisits.alarmed()) return false;

  // A depth-first search for a term that is among its own ancestors.
  term = deref(term);
  std::unordered_map<Term, bool> is_open{{term, true}};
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
