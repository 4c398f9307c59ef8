// The values of number tokens and of quoted text.
#pragma once

#include "frontend/reader/node.hpp"
#include "frontend/reader/syntax.hpp"
#include "frontend/reader/tokens.hpp"

#include <string_view>

namespace hornc::detail::frontend {

/// Gives null for a float that is too large.
const Node* make_number(const NodeBuilder& build, TokenKind kind, std::string_view text,
                        bool negative);

const Node* make_quoted(const NodeBuilder& build, QuotedAs form, std::string_view text);

}  // namespace hornc::detail::frontend
