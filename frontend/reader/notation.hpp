// What steers reading and writing: the operators of each module, and the reader's flags.
//
// An operator belongs to the module that defines or imports it. Those of `user` also hold in the
// other modules, except in the library's.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "frontend/reader/operators.hpp"
#include "frontend/reader/syntax.hpp"

namespace hornc::detail::frontend {

class Notation {
 public:
  Notation(Dialect dialect, bool strict);
  Notation(const Notation&) = delete;
  Notation& operator=(const Notation&) = delete;

  /// Goes over to another dialect, with its operators and flags.
  void restart(Dialect dialect, bool strict);

  /// Takes the dialect, operators and flags of another, but not its source module.
  void assign(const Notation& other);

  [[nodiscard]] Dialect dialect() const { return dialect_; }
  [[nodiscard]] bool is_strict() const { return is_strict_; }

  /// The module whose text is being loaded, or else `user`.
  [[nodiscard]] const std::string& source_module() const { return source_module_; }
  void set_source_module(std::string_view module);

  /// Those of the source module.
  [[nodiscard]] const OperatorTable& operators() const { return *current_; }
  [[nodiscard]] const OperatorTable& operators_of(std::string_view module) const;
  [[nodiscard]] std::span<const NamedOperator> exports_of(std::string_view module) const;

  /// Defines an operator that `OperatorTable::check` allows. `system` stands for `user`.
  void define(std::string_view module, const NamedOperator& definition);
  void add_export(std::string_view module, const NamedOperator& definition);

  /// Makes a module one of the library, with the operators of the default dialect.
  void isolate(std::string_view module);
  /// If a module of the library has this name, it gets the other.
  void rename_isolated(std::string_view module, std::string_view name);

  /// Changes whenever `operators` may give another answer.
  [[nodiscard]] std::uint64_t version() const { return version_; }

  SyntaxFlags flags;          ///< as the Prolog flags now stand
  CharConversion conversion;  ///< in force while `flags.char_conversion` points to it

 private:
  struct Scope {
    OperatorTable operators;
    std::vector<NamedOperator> exports;
    bool is_isolated = false;
  };

  Scope& scope_of(std::string_view module);
  void refresh();

  Dialect dialect_;
  bool is_strict_;
  std::map<std::string, Scope, std::less<>> scopes_;
  Scope* user_;
  std::string source_module_ = "user";
  const OperatorTable* current_;
  std::uint64_t version_ = 0;
};

/// While it lives, text is read and written as a module has it.
class SourceModule {
 public:
  SourceModule(Notation& notation, std::string_view module)
      : notation_(&notation), outer_(notation.source_module()) {
    notation.set_source_module(module);
  }
  SourceModule(const SourceModule&) = delete;
  SourceModule& operator=(const SourceModule&) = delete;
  ~SourceModule() { notation_->set_source_module(outer_); }

 private:
  Notation* notation_;
  std::string outer_;
};

}  // namespace hornc::detail::frontend
