// The reader's translations of rules, with their faults raised as Prolog errors.
#pragma once

#include <vector>

#include "frontend/reader/translate.hpp"
#include "hornc/detail/machine.hpp"

namespace hornc::detail {

/// The translated term. `variables` is as for `term_from_node`.
Term term_from_translation(Machine& m, const frontend::Translation& translation,
                           std::vector<Term>& variables);

}  // namespace hornc::detail
