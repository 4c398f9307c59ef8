// What may have been meant by a name that means nothing.
#pragma once

#include <string>
#include <vector>

#include "frontend/program/program.hpp"

namespace hornc::detail::frontend {

struct Suggestion {
  std::string text;  ///< such as "did you mean append/3?"; may be empty
  std::vector<Fix> fixes = {};
};

/// For a call of an undefined predicate.
Suggestion suggest(Program& program, const Module& module, Indicator indicator, Position call = {});

/// The libraries that the module sees, that do not exist, and that may have had the predicate.
std::vector<const MissingLibrary*> missing_exporters(const Program& program, const Module& module,
                                                     Indicator indicator);

}  // namespace hornc::detail::frontend
