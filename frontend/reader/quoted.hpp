// Lists of codes that were written as text in quotes, recognised so that people can be shown that.
#pragma once

#include <optional>
#include <string>

#include "frontend/reader/node.hpp"

namespace hornc::detail::frontend {

/// The text of such a list, unless it has an unusual control character.
std::optional<std::string> quoted_codes(const Node* list);

/// The term with a string in place of each such list.
const Node* with_quotes(Arena& arena, const Node* term);

}  // namespace hornc::detail::frontend
