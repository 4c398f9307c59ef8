// The answers to an editor's requests. Each takes the parameters and gives the result, or throws
// `Refusal`.
#pragma once

#include "driver/lsp/protocol.hpp"
#include "driver/lsp/workspace.hpp"

namespace hornc::detail::driver::lsp {

// navigation.cpp
Json definition(const Json& params, Workspace& workspace);
Json references(const Json& params, Workspace& workspace);
Json highlights(const Json& params, Workspace& workspace);
Json document_symbols(const Json& params, Workspace& workspace);
Json workspace_symbols(const Json& params, Workspace& workspace);

// rename.cpp
Json prepare_rename(const Json& params, Workspace& workspace);
Json rename(const Json& params, Workspace& workspace);

// assistance.cpp
Json hover(const Json& params, Workspace& workspace);
Json completion(const Json& params, Workspace& workspace);
Json code_actions(const Json& params, Workspace& workspace);

}  // namespace hornc::detail::driver::lsp
