// The body of a C++ function as a tree of statements.
#pragma once

#include <string>
#include <vector>

#include "frontend/diagnostics/diagnostics.hpp"

namespace hornc::detail::codegen {

struct Statement;
using Statements = std::vector<Statement>;

struct Statement {
  enum class Kind {
    comment,
    simple,  // `text` is the whole statement
    leave,   // likewise, and it returns or raises
    label,
    jump,         // to the label `text`
    conditional,  // if `text`, then `body`, else `otherwise`; `opposite` is its negation
    selection,    // a switch on `text`, whose `body` is cases
    option,       // the case `text`
  };

  Kind kind;
  std::string text{};
  std::string opposite{};
  Statements body{};
  Statements otherwise{};
  frontend::Position position{};
};

/// Turns jumps over statements into if and else, and drops the labels that are left unused.
void structure(Statements& statements);

/// Whether the code, its comments and literals aside, holds an identifier.
bool mentions(const Statements& statements, std::string_view identifier);

/// With `sources`, each statement gets a #line directive for its place there.
void print(const Statements& statements, const frontend::SourceFiles* sources, std::string& out);

}  // namespace hornc::detail::codegen
