// What a program says about its predicates: modes, types, documentation and C++ imports.
#pragma once

#include "frontend/reader/node.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace hornc::detail::frontend {

struct Module;

/// `+`, `-` and `?`
enum class ArgumentMode : std::uint8_t { in, out, any };

enum class DeclaredDeterminism : std::uint8_t { det, semidet, multi, nondet };

struct ModeArgument {
  ArgumentMode mode = ArgumentMode::any;
  const Node* type = nullptr;  ///< as written, and not checked; null if there is none
  Position position;
};

/// `:- mode plus(+nat, +nat, -nat) is det as add.`
struct ModeDeclaration {
  std::vector<ModeArgument> arguments;
  std::optional<DeclaredDeterminism> determinism;
  std::string_view cpp_name;  ///< empty without `as`
  /// Has no type, determinism or name, so it may be a DEC-10 line, where `+` means only "bound".
  bool is_bare = false;
  Position position;
  const Node* source = nullptr;
};

/// `:- type tree(T) ---> leaf ; node(tree(T), T, tree(T)).`
struct TypeDeclaration {
  const Module* module = nullptr;
  std::string_view name;
  Nodes parameters;                       ///< distinct variables
  std::vector<const Node*> constructors;  ///< constants, and compounds whose arguments are types
  Position position;
};

/// One `%!` header of a PlDoc comment, such as `%! p(+X:int, -Y) is det.`
struct DocComment {
  /// The header read as a term: `is(Head, det)` or `Head`, where `Head` may be `//(Head)` or
  /// `Module:Head`. `+ - ? @ ! : ++ --` are prefix operators that cover `Name:Type`,
  /// and `...` is postfix.
  const Node* header = nullptr;
  std::string_view text;  ///< the prose below the headers, without its `%` signs
  Position position;
};

/// `:- use_cpp_header('geo.hpp', [area]).`
struct CppHeaderRequest {
  Module* module = nullptr;
  std::string header;              ///< as written
  std::string directory;           ///< of the Prolog file that asks for it
  std::vector<const Node*> names;  ///< the elements of the list, as written
  Position position;
};

}  // namespace hornc::detail::frontend
