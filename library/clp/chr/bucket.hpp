// Suspensions, and the lists that hold them.
//
// The suspension of c(A...) is c(Identity, Removal, History, A...). Its first three arguments start
// unbound, and are only ever bound, so the clauses that are made of rules read them as any term.
#pragma once

#include "hornc/detail/machine.hpp"

namespace hornc::detail::chr {

/// Bound when the constraint is stored. It grows with time, and is odd if variables were watched.
inline Term identity_of(Term suspension) { return deref(argument(suspension, 1)); }
inline Term removal_of(Term suspension) { return deref(argument(suspension, 2)); }
inline Term history_of(Term suspension) { return deref(argument(suspension, 3)); }
inline constexpr std::size_t own_arguments = 3;

inline bool is_stored(Term suspension) { return !is_variable(identity_of(suspension)); }
inline bool is_alive(Term suspension) { return is_variable(removal_of(suspension)); }
inline bool is_watched(Term suspension) { return (small_value(identity_of(suspension)) & 1) != 0; }
inline bool is_newer(Term a, Term b) {
  return signed_word(identity_of(a)) > signed_word(identity_of(b));
}

template <class Visit>
void for_each_item(Term list, Visit visit) {
  for (list = deref(list); is_cons(list); list = deref(tail_of(list))) visit(deref(head_of(list)));
}

/// A list of suspensions, newest first, in a heap cell that starts as `nil`.
///
/// The list itself never changes, so a loop over it is safe from the rules that it fires. Removed
/// suspensions stay until they are half of it. The cell holds [Counts|List], which is
/// changed in place while it is newer than every choice point, and otherwise replaced.
class Bucket {
 public:
  explicit Bucket(Term& cell) : cell_(&cell) {}

  [[nodiscard]] Term list() const { return *cell_ == nil ? nil : tail_of(*cell_); }
  [[nodiscard]] std::int64_t size() const { return counts() & ((1 << count_bits) - 1); }
  [[nodiscard]] std::int64_t removed() const { return counts() >> count_bits; }

  /// Adds a suspension that is no older than any here.
  void add(Machine& m, Term suspension) const;
  /// Adds those of a list, which is newest first too.
  void merge(Machine& m, Term suspensions) const;
  /// A suspension that may be here has been removed.
  void note_removal(Machine& m) const;
  void set(Machine& m, Term suspensions, std::int64_t size, std::int64_t removed = 0) const;

 private:
  static constexpr int count_bits = 30;

  [[nodiscard]] std::int64_t counts() const {
    return *cell_ == nil ? 0 : small_value(head_of(*cell_));
  }

  Term* cell_;
};

}  // namespace hornc::detail::chr
