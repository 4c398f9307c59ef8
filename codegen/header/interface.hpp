// What a module's header declares: the functions for its exports, with their names and types.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "codegen/codegen.hpp"
#include "codegen/header/declared_types.hpp"

namespace hornc::detail::codegen::header {

struct Argument {
  std::string name;
  frontend::ArgumentMode mode;
  frontend::CppType type;

  [[nodiscard]] bool is_parameter() const { return mode != frontend::ArgumentMode::out; }
  [[nodiscard]] bool is_result() const { return mode != frontend::ArgumentMode::in; }
};

struct Function {
  enum class Purpose : std::uint8_t { call, assertion, retraction };

  Purpose purpose = Purpose::call;
  const ExportedMode* source = nullptr;
  frontend::DeclaredDeterminism determinism = frontend::DeclaredDeterminism::nondet;
  std::vector<Argument> arguments;
  std::string name;
  std::string result_struct;  // its name, if an answer takes a struct

  [[nodiscard]] bool gives_range() const {
    return determinism >= frontend::DeclaredDeterminism::multi;
  }
  [[nodiscard]] std::vector<const Argument*> results() const;
};

struct Interface {
  std::string module;  // in Prolog
  std::string file_name;
  std::string space;
  std::vector<DeclaredTypes::Definition> types;
  std::vector<Function> functions;
};

/// `name` names the header and its namespace. Reports `as` names that clash.
Interface describe_interface(const frontend::Program& program, const frontend::Module& module,
                             const std::string& name, std::span<const ExportedMode> exports);

/// The type of a parameter: `std::string_view`, `const std::vector<double>&`.
std::string parameter_type(const frontend::CppType& type);

/// `plus(+nat, +nat, -nat) is det`
std::string mode_text(const ExportedMode& mode);

}  // namespace hornc::detail::codegen::header
