// Makes the `Index` of a loaded program.
#pragma once

#include "driver/lsp/sources.hpp"
#include "driver/lsp/survey.hpp"

#include <span>
#include <string>

namespace hornc::detail::driver::lsp {

/// A term as the loader read it.
struct SourceTerm {
  const frontend::Node* term;  ///< null if it has a syntax error
  std::string module;
  frontend::Position position;
};

/// Leaves its `inputs` empty.
Index make_index(frontend::Program& program, std::span<const SourceTerm> terms, Sources& sources);

/// The `key` of the symbol for a predicate of the program.
std::string key_of(const frontend::Predicate& predicate, Sources& sources);

}  // namespace hornc::detail::driver::lsp
