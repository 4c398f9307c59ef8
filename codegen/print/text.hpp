// Users' text as C++: in literals and in comments, where it must stay text.
#pragma once

#include <string>
#include <string_view>

namespace hornc::detail::codegen {

/// A string literal, in ASCII.
std::string string_literal(std::string_view text);

/// A line that is safe after `//`.
std::string comment_line(std::string_view line);

/// A literal for a finite double, with all its bits.
std::string float_literal(double value);

}  // namespace hornc::detail::codegen
