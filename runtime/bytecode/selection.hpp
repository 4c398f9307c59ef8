// Calling a list of clauses.
//
// A list that is called often enough between its changes gets a `Selection`: a table from the key
// of one argument to the routines that may apply. It never changes, so a choice point needs only
// its place there to see the clauses as they were. Whatever that leaves too many candidates for
// goes to the database's own search and its indexes.
#pragma once

#include <vector>

#include "runtime/bytecode/routine.hpp"
#include "runtime/bytecode/search.hpp"

namespace hornc::detail::bytecode {

struct Candidate {
  const void* code;
  const Clause* filter;  // its head, if that may still rule it out
  std::uint32_t arity;
  bool is_last;
  bool commits;
};

class Selection final : public Block {
 public:
  Selection(Machine& m, ClauseList& list);

  [[nodiscard]] std::span<const std::byte> extent() const override {
    return std::as_bytes(std::span(candidates_));
  }
  [[nodiscard]] std::size_t bytes() const override {
    return sizeof(Selection) + extent().size() + buckets_.size() * sizeof(Bucket);
  }

  /// The candidates for a call.
  struct Run {
    const void* only_code;  // if there is just one; this copy saves a load
    const Candidate* first;
  };

  [[gnu::always_inline]] const Run& choose(Term* arguments) const {
    if (mask_ == 0) return if_unbound_;
    const Term term = arguments[argument_] = deref(arguments[argument_]);
    if (is_cons(term)) return if_cons_;
    if (is_variable(term)) return if_unbound_;
    const Term key = is_structure(term) ? as_cell(functor_of(term)) : term;
    const Bucket* bucket = &buckets_[home(key)];
    while (bucket->key != key && bucket->key != Term::none) ++bucket;
    return bucket->run;
  }

 private:
  struct Bucket {
    Term key;  // none in an empty bucket, which has the candidates for any other key
    Run run;
  };
  struct LetGo {
    void operator()(Routine* routine) const { routine->let_go(); }
  };

  [[nodiscard]] std::size_t home(Term key) const {
    return ((word(key) >> 3) ^ (word(key) >> atom_hash_shift)) & mask_;
  }
  [[nodiscard]] Term key_in(const Routine& routine) const;
  std::size_t add_run(Term key, bool takes_all);
  [[nodiscard]] Run run_at(std::size_t start) const;

  /// The instruction that leaves a call to the indexes.
  struct Search {
    Next operator()(Machine& m, Term k) const { return search_clauses(m, k, *list); }
    ClauseList* list;
  };

  std::size_t argument_ = 0;
  std::size_t mask_ = 0;  // zero if no argument has a key
  std::size_t arity_;
  Run if_unbound_{};
  Run if_cons_{};
  std::vector<Bucket> buckets_;  // with room after the last home, so that no search wraps round
  std::vector<Candidate> candidates_;
  std::vector<std::unique_ptr<Routine, LetGo>> routines_;
  struct {
    Instruction start;
    Search operation;
  } search_;
};

// The arguments of all these are in `Machine::arguments`.

/// Pushes a choice point unless only one of the candidates may apply, and runs the first.
Next try_candidates(Machine& m, Term k, const Candidate* first);

/// This is a safe point, and runs woken goals first.
Next call_clauses(Machine& m, Term k, ClauseList& list);

/// Whether a call can go ahead with neither of those.
[[gnu::always_inline]] inline bool is_clear(Machine& m) {
  return !must_pause(m) && pending_wakeups(m) == nil;
}

/// `call_clauses`, where the list has a selection and the way `is_clear`.
[[gnu::always_inline]] inline Next call_selected(Machine& m, Term k, const Block& block,
                                                 std::size_t arity) {
  const Selection::Run& chosen = static_cast<const Selection&>(block).choose(m.arguments);
  m.arguments[arity] = barrier(m);
  if (chosen.only_code == nullptr) return try_candidates(m, k, chosen.first);
  return run(m, chosen.only_code, k);
}

/// `routine_of` for a rule that holds none: it has not run yet, or is shared.
Routine& find_routine(Machine& m, ClauseList& list, Clause& rule);

/// The routine of a rule, which the rule holds.
inline Routine& routine_of(Machine& m, ClauseList& list, Clause& rule) {
  if (rule.routine() == nullptr) [[unlikely]]
    return find_routine(m, list, rule);
  return static_cast<Routine&>(*rule.routine());
}

}  // namespace hornc::detail::bytecode
