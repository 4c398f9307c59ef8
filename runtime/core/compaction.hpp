// One collection of the heap above an address. See collector.hpp for the scheme.
#pragma once

#include <span>

#include "hornc/detail/machine.hpp"

namespace hornc::detail {

/// Slides the live cells above `from` down, and updates every root, the trail and the choice
/// points. `remembered` are cells that were overwritten with no trail entry.
void compact_heap(Machine& m, Term* from, std::span<Term* const> remembered);

/// Calls `visit` on each slot of the root stack and each term saved in a choice point.
template <class Visit>
void for_each_stacked_root(Machine& m, Term* first_root, Visit visit) {
  for (Term* root = first_root; root < m.roots; ++root) visit(*root);
  for (Choice* choice = m.choice; choice->previous != nullptr; choice = choice->previous) {
    Term* const end = reinterpret_cast<Term*>(choice);
    for (Term* saved = reinterpret_cast<Term*>(choice->previous + 1); saved < end; ++saved) {
      visit(*saved);
    }
  }
}

}  // namespace hornc::detail
