// The predicate that a C++ function makes: its arguments, modes, types and determinism.
//
// The arguments are the parameters, but for an engine, and then the result, unless that is `void`
// or `bool`.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "frontend/cpp/protocol.hpp"
#include "frontend/program/declarations.hpp"

namespace hornc::detail::frontend {

struct ImportedArgument {
  const CppType* type;
  bool is_output;
};

/// The first reason why the function cannot be imported. The rest expect that there is none.
std::optional<HeaderError> find_obstacle(const CppFunction& function);

std::vector<ImportedArgument> arguments_of(const CppFunction& function);
DeclaredDeterminism determinism_of(const CppFunction& function);

/// Whether a value may hold a `hornc::Term`, and so a variable.
bool holds_terms(const CppType& type);

/// As in a mode declaration: `int`, `list(atom)`.
const Node* prolog_type(const NodeBuilder& build, const CppType& type, bool is_output);

/// `area(+int, +int, -int)`
const Node* mode_head(const NodeBuilder& build, std::string_view name, const CppFunction& function);
std::string mode_text(const Node* head);

}  // namespace hornc::detail::frontend
