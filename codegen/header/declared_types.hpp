// The C++ types for the types of a Prolog program.
//
// A type whose constructors are all atoms is an `enum class`. One with a single constructor is a
// struct, unless it is recursive. Every other declared type is a `hornc::Term`.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "codegen/header/spelling.hpp"
#include "frontend/cpp/types.hpp"
#include "frontend/program/program.hpp"

namespace hornc::detail::codegen::header {

/// The types of one header.
class DeclaredTypes {
 public:
  struct Definition {
    frontend::CppType type;
    std::string identifier;
    const frontend::TypeDeclaration* source;
  };

  /// New types take their names in `scope`, which is the namespace `space`.
  DeclaredTypes(const frontend::Program& program, std::string space, Scope& scope)
      : program_(program), space_(std::move(space)), scope_(scope) {}

  /// For a type as written in a module. Null stands for `term`.
  frontend::CppType of(const frontend::Node* type, const frontend::Module& module);

  /// Defines the module's own types, whether or not a mode mentions them.
  void define_all(const frontend::Module& module);

  /// Each comes after those that it uses.
  [[nodiscard]] const std::vector<Definition>& definitions() const { return definitions_; }

 private:
  using Parameters = std::map<std::uint32_t, frontend::CppType>;  // by variable index

  frontend::CppType resolve(const frontend::Node* type, const frontend::Module& module,
                            const Parameters& parameters);
  frontend::CppType instantiate(const frontend::TypeDeclaration& declaration,
                                const std::vector<frontend::CppType>& arguments);
  frontend::CppType define(frontend::CppType type, const frontend::TypeDeclaration& declaration,
                           const std::vector<frontend::CppType>& arguments);
  [[nodiscard]] const frontend::TypeDeclaration* find(const frontend::Node* type,
                                                      const frontend::Module& module) const;
  [[nodiscard]] bool is_recursive(const frontend::TypeDeclaration& declaration) const;

  const frontend::Program& program_;
  std::string space_;
  Scope& scope_;
  std::map<std::pair<const frontend::TypeDeclaration*, std::string>, frontend::CppType> instances_;
  std::vector<Definition> definitions_;
};

}  // namespace hornc::detail::codegen::header
