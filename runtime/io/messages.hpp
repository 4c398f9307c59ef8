// Exceptions in words, and messages on user_error. Nothing here runs Prolog code.
#pragma once

#include <string>
#include <string_view>

#include "hornc/detail/machine.hpp"

namespace hornc::detail {

/// One line without a newline, such as `atom_length/2: type error: expected integer, found a`.
/// Large terms are cut short.
std::string describe_exception(Machine& m, Term ball);

/// Writes a line to user_error, after flushing user_output. It raises no Prolog error.
void report(Machine& m, std::string_view line);

/// Reports `PREFIX: DESCRIPTION`, where the prefix is such as `main.pl:3: error`, and below
/// it any excerpt, which ends in a newline, and the formal term of an error.
void report_exception(Machine& m, Term ball, std::string_view prefix = "error",
                      std::string_view excerpt = {});

}  // namespace hornc::detail
