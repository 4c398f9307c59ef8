// Prolog text as C++ identifiers, literals and comments, in the parts that users call.
#pragma once

#include <set>
#include <string>
#include <string_view>

namespace hornc::detail::codegen::header {

/// In snake case, and never a keyword or a macro: `delete` is `delete_`, and `=<` is `equal_less`.
std::string identifier(std::string_view name);

/// As `identifier`, but `camelCase` stays as it is.
std::string function_name(std::string_view name);

/// A name for a file that cannot lead out of its folder or out of an `#include`.
std::string file_stem(std::string_view module);

/// As `function_name`, and clear of the C library's names too.
std::string namespace_name(std::string_view module);

/// An expression that converts to `std::string_view`.
std::string text_literal(std::string_view text);
/// A `const char*`, for messages.
std::string message_literal(std::string_view text);

/// Lines that start with `///`.
std::string doc_comment(std::string_view text);

/// The names of one C++ scope.
class Scope {
 public:
  Scope(std::initializer_list<std::string> reserved = {}) : taken_(reserved) {}

  [[nodiscard]] bool has(const std::string& name) const { return taken_.contains(name); }
  void reserve(const std::string& name) { taken_.insert(name); }

  /// The name, with a number after it if it is taken.
  std::string claim(const std::string& name);

 private:
  std::set<std::string> taken_;
};

}  // namespace hornc::detail::codegen::header
