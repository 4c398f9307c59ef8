#include "runtime/bytecode/selection.hpp"

#include <algorithm>
#include <bit>

namespace hornc::detail::bytecode {
namespace {

/// A longer list is left to its indexes.
constexpr std::size_t most_clauses = 512;

/// Making a selection takes about as long, for each clause, as it saves in this many calls.
constexpr std::size_t calls_per_clause = 24;

constexpr Instruction no_clause{
    [](Machine& m, Address /*at*/, Term /*k*/) { return backtrack(m); }};

std::span<const Term> parts_of(const Clause& clause, Term cell) {
  if (!is_compound(cell)) return {};
  const Term term = image::located(cell, clause.cells());
  return {arguments_of(term), arity_of(term)};
}

bool are_variables(std::span<const Term> cells) { return std::ranges::all_of(cells, is_variable); }

/// Whether an index could tell the clause from others by more than `may_match` looks at.
bool has_deep_key(const Clause& clause, std::size_t arity) {
  return std::any_of(clause.cells(), clause.cells() + arity, [&](Term cell) {
    return std::ranges::any_of(parts_of(clause, cell), is_compound) &&
           std::ranges::none_of(image::cells_within(clause, cell), is_variable);
  });
}

[[gnu::always_inline]] inline bool admits(const Candidate& candidate, const Term* arguments) {
  return candidate.filter == nullptr || may_match(*candidate.filter, arguments, candidate.arity);
}

/// The candidate to try if this one fails, or null. One that commits need not look ahead, since it
/// never succeeds with its choice point in place.
[[gnu::always_inline]] inline const Candidate* successor(const Candidate* candidate,
                                                         const Term* arguments) {
  if (candidate->commits) return candidate->is_last ? nullptr : candidate + 1;
  while (!candidate->is_last) {
    if (admits(*++candidate, arguments)) return candidate;
  }
  return nullptr;
}

Next retry_candidate(Machine& m) {
  Term* const saved = saved_terms(m.choice);
  const auto* candidate = from_opaque<const Candidate*>(saved[0]);
  const std::size_t arity = candidate->arity;
  for (std::size_t i = 0; i < arity; ++i) m.arguments[i] = saved[2 + i];
  m.arguments[arity] = reference(reinterpret_cast<Term*>(m.choice->previous));
  while (!candidate->is_last && !admits(*candidate, m.arguments)) ++candidate;
  if (const Candidate* const next = successor(candidate, m.arguments)) {
    saved[0] = opaque(next);
  } else {
    drop_choice(m);
  }
  return run(m, candidate->code, saved[1]);
}

Next call_again(Machine& m, Term frame) {
  return call_clauses(m, next_of(frame), *from_opaque<ClauseList*>(slot(frame, 0)));
}

[[gnu::cold, gnu::noinline]] void select(Machine& m, ClauseList& list) {
  if (list.has_shared()) return;  // Each machine would have bytecode for each of the facts.
  list.set_selection(m.state->atoms.blocks.add(std::make_unique<Selection>(m, list)));
}

}  // namespace

Routine& find_routine(Machine& m, ClauseList& list, Clause& rule) {
  Block*& place = list.routine_place(rule);
  if (place == nullptr)
    place = &translate(m, rule, list.module(), list.functor(), Origin::clause, rule.places());
  return static_cast<Routine&>(*place);
}

Selection::Selection(Machine& m, ClauseList& list)
    : arity_(list.arity()), search_{{handle<Search>}, {&list}} {
  for (Clause* const clause : list.slots()) {
    if (clause == nullptr || clause->is_erased()) continue;
    if (clause->is_rule) {
      routines_.emplace_back(&routine_of(m, list, *clause))->hold();
    } else {
      routines_.emplace_back(&translate(m, *clause, list.module(), list.functor()));
    }
  }
  std::vector<Term> keys;
  for (; argument_ < arity_; ++argument_) {
    for (const auto& routine : routines_) {
      const Term key = key_in(*routine);
      if (key != Term::none && std::ranges::find(keys, key) == keys.end()) keys.push_back(key);
    }
    if (!keys.empty()) break;
  }
  const std::size_t unbound = add_run(Term::none, true);
  if (keys.empty()) {
    if_unbound_ = run_at(unbound);
    return;
  }
  const std::size_t other = add_run(Term::none, false);
  std::vector<std::size_t> starts;
  for (const Term key : keys) starts.push_back(add_run(key, false));

  if_unbound_ = run_at(unbound);
  if_cons_ = run_at(other);
  mask_ = std::bit_ceil(2 * keys.size()) - 1;
  buckets_.assign(mask_ + 1 + keys.size(), {Term::none, run_at(other)});
  for (std::size_t i = 0; i < keys.size(); ++i) {
    if (keys[i] == as_cell(list_functor)) if_cons_ = run_at(starts[i]);
    std::size_t place = home(keys[i]);
    while (buckets_[place].key != Term::none) ++place;
    buckets_[place] = {keys[i], run_at(starts[i])};
  }
}

/// None for a variable or a box.
Term Selection::key_in(const Routine& routine) const {
  if (argument_ == arity_) return Term::none;
  const Term cell = routine.clause().cells()[argument_];
  if (is_variable(cell) || is_box(cell)) return Term::none;
  return is_compound(cell) ? key_of(image::located(cell, routine.clause().cells())) : cell;
}

/// Adds the candidates for a key, and gives the place of the first.
std::size_t Selection::add_run(Term key, bool takes_all) {
  const std::size_t start = candidates_.size();
  const auto arity = static_cast<std::uint32_t>(arity_);
  bool needs_index = false;
  for (const auto& routine : routines_) {
    if (const Term own = key_in(*routine); !takes_all && own != Term::none && own != key) continue;
    const Clause& clause = routine->clause();
    bool says_more = false;
    for (std::size_t i = 0; i < arity_; ++i) {
      const Term cell = clause.cells()[i];
      says_more |= i != argument_ || is_box(cell)
                       ? !is_variable(cell)
                       : !takes_all && !are_variables(parts_of(clause, cell));
    }
    needs_index = needs_index || has_deep_key(clause, arity_);
    candidates_.push_back(
        {routine->code.data(), says_more ? &clause : nullptr, arity, false, routine->commits});
  }
  const std::size_t count = candidates_.size() - start;
  const bool filters =
      std::ranges::any_of(std::span(candidates_).subspan(start), &Candidate::filter);
  if (count > 1 && routines_.size() > ClauseList::scan_limit &&
      (needs_index || (filters && count > ClauseList::scan_limit))) {
    candidates_.resize(start);
    candidates_.push_back({&search_, nullptr, arity, false, false});
  }
  if (count == 0) candidates_.push_back({&no_clause, nullptr, arity, false, false});
  candidates_.back().is_last = true;
  return start;
}

Selection::Run Selection::run_at(std::size_t start) const {
  const Candidate& first = candidates_[start];
  return {first.is_last ? first.code : nullptr, &first};
}

Next try_candidates(Machine& m, Term k, const Candidate* first) {
  const std::size_t arity = first->arity;
  for (std::size_t i = 0; i < arity; ++i) m.arguments[i] = deref(m.arguments[i]);
  while (!first->is_last && !admits(*first, m.arguments)) ++first;
  if (const Candidate* const next = successor(first, m.arguments)) {
    Term* const saved = open_choice(m, retry_candidate, 2 + arity);
    saved[0] = opaque(next);
    saved[1] = k;
    for (std::size_t i = 0; i < arity; ++i) saved[2 + i] = m.arguments[i];
  }
  return run(m, first->code, k);
}

Next call_clauses(Machine& m, Term k, ClauseList& list) {
  const bool has_woken = pending_wakeups(m) != nil;
  if (has_woken || must_pause(m)) [[unlikely]] {
    const Next paused =
        pause(m, call_again, continuation(m, call_again, k, opaque(&list)), list.arity());
    return has_woken ? wake(m, static_cast<Term>(paused)) : paused;
  }
  if (list.selection() != nullptr) return call_selected(m, k, *list.selection(), list.arity());
  if (list.size() <= most_clauses && list.count_call() == calls_per_clause * (list.size() + 2))
    select(m, list);
  return search_clauses(m, k, list);
}

}  // namespace hornc::detail::bytecode
