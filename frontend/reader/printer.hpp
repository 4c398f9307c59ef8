// Prints nodes as Prolog text for people: in diagnostics, and above generated code.
#pragma once

#include "frontend/reader/node.hpp"
#include "frontend/reader/operators.hpp"

#include <cstddef>
#include <string>
#include <string_view>

namespace hornc::detail::frontend {

struct PrintOptions {
  const OperatorTable* operators = nullptr;  ///< null for the default table
  int priority = max_priority;
  std::size_t max_length = 0;  ///< longer text is cut short with "..."; zero for no limit
};

/// One line, quoted, with operators and variable names: `p(X, [a|T]) :- X > 0, q(T)`.
std::string to_text(const Node* term, const PrintOptions& options = {});

/// A clause with its full stop, and a line for each goal of its body.
std::string clause_to_text(const Node* clause, const PrintOptions& options = {});

/// The atom, in quotes if it needs them.
std::string atom_to_text(std::string_view name);

/// `name/arity`
std::string indicator_to_text(std::string_view name, std::size_t arity);

}  // namespace hornc::detail::frontend
