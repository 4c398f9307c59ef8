// What may have been meant by a name that means nothing.
#pragma once

#include <string>
#include <vector>

#include "frontend/program/program.hpp"

namespace hornc::detail::frontend {

/// For an undefined predicate, advice such as "did you mean append/3?", or empty text.
std::string suggest(Program& program, const Module& module, Indicator indicator);

/// The libraries that the module sees, that do not exist, and that may have had the predicate.
std::vector<const MissingLibrary*> missing_exporters(const Program& program, const Module& module,
                                                     Indicator indicator);

}  // namespace hornc::detail::frontend
