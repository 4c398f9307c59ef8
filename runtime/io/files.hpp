// File names as arguments, and the errors of the file system.
#pragma once

#include <string>
#include <string_view>

#include "hornc/detail/machine.hpp"

namespace hornc::detail {

/// The text of an atom, a string or a list of characters, for the operating system. Raises
/// domain_error(Domain, _) for anything else, and for text with a zero character.
std::string system_text(Machine& m, Term text, Term domain = "source_sink"_atom);

/// The atom for bytes from the operating system. Those that are not UTF-8 become U+FFFD.
Term system_atom(Machine& m, std::string_view bytes);

/// Raises the error for the `errno` left by an action, such as `open`, on a kind of thing, such as
/// `source_sink`.
[[noreturn]] void file_error(Machine& m, int code, Term action, Term kind, Term culprit);

}  // namespace hornc::detail
