#include "frontend/cpp/signature.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "frontend/reader/printer.hpp"

namespace hornc::detail::frontend {

using Kind = CppType::Kind;
using Passing = CppParameter::Passing;

std::optional<HeaderError> find_obstacle(const CppFunction& function) {
  if (!function.obstacle.empty()) return HeaderError{function.place, function.obstacle};
  if (function.result.kind == Kind::unsupported) {
    return HeaderError{function.place, "its result type is not supported: " + function.result.name};
  }
  for (const CppParameter& parameter : function.parameters) {
    if (parameter.type.kind == Kind::unsupported) {
      return HeaderError{parameter.place,
                         "the type of this parameter is not supported: " + parameter.type.name};
    }
    if (parameter.passing == Passing::output && function.result.kind == Kind::range) {
      return HeaderError{parameter.place, "it returns a range, so it can have no output parameter"};
    }
  }
  return std::nullopt;
}

std::vector<ImportedArgument> arguments_of(const CppFunction& function) {
  std::vector<ImportedArgument> arguments;
  for (const CppParameter& parameter : function.parameters) {
    if (parameter.type.kind == Kind::engine) continue;
    arguments.push_back({&parameter.type, parameter.passing == Passing::output});
  }
  const CppType& result = function.result;
  if (result.kind == Kind::optional || result.kind == Kind::range) {
    arguments.push_back({&result.parts[0], true});
  } else if (result.kind != Kind::nothing && result.kind != Kind::boolean) {
    arguments.push_back({&result, true});
  }
  return arguments;
}

DeclaredDeterminism determinism_of(const CppFunction& function) {
  const CppType& result = function.result;
  if (result.kind == Kind::range) return DeclaredDeterminism::nondet;
  const bool may_fail =
      result.kind == Kind::boolean || result.kind == Kind::optional || result.spelling == c_string;
  return may_fail ? DeclaredDeterminism::semidet : DeclaredDeterminism::det;
}

bool holds_terms(const CppType& type) {
  return type.kind == Kind::term || std::ranges::any_of(type.parts, holds_terms);
}

const Node* prolog_type(const NodeBuilder& build, const CppType& type, bool is_output) {
  switch (type.kind) {
    case Kind::integer: return build.atom("int");
    case Kind::floating: return build.atom("float");
    case Kind::boolean: return build.atom("bool");
    case Kind::text: return build.atom(is_output ? "atom" : "text");
    case Kind::list: return build.compound("list", {prolog_type(build, type.parts[0], is_output)});
    case Kind::optional: return prolog_type(build, type.parts[0], is_output);
    case Kind::enumeration:
    case Kind::structure: return build.atom(type.name);
    default: return build.atom("term");
  }
}

const Node* mode_head(const NodeBuilder& build, std::string_view name,
                      const CppFunction& function) {
  std::vector<const Node*> modes;
  for (const auto& [type, is_output] : arguments_of(function)) {
    const char* sign = is_output ? "-" : "+";
    if (holds_terms(*type) || !type->is_data()) sign = "?";
    modes.push_back(build.compound(sign, {prolog_type(build, *type, is_output)}));
  }
  return build.compound(name, modes);
}

std::string mode_text(const Node* head) {
  std::vector<std::string> modes;
  for (const Node* const mode : head->arguments()) {
    modes.push_back(std::string(mode->name()) + to_text(mode->argument(0)));
  }
  const std::string name = atom_to_text(head->name());
  return modes.empty() ? name : fmt::format("{}({})", name, fmt::join(modes, ", "));
}

}  // namespace hornc::detail::frontend
