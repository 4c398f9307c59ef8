// A continuation kept off the heap, to be resumed any number of times.
//
// Frames are ordinary terms but for their barriers, which point at choice points that will be gone.
// They are left out of the copy, and filled in on each resumption.
#pragma once

#include <cstdint>
#include <vector>

#include "hornc/detail/control.hpp"
#include "runtime/core/record.hpp"

namespace hornc::detail {

class CapturedContinuation {
 public:
  /// `pattern` is a term that shares variables with the frames.
  CapturedContinuation(Machine& m, Term k, Term pattern);

  struct Copy {
    Term k;
    Term pattern;
  };
  /// Builds a copy on the heap, which needs `set_barriers` before it runs.
  [[nodiscard]] Copy copy(Machine& m) const;
  void set_barriers(Term k, Term barrier) const;

  [[nodiscard]] std::size_t bytes() const { return record_.bytes(); }
  void mark_atoms(AtomTable& atoms) const { record_.mark_atoms(atoms); }

 private:
  Record record_;
  std::vector<std::uint32_t> barriers_;  // numbers of slots, in the order of a walk over the frames
};

}  // namespace hornc::detail
