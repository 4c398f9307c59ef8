// Loading source text from C++.
#pragma once

#include <string>
#include <string_view>

#include "hornc/detail/machine.hpp"

namespace hornc::detail {

/// Consults text as if it were the file `path`, on the machine's own stack. Faults in the text are
/// reported on user_error, and loading goes on; the result is whether there were none. Terms that
/// exist at the call do not move.
bool consult_text(Machine& m, std::string_view path, std::string text);

}  // namespace hornc::detail
