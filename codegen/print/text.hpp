// Users' text as C++: in literals, in names and in comments, where it must stay text.
#pragma once

#include <string>
#include <string_view>

namespace hornc::detail::codegen {

/// A string literal, in ASCII.
std::string string_literal(std::string_view text);

/// Letters, digits and single underscores, starting with a letter. Symbols are spelled out.
std::string identifier(std::string_view name);

/// The name of a Prolog variable, changed if it could be a macro or a name that the code uses.
std::string variable_name(std::string_view name);

/// A line that is safe after `//`.
std::string comment_line(std::string_view line);

/// A literal for a finite double, with all its bits.
std::string float_literal(double value);

}  // namespace hornc::detail::codegen
