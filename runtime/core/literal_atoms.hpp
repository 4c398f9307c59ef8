// The text of every literal with the suffix _atom or _functor in runtime/, library/ and driver/,
// which the build collects (cmake/CollectLiteralAtoms.cmake).
#pragma once

#include <span>
#include <string_view>

namespace hornc::detail {

// Each spelling appears once.
std::span<const std::string_view> literal_atoms();

}  // namespace hornc::detail
