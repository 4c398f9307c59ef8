// Calling a list of clauses.
//
// A list that is called often enough between its changes gets a `Selection`: a table from the key of
// one argument to the routines that may apply. It never changes, so a choice point needs only its
// place there to see the clauses as they were. Whatever that leaves too many candidates for goes to
// the database's own search and its indexes.
#pragma once

#include <vector>

#include "runtime/bytecode/routine.hpp"
#include "runtime/database/clause_list.hpp"

namespace hornc::detail::bytecode {

struct Candidate {
  const void* code;      // null if the list has to be searched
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

  /// The first of a run of candidates.
  [[gnu::always_inline]] const Candidate* choose(Term* arguments) const {
    if (buckets_.empty()) return if_unbound_;
    const Term term = arguments[argument_] = deref(arguments[argument_]);
    if (is_cons(term)) return if_cons_;
    if (is_variable(term)) return if_unbound_;
    const Term key = is_structure(term) ? as_cell(functor_of(term)) : term;
    const Bucket* bucket = &buckets_[home(key)];
    while (bucket->key != key && bucket->key != Term::none) ++bucket;
    return bucket->candidates;
  }

 private:
  struct Bucket {
    Term key;  // none in an empty bucket, which has the candidates for any other key
    const Candidate* candidates;
  };
  struct LetGo {
    void operator()(Routine* routine) const { routine->let_go(); }
  };

  [[nodiscard]] std::size_t home(Term key) const {
    return ((word(key) >> 3) ^ (word(key) >> atom_hash_shift)) & mask_;
  }
  [[nodiscard]] Term key_in(const Routine& routine) const;
  std::size_t add_run(Term key, bool takes_all);

  std::size_t argument_ = 0;
  std::size_t mask_ = 0;
  const Candidate* if_unbound_ = nullptr;
  const Candidate* if_cons_ = nullptr;
  std::vector<Bucket> buckets_;  // with room after the last home, so that no search wraps round
  std::vector<Candidate> candidates_;
  std::vector<std::unique_ptr<Routine, LetGo>> routines_;
  std::size_t arity_;
};

/// `call_clauses` where there are several candidates.
Next try_candidates(Machine& m, Term k, ClauseList& list, const Candidate* first);

/// `call_clauses` where there is no selection, or something else has to be done first.
Next prepare_call(Machine& m, Term k, ClauseList& list);

/// The arguments are in `Machine::arguments`. This is a safe point, and runs woken goals first.
[[gnu::always_inline]] inline Next call_clauses(Machine& m, Term k, ClauseList& list) {
  const auto* const selection = static_cast<const Selection*>(list.selection());
  if (selection == nullptr || must_pause(m) || pending_wakeups(m) != nil) [[unlikely]]
    return prepare_call(m, k, list);
  const Candidate* const first = selection->choose(m.arguments);
  if (!first->is_last) return try_candidates(m, k, list, first);
  m.arguments[first->arity] = barrier(m);
  return run(m, first->code, k);
}

/// The routine of a rule, which the rule holds.
inline Routine& routine_of(Machine& m, const ClauseList& list, Clause& rule) {
  if (rule.routine() == nullptr) [[unlikely]]
    rule.routine() = &translate(m, rule, list.module(), list.functor());
  return static_cast<Routine&>(*rule.routine());
}

}  // namespace hornc::detail::bytecode
