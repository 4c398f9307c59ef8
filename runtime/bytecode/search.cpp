// A search always looks one candidate ahead, so the last one leaves no choice point.
#include "runtime/bytecode/search.hpp"

#include "runtime/bytecode/selection.hpp"

namespace hornc::detail {
namespace {

enum class Purpose { call, inspect, refer, retract };

/// The terms of a search's choice point. The arguments follow.
struct SuspendedSearch {
  [[nodiscard]] Term* arguments() { return reinterpret_cast<Term*>(this + 1); }

  SavedCursor cursor;
  Term purpose;
  Term k;
  Term pattern;  // for the body; `Body-Reference` where references are wanted
};

/// The same for a list that has shared clauses.
struct SuspendedLayers {
  [[nodiscard]] Term* arguments() { return reinterpret_cast<Term*>(this + 1); }

  SuspendedSearch own;
  SavedCursor shared;
};

[[gnu::noinline]] bool matches(Machine& m, ClauseList& list, const Clause& fact) {
  return ClauseInstance(m, list.store(), fact).match_head(m.arguments, list.arity());
}

template <Purpose purpose>
Next use_clause(Machine& m, Term k, ClauseList& list, Clause& clause, Term pattern, Term cut_to) {
  if constexpr (purpose == Purpose::call) {
    if (!clause.is_rule)
      return matches(m, list, clause) ? proceed_after_wakeups(m, k) : backtrack(m);
    m.arguments[list.arity()] = cut_to;
    return bytecode::run(m, bytecode::routine_of(m, list, clause).code.data(), k);
  } else {
    const Term body = purpose == Purpose::refer ? argument(pattern, 1) : pattern;
    if (!match_clause(m, list, clause, m.arguments, body)) return backtrack(m);
    if constexpr (purpose == Purpose::refer) {
      const Term reference = list.store().references.reference_to(m, {&list, &clause});
      if (!unify(m, argument(pattern, 2), reference)) return backtrack(m);
    }
    if constexpr (purpose == Purpose::retract) {
      list.erase(clause);
      list.tidy(m);
    }
    return proceed_after_wakeups(m, k);
  }
}

[[gnu::always_inline]] inline Next use_clause(Machine& m, Term k, ClauseList& list, Clause& clause,
                                              Term pattern, Term cut_to, Purpose purpose) {
  switch (purpose) {
    case Purpose::call: return use_clause<Purpose::call>(m, k, list, clause, pattern, cut_to);
    case Purpose::inspect: return use_clause<Purpose::inspect>(m, k, list, clause, pattern, cut_to);
    case Purpose::refer: return use_clause<Purpose::refer>(m, k, list, clause, pattern, cut_to);
    case Purpose::retract: break;
  }
  return use_clause<Purpose::retract>(m, k, list, clause, pattern, cut_to);
}

/// The first candidate of a list that has shared clauses. A choice point is left for the others.
[[gnu::noinline]] Clause* start_layered(Machine& m, Term k, ClauseList& list, Term pattern,
                                        Purpose purpose) {
  LayeredCursor cursor = list.start_layered(m.arguments);
  Clause* const clause = list.seek(cursor, m.arguments);
  if (clause == nullptr) return nullptr;
  cursor.step();
  if (list.seek(cursor, m.arguments) == nullptr) return clause;

  auto* const saved = reinterpret_cast<SuspendedLayers*>(
      open_choice(m, resume_layered, sizeof(SuspendedLayers) / sizeof(Term) + list.arity()));
  saved->own = {{}, small(static_cast<std::int64_t>(purpose)), k, pattern};
  saved->own.cursor.list = saved->shared.list = opaque(&list);
  saved->own.cursor.save(cursor.own);
  saved->shared.save(cursor.shared);
  std::copy_n(m.arguments, list.arity(), saved->arguments());
  list.note_suspension(m.choice);
  return clause;
}

/// Moves such a search on, and gives the candidate that it was at.
[[gnu::noinline]] Clause& advance_layered(Machine& m, ClauseList& list, SuspendedLayers& saved) {
  for (std::size_t i = 0; i < list.arity(); ++i) m.arguments[i] = deref(saved.arguments()[i]);
  LayeredCursor cursor{saved.own.cursor.cursor(), saved.shared.cursor()};
  Clause& clause = *list.seek(cursor, m.arguments);
  cursor.step();
  if (list.seek(cursor, m.arguments) != nullptr) {
    saved.own.cursor.save_progress(cursor.own);
    saved.shared.save_progress(cursor.shared);
  } else {
    drop_choice(m);
  }
  return clause;
}

template <Purpose purpose>
[[gnu::noinline]] Next start_search(Machine& m, Term k, ClauseList& list, Term pattern) {
  const std::size_t arity = list.arity();
  for (std::size_t i = 0; i < arity; ++i) m.arguments[i] = deref(m.arguments[i]);
  list.tidy(m);
  if (list.has_shared()) [[unlikely]] {
    const Term cut_to = barrier(m);
    Clause* const first = start_layered(m, k, list, pattern, purpose);
    if (first == nullptr) return backtrack(m);
    return use_clause<purpose>(m, k, list, *first, pattern, cut_to);
  }
  Cursor cursor = list.start(m.arguments);
  Clause* const clause = list.seek(cursor, m.arguments);
  if (clause == nullptr) return backtrack(m);

  const Term cut_to = barrier(m);
  cursor.step();
  if (list.seek(cursor, m.arguments) != nullptr) {
    auto* const saved = reinterpret_cast<SuspendedSearch*>(
        open_choice(m, resume_search, sizeof(SuspendedSearch) / sizeof(Term) + arity));
    saved->cursor.list = opaque(&list);
    saved->cursor.save(cursor);
    saved->purpose = small(static_cast<std::int64_t>(purpose));
    saved->k = k;
    saved->pattern = pattern;
    for (std::size_t i = 0; i < arity; ++i) saved->arguments()[i] = m.arguments[i];
    list.note_suspension(m.choice);
  }
  return use_clause<purpose>(m, k, list, *clause, pattern, cut_to);
}

}  // namespace

Next resume_search(Machine& m) {
  auto* const saved = reinterpret_cast<SuspendedSearch*>(saved_terms(m.choice));
  ClauseList& list = *from_opaque<ClauseList*>(saved->cursor.list);
  for (std::size_t i = 0; i < list.arity(); ++i) m.arguments[i] = deref(saved->arguments()[i]);
  const Term k = saved->k;
  const Term pattern = saved->pattern;
  const auto purpose = static_cast<Purpose>(small_value(saved->purpose));
  const Term cut_to = reference(reinterpret_cast<Term*>(m.choice->previous));

  Cursor cursor = saved->cursor.cursor();
  Clause& clause = *list.at(cursor);
  cursor.step();
  if (list.seek(cursor, m.arguments) != nullptr) {
    saved->cursor.save_progress(cursor);
  } else {
    drop_choice(m);
  }
  return use_clause(m, k, list, clause, pattern, cut_to, purpose);
}

Next resume_layered(Machine& m) {
  auto* const saved = reinterpret_cast<SuspendedLayers*>(saved_terms(m.choice));
  ClauseList& list = *from_opaque<ClauseList*>(saved->own.cursor.list);
  const Term k = saved->own.k;
  const Term pattern = saved->own.pattern;
  const auto purpose = static_cast<Purpose>(small_value(saved->own.purpose));
  const Term cut_to = reference(reinterpret_cast<Term*>(m.choice->previous));
  return use_clause(m, k, list, advance_layered(m, list, *saved), pattern, cut_to, purpose);
}

Next search_clauses(Machine& m, Term k, ClauseList& list) {
  if (list.arity() != 0) {
    m.arguments[0] = deref(m.arguments[0]);
    if (Clause* const clause = list.sole_candidate(m.arguments[0]))
      return use_clause<Purpose::call>(m, k, list, *clause, nil, barrier(m));
  }
  return start_search<Purpose::call>(m, k, list, nil);
}

Next inspect_clauses(Machine& m, Term k, ClauseList& list, Term body) {
  return start_search<Purpose::inspect>(m, k, list, body);
}

Next refer_to_clauses(Machine& m, Term k, ClauseList& list, Term body, Term reference) {
  return start_search<Purpose::refer>(m, k, list, structure(m, "-"_atom, body, reference));
}

Next retract_clauses(Machine& m, Term k, ClauseList& list, Term body) {
  return start_search<Purpose::retract>(m, k, list, body);
}

}  // namespace hornc::detail
