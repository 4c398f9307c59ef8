// What a run of a program has shown, and the file that keeps it.
#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <vector>

#include "analysis/ir/options.hpp"
#include "driver/files.hpp"

namespace hornc::detail::driver {

struct ProfiledPredicate {
  analysis::PredicateName name;
  std::uint64_t calls = 0;
  std::uint64_t open_exits = 0;  ///< answers that left a choice point
  double own_seconds = 0;
  double total_seconds = 0;       ///< with what it called
  std::set<std::size_t> callers;  ///< by their places in the profile
};

using Profile = std::vector<ProfiledPredicate>;

std::string to_json(const Profile& profile);

/// Throws `Failure` for a file that is missing, damaged or of a later version.
Profile read_profile(const Path& path);

/// The predicates that take nearly all of the calls and of the time, and their main callers.
std::set<analysis::PredicateName> hot_predicates(const Profile& profile);

}  // namespace hornc::detail::driver
