// GMP can neither be interrupted nor report that memory has run out. But an operation on large
// numbers allocates between its steps, so for its duration it gets allocation functions that throw.
#pragma once

#include <cstddef>

#include "hornc/detail/machine.hpp"

namespace hornc::detail {

/// While one exists, GMP may throw std::bad_alloc, or what `interruption_point` throws. All that
/// GMP allocates meanwhile is freed with it, so it comes before the numbers that are written to.
class LargeWork {
 public:
  /// For fewer limbs GMP is quick, and works mostly on the stack.
  static constexpr std::size_t least_limbs = 2048;

  /// `limbs` is about the size of the operands or the result, whichever is larger.
  LargeWork(Machine& m, std::size_t limbs) {
    if (limbs >= least_limbs) begin(&m);
  }
  /// Work that is not interrupted.
  explicit LargeWork(std::size_t limbs) {
    if (limbs >= least_limbs) begin(nullptr);
  }
  LargeWork(const LargeWork&) = delete;
  LargeWork& operator=(const LargeWork&) = delete;
  ~LargeWork() {
    if (is_outermost_) end();
  }

 private:
  void begin(Machine* m);
  static void end();

  bool is_outermost_ = false;
};

}  // namespace hornc::detail
