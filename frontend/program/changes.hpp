// Static predicates that the running program may change. Compiled code could not follow, so they
// are stored as dynamic ones are.
#pragma once

#include <optional>

#include "frontend/program/program.hpp"

namespace hornc::detail::frontend {

/// The predicate that a goal makes dynamic by asserting it, or by retractall/1, if it is written
/// out.
std::optional<Indicator> asserted_by(const Node* goal);

/// The predicates that a goal of dynamic/1 names.
std::vector<Indicator> declared_dynamic_by(const Node* goal);

/// Those are the predicates that a goal declares dynamic or abolishes, the hooks that it asserts,
/// and in a program that loads files the multifile ones.
void store_changeable_predicates(Program& program);

}  // namespace hornc::detail::frontend
