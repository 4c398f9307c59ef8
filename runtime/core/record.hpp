// Copying terms, on the heap and off it. Depth is no limit, and cycles are kept.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "hornc/detail/machine.hpp"
#include "runtime/core/large_pages.hpp"

namespace hornc::detail {

class AtomTable;

enum class Attributes : bool { drop, keep };

/// A copy with new variables. A ground term is returned as it is.
Term copy_term(Machine& m, Term term, Attributes attributes = Attributes::keep);

/// A copy with new, plain variables, in which each ground part is the original's own. So a change
/// that is made in place to such a part shows in both.
Term copy_open_parts(Machine& m, Term term);

/// A copy that shares no cell with the original, not even a constant of compiled code.
Term duplicate_term(Machine& m, Term term);

/// Terms kept off the heap, where backtracking and the collector leave them alone. Their holder
/// calls `mark_atoms` from `Service::mark_atoms`.
class Record {
 public:
  Record() = default;
  Record(Machine& m, Term term) { add(m, term); }

  /// Adds a copy of a term.
  void add(Machine& m, Term term, Attributes attributes = Attributes::keep);

  /// A new copy on the heap of the first term added.
  [[nodiscard]] Term term(Machine& m) const;

  /// A list of new copies of all the terms added, in order, ending in `tail`.
  [[nodiscard]] Term list(Machine& m, Term tail = nil) const;

  [[nodiscard]] bool empty() const { return cells_.empty(); }
  [[nodiscard]] std::size_t bytes() const { return cells_.size() * sizeof(Term); }
  void reserve(std::size_t size) { cells_.reserve(size / sizeof(Term)); }
  void clear() { cells_.clear(); }
  void mark_atoms(AtomTable& atoms) const;

  /// The image: a chain of list cells from cell 0, with offsets in bytes in place of addresses.
  [[nodiscard]] std::span<const Term> cells() const { return cells_; }

 private:
  LargeVector<Term> cells_;
  std::size_t last_tail_ = 0;
};

}  // namespace hornc::detail
