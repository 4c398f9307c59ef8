// Whether some alternative always succeeds, and whether two can succeed on the same input.
//
// The alternatives are the clauses of a predicate or the branches of a disjunction.
#pragma once

#include "analysis/check/facts.hpp"
#include "analysis/check/reason.hpp"

#include <cstddef>
#include <limits>
#include <optional>
#include <span>
#include <vector>

namespace hornc::detail::analysis::check {

/// A point at which an alternative can fail. With a fact, it fails exactly if that is false.
struct Step {
  std::optional<Fact> fact;
  ReasonPointer reason;
};

struct Alternative {
  static constexpr std::size_t never = std::numeric_limits<std::size_t>::max();

  frontend::Position position;
  std::vector<Step> steps;
  std::size_t commit_at = never;  ///< from this step on, a failure may try no later alternative
  bool commits = false;           ///< a success leaves no later alternative
  std::vector<Facts> outcomes;    ///< what holds after each way through it
  /// If it ends in a disjunction that leaves a gap: itself with each branch in that place, so that
  /// a later alternative can be seen to fill the gap.
  std::vector<Alternative> variants;
};

/// What to assume of an input that has no declared type.
enum class Untyped : std::uint8_t {
  anything,
  lists,     ///< one that is taken apart as a list is a list, and a compared one is an integer
  expected,  ///< besides, it is one of the terms that the clauses expect
};

struct Gap {
  Facts facts;            ///< when it happens
  ReasonPointer culprit;  ///< a step that fails for good; null if no alternative applies
  ReasonPointer last_test;
  bool has_given_up = false;
};

struct Overlap {
  Facts facts;
  const Alternative* first = nullptr;  ///< null if the search gave up
  const Alternative* second = nullptr;
};

/// Gives the alternative a variant for each of the branches with which it ends.
void add_variants(Alternative& whole, std::span<const Alternative> branches);

std::optional<Gap> find_gap(Types& types, Values& values, std::span<const Alternative> alternatives,
                            Facts context, Untyped untyped);

std::optional<Overlap> find_overlap(Types& types, std::span<const Alternative> alternatives);

}  // namespace hornc::detail::analysis::check
