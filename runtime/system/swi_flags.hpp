// The flags that programs for SWI-Prolog look at. Setting one changes only what it reads as.
#pragma once

#include <span>

#include "hornc/detail/machine.hpp"

namespace hornc::detail {

struct SwiFlag {
  Term name;
  Term (*get)(Machine&);
};

/// Empty in the other dialect.
std::span<const SwiFlag> swi_flags(Machine& m);

}  // namespace hornc::detail
