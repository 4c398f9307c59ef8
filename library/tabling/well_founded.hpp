// Deciding the conditional answers of a component that has been evaluated.
#pragma once

#include <span>

#include "library/tabling/table.hpp"

namespace hornc::detail {

/// Takes the conditions as a propositional program, and computes its well-founded model. True
/// answers lose their conditions, false ones are dropped, and the rest keep what is undefined of
/// theirs. Gives null, or a mode-directed table that has aggregated a false answer, and then has
/// changed nothing.
const Table* decide_conditions(std::span<Table* const> component);

}  // namespace hornc::detail
