// What a request points at: a variable, a predicate, or nothing.
#pragma once

#include "driver/lsp/protocol.hpp"
#include "driver/lsp/tokens.hpp"
#include "driver/lsp/workspace.hpp"

#include <optional>
#include <string>
#include <vector>

namespace hornc::detail::driver::lsp {

/// The file that the parameters of a request or a notification name.
std::string file_in(const Json& params, const Workspace& workspace);

/// It holds copies, since the surveys may be made anew while it is in use.
struct Cursor {
  /// Waits until the program is loaded.
  Cursor(const Json& params, Workspace& workspace);

  /// Those of the clause that has the variable. Each `_` is one of its own.
  [[nodiscard]] std::vector<Location> uses_of_variable() const;

  std::string file;
  Place place;
  std::string root;
  Tokens tokens;
  const Token* variable = nullptr;
  std::optional<Symbol> symbol;
  Occurrence occurrence;  ///< of the symbol
};

struct Use {
  Location location;
  Role role;

  friend auto operator<=>(const Use&, const Use&) = default;
};

/// In the order of their places.
std::vector<Use> uses_of(const Symbol& symbol, const std::set<std::string>& roots,
                         Workspace& workspace);

/// The programs of the workspace that may use a predicate.
std::set<std::string> roots_that_name(const Cursor& cursor, Workspace& workspace);

}  // namespace hornc::detail::driver::lsp
