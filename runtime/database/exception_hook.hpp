// user:exception/3, with which a program in the swi dialect supplies what is found to be missing.
#pragma once

#include <cstdint>

#include "hornc/detail/machine.hpp"

namespace hornc::detail {

enum class Remedy : std::uint8_t { none, retry, fail };

/// Calls exception(Kind, Culprit, Action) if the program defines it. Terms stay where they are, and
/// so do `Machine::arguments`.
[[gnu::cold]] Remedy ask_exception_hook(Machine& m, Term kind, Term culprit);

}  // namespace hornc::detail
