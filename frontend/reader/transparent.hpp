// Predicates that are declared `module_transparent`, as plain clauses.
//
// The clauses of p/N become those of a worker with one more argument, the context module, and each
// goal G of their bodies becomes @(G, Context). A caller that knows p/N to be transparent calls the
// worker with its own module.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "frontend/reader/node.hpp"

namespace hornc::detail::frontend {

std::string transparent_worker(std::string_view name);
bool is_transparent_worker(std::string_view name);

/// The head of the worker, or a call of it.
const Node* with_context(Arena& arena, const Node* head, const Node* context);

/// The body as the worker has it. Its control constructs must be nested within bounds.
const Node* body_in_context(Arena& arena, const Node* body, const Node* context);

}  // namespace hornc::detail::frontend
