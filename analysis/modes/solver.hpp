// Whole-program abstract interpretation, from the entries down.
//
// A procedure has a version for each pattern of modes and known closures that it is called with, up
// to its budget; then a new one takes the place of the closest, and serves the calls of both. The
// types of a version's calls and exits start empty and only grow; a version is analysed again
// whenever one that it depends on grows. Types are of bounded depth and versions are finite in
// number, so this ends, and the last analysis of each version has left its moded code.
#pragma once

#include <map>
#include <set>
#include <span>
#include <vector>

#include "analysis/ir/compilation.hpp"

namespace hornc::detail::analysis {

class Solver {
 public:
  explicit Solver(Compilation& compilation);

  /// Makes an entry that calls a procedure. Inputs of a type are passed; a null type is an output.
  Version& add_entry(Procedure& procedure, std::span<const Type> inputs, Setting setting);

  /// Analyses until nothing changes.
  void analyse_stale();

  /// Does that, and finds what is reachable.
  void solve();

  /// The version to call. It has an output only where `modes` has, but may be more general.
  Version& version_for(Procedure& procedure, Setting setting, std::vector<Mode> modes,
                       std::span<const Type> types);

  Version& gate_of(Version& guarded);

  /// Notes a call with arguments of these types, and brings the callee up to date if it can.
  void note_call(Version& caller, Version& callee, std::span<const Type> types);

  /// Notes one way in which a version succeeds.
  void note_exit(Version& version, std::span<const Type> types,
                 std::span<const std::uint64_t> grounded_by);

  void note_hazards(Version& version, bool exposes, bool is_disturbed);

 private:
  struct Progress {
    std::set<std::size_t> callers;
    int changes = 0;
    bool is_running = false;
    bool is_called = false;
    bool is_retired = false;
  };

  void analyse(Version& version);
  void retire(Version& version);
  void revisit_callers(const Version& version);
  std::vector<Type> closures_for(const Procedure& procedure, std::span<const Type> types);
  Version* covering_version(const Procedure& procedure, Setting setting,
                            const std::vector<Mode>& modes, std::span<const Type> types);
  bool widen(Version& version, std::vector<Type>& known, std::span<const Type> types);
  Progress& progress(const Version& version) { return progress_[version.index]; }

  Compilation& compilation_;
  std::map<std::size_t, Progress> progress_;
  std::set<std::size_t> stale_;
  std::set<std::size_t> new_entries_;
};

/// The mode of an input of this type.
Mode mode_of(Type type);

}  // namespace hornc::detail::analysis
