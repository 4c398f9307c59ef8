// Source text as a terminal may be shown it.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace hornc::detail::frontend {

/// With no control characters but tabs and newlines.
std::string printable(std::string_view text);

/// The line and a caret below it, each with its newline. It is empty if the line is.
std::string excerpt(std::string_view line, std::uint32_t caret_column,
                    std::string_view caret = "^");

}  // namespace hornc::detail::frontend
