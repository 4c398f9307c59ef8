// The answer to the read option subterm_positions/1, in SWI-Prolog's terms.
#pragma once

#include <cstdint>
#include <span>

#include "frontend/reader/reader.hpp"
#include "hornc/detail/machine.hpp"

namespace hornc::detail {

/// `start` is the number of characters before the reading began. With no extents it stands for the
/// end of the input.
Term subterm_positions(Machine& m, std::span<const frontend::Extent> extents, std::int64_t start);

}  // namespace hornc::detail
