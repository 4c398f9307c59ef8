// Strongly connected components of a graph of versions.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "analysis/ir/code.hpp"

namespace hornc::detail::analysis {

using Successors = std::function<std::vector<Version*>(const Version&)>;

/// Each component comes after those that it leads to.
std::vector<std::vector<Version*>> components_of(std::span<Version* const> versions,
                                                 const Successors& successors);

}  // namespace hornc::detail::analysis
