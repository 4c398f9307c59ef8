// Warnings of calls to predicates that nothing defines.
#pragma once

#include "analysis/ir/compilation.hpp"

namespace hornc::detail::analysis {

/// Looks at all of the user's clauses and goals, reachable or not. A predicate that the program
/// asserts or declares at run time is taken as defined.
void warn_of_undefined(Compilation& compilation);

}  // namespace hornc::detail::analysis
