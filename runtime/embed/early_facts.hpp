// Facts that C++ asserts before it first uses the module that exports their predicate.
//
// They go to `user`, for want of a better place, where they would hide the export and the module
// would not see them. So they move to the module once it has been loaded.
#pragma once

#include <vector>

#include "hornc/detail/machine.hpp"

namespace hornc::detail {

class EarlyFacts {
 public:
  /// Notes the dynamic predicates of `user`, before a unit is loaded.
  explicit EarlyFacts(Machine& m);

  /// Moves the facts of those that `user` now imports.
  void hand_over() const;

 private:
  Machine& m_;
  std::vector<Functor> predicates_;
};

}  // namespace hornc::detail
