// What must hold of the compiler's forms after each pass. Later passes rely on it without looking.
//
// The checks do not repeat the reasoning of a pass; they test its result, mostly in the other
// direction. Each function throws a `Fault` at the first thing that is wrong.
#pragma once

#include <stdexcept>
#include <string>

#include "analysis/ir/code.hpp"

namespace hornc::detail::analysis {

/// A mistake of the compiler, never of the program.
class Fault : public std::logic_error {
 public:
  Fault(const std::string& place, const std::string& problem)
      : std::logic_error("in " + place + ", " + problem) {}
  Fault(const Version& version, frontend::Position position, const std::string& problem);
};

/// Variables are in scope, calls have their arguments, and cuts stand inside their choices.
void verify_normal_form(const Procedure& procedure);

/// On every path a variable is defined once, before its uses. Calls and exits fit their versions,
/// cuts stand inside their choices, and every path has an end.
void verify_flow(const Version& version);

/// Failure only leads forward, guards bind nothing, and a dispatch skips nothing that could match.
void verify_selection(const Version& version);

/// The version does nothing that its effects deny, and recursion has a safe point.
void verify_effects(const Version& version);

/// A loop returns only what its last call returns; other outputs go by destination.
void verify_last_calls(const Version& version);

}  // namespace hornc::detail::analysis
