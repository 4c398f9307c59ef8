// Loading source text at run time. Everything here must be called on the machine's own stack.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "hornc/detail/machine.hpp"

namespace hornc::detail {

/// consult/1. Faults in the text are reported on user_error, and loading goes on; the result is
/// whether there were none. Raises existence_error(source_sink, _) if there is no such file.
/// Terms that exist at the call do not move.
bool consult_file(Machine& m, std::string_view path, Term module = "user"_atom);

/// Loads text as if it were the file `path`.
bool consult_text(Machine& m, std::string_view path, std::string text, Term module = "user"_atom);

/// Adds a directory in which files and libraries are looked for, as the option -I does.
void add_include_path(Machine& m, std::string directory);

}  // namespace hornc::detail
