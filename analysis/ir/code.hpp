// Moded code: a version of a procedure for one pattern of calls, in which every step knows what is
// bound. Each variable is defined once on any path. Control is still choice and cut.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "analysis/ir/step.hpp"

namespace hornc::detail::analysis {

enum class Mode : std::uint8_t {
  out,  // a new variable that nothing else refers to, so the callee simply returns a term
  ground,
  bound,
  any,
};

struct Effects {
  bool can_fail = false;
  bool is_generator = false;  // may leave choice points, or needs the driver loop
  bool binds = false;         // may bind variables that existed before
  bool collects = false;      // contains a safe point

  Effects& operator|=(const Effects& other) {
    can_fail |= other.can_fail;
    is_generator |= other.is_generator;
    binds |= other.binds;
    collects |= other.collects;
    return *this;
  }
  friend bool operator==(const Effects&, const Effects&) = default;
};

/// Calls that come from general entries are kept apart, so that they blur no types of the others.
enum class World : std::uint8_t { specific, general };

/// What a version has to reckon with. Versions in different settings are kept apart.
struct Setting {
  World world = World::specific;
  bool is_exposed = false;  // its inputs may hold attributed variables
  Mutation mutation = Mutation::none;

  friend bool operator==(const Setting&, const Setting&) = default;
};

/// A loop that goes round with other variables than its inputs.
struct Rounds {
  Block opening;                    // defines them, before the first round
  std::vector<Variable> variables;  // the inputs of a last call of itself are their next values
  std::vector<Variable> doubles;    // those that are not terms
};

struct Version {
  std::size_t index = 0;  // in order of creation
  Procedure* procedure = nullptr;
  std::vector<Mode> modes;
  std::vector<Type> closures;  // by parameter: the skeleton of a closure, or any
  Setting setting;
  bool is_entry = false;       // called by the runtime, as a `Code`
  bool is_likely = true;       // of an entry: the program mentions it, or calls it for sure
  bool needs_calm = false;     // of an entry: the interpreter has to take over from it
  Version* guarded = nullptr;  // if this is a gate: the version that it calls
  Version* gate = nullptr;

  // From the analysis of modes.
  std::vector<Type> call_types;
  std::vector<Type> exit_types;
  std::vector<std::uint64_t> grounded_by;  // on success, argument I is ground if one of these is
  bool can_succeed = false;
  bool exposes = false;           // some step of it does
  bool is_disturbed = false;      // it meets a mutation that its setting leaves out, and so is void
  frontend::Position exposed_by;  // a goal that is the reason for its setting
  Block body;
  Scope scope;

  // From the analysis of control.
  Version* original = nullptr;  // if this is the copy of a version that stops at its first answer
  Version* first = nullptr;     // that copy
  Effects effects;
  std::size_t component = 0;  // equal for versions that call each other
  bool is_recursive = false;
  bool may_suspend = false;       // tabling may capture its continuation, so it must be a generator
  bool is_too_entangled = false;  // in a loop of plain functions too large to merge
  bool polls_on_entry = false;    // allocates too much to go without a safe point
  bool is_interpreted = false;    // see analysis/control/tiers.hpp

  // From the analysis of last calls.
  std::size_t loop = 0;              // equal for versions that call each other last
  std::vector<bool> by_destination;  // by output: a variable is passed, and bound
  std::optional<Rounds> rounds;

  [[nodiscard]] std::size_t output_count() const {
    return static_cast<std::size_t>(std::count(modes.begin(), modes.end(), Mode::out));
  }
};

}  // namespace hornc::detail::analysis
