// What a step can do, given the effects of the versions that it calls.
#pragma once

#include <span>

#include "analysis/ir/code.hpp"

namespace hornc::detail::analysis {

Effects effects_of(const Op& op);
Effects effects_of(std::span<const Op> ops);

/// Whether an alternative needs no choice point: it is cut, or has failed, before it runs a
/// generator or succeeds. Its failure is then a jump.
bool is_shallow(const Alternative& alternative);

/// Whether the steps cut a choice that is not among them.
bool cuts_outside(std::span<const Op> ops);

/// Whether a step that fails is sure to have bound nothing.
bool fails_cleanly(const Op& op);

/// Whether the code of a version makes continuation frames, which cannot hold doubles.
bool has_frames(const Version& version);

/// Whether a version, with all that it calls, may recurse on the C++ stack, throw a ball or run
/// code that is not its own.
bool needs_machine_stack(const Version& version);

}  // namespace hornc::detail::analysis
