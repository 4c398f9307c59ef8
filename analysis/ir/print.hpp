// The compiler's forms as text, for --dump and for comments in generated code.
#pragma once

#include <string>

#include "analysis/ir/code.hpp"

namespace hornc::detail::analysis {

/// `plus(+,+,-)`: `+` for ground, `-` for an output, `?` for anything else.
std::string mode_text(const Version& version);

/// The same with its number, which tells it from all other versions: `plus(+,+,-)#3`.
std::string version_text(const Version& version);

/// det, semidet, multi, nondet, failure or erroneous.
std::string_view determinism_text(const Version& version);

/// Such as `plus(+,+,-) is semidet`.
std::string summary_of(const Version& version);

std::string to_text(const Procedure& procedure);
std::string to_text(const Version& version);

}  // namespace hornc::detail::analysis
