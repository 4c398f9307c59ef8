// Where a loader puts what it has read. The compiler's sink builds a `Program`, and the
// interpreter's fills the database of a machine. A sink decides nothing: it stores, and answers.
//
// The texts in an event last as long as the loader, or as its nodes. Those last as long as the
// sink's arena if it has one, and else until the event has been taken.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <variant>
#include <vector>

#include "frontend/loader/file_finder.hpp"
#include "frontend/reader/reader.hpp"

namespace hornc::detail::frontend {

struct Indicator {
  std::string_view name;
  std::size_t arity = 0;

  friend auto operator<=>(const Indicator&, const Indicator&) = default;
};

namespace loading {

struct PredicateName {
  std::string_view module;
  Indicator indicator;

  friend auto operator<=>(const PredicateName&, const PredicateName&) = default;
};

/// A term with the module in which it stands.
struct Goal {
  const Node* term = nullptr;  ///< its variables carry their names
  std::string_view module;
  std::uint32_t variable_count = 0;
  Position position;
};

/// Until its `EndFile`, events come from this file or from those that it includes.
struct BeginFile {
  const FoundFile* file;
};

struct EndFile {
  std::string_view module;
};

/// A library module that has the name is known by its `library_alias` from now on.
struct DeclareModule {
  std::string_view name;
  const FoundFile* file;
  Position position;
};

struct AddExport {
  PredicateName name;
  Position position;
};

/// Replaces any import that has the local name.
struct AddImport {
  PredicateName local;
  PredicateName original;
  Position position;
};

/// A library is imported that does not exist.
struct MissLibrary {
  std::string_view module;
  const Node* library;
  std::optional<std::vector<Indicator>> imports;  ///< nothing for all that it may export
  bool is_on_demand = false;                      ///< by autoload/1,2
};

enum class Property : std::uint8_t {
  dynamic,
  discontiguous,
  multifile,
  public_clauses,
  det,
  transparent,
  meta_predicate,  ///< the detail is such as `maplist(1, ?)`
  table,           ///< the detail is `p/2`, `p//0` or `p(_, min)`
  hook,            ///< multifile, and a program may also assert it
};

struct Declare {
  PredicateName name;
  Property property;
  Position position;
  const Node* detail = nullptr;
};

/// A clause after all expansion. Its body is made of callable terms and variables.
struct AddClause {
  std::string_view module;  ///< of the head
  const Node* head;
  Goal body;           ///< `true` for a fact; has the place and the variables of the whole clause
  const Node* source;  ///< the term as it was read; null if the loader made the clause
  bool is_expanded = false;
  bool is_matching_rule = false;
};

struct RemoveClauses {
  PredicateName name;
  std::vector<FileId> texts;  ///< those that gave a multifile predicate the clauses; none for all
  bool with_declarations = false;
};

// These tell of what the loader has already done to the `Notation`.

struct DefineOperator {
  std::string_view module;
  NamedOperator definition;
  bool is_exported;
};

struct SetQuotes {
  std::string_view module;  ///< whose directive it is; empty where a file begins or ends
  QuotedAs double_quotes;
  QuotedAs back_quotes;
};

/// A directive for the compiler alone: `mode`, `type` or `use_cpp_header`.
struct Annotate {
  Goal directive;
  const FoundFile* file;
};

/// Only for a sink with an arena. They last until the event has been taken.
struct Comments {
  std::span<const Comment> comments;
};

using Event =
    std::variant<BeginFile, EndFile, DeclareModule, AddExport, AddImport, MissLibrary, Declare,
                 AddClause, RemoveClauses, DefineOperator, SetQuotes, Annotate, Comments>;

struct ModuleFacts {
  bool is_library = false;
  std::string_view file;  ///< its identity; empty if no file declares the module
  Position position;
};

struct PredicateFacts {
  bool has_clauses = false;
  bool has_matching_rules = false;
  bool is_dynamic = false;
  bool is_discontiguous = false;
  bool is_multifile = false;
  bool is_transparent = false;  ///< the loader itself knows this
  bool is_compiled = false;     ///< into the running program, so that its clauses cannot change
};

struct ImportFacts {
  PredicateName original;
  Position position;
};

struct FileFacts {
  std::string_view module;   ///< empty if it declares none
  bool is_compiled = false;  ///< into the running program
};

/// The texts in an answer are valid until the next event.
class Sink {
 public:
  Sink() = default;
  Sink(const Sink&) = delete;
  Sink& operator=(const Sink&) = delete;
  virtual ~Sink() = default;

  virtual void take(const Event& event) = 0;

  /// Where nodes are to be made, if the sink keeps them and the text that they come from.
  virtual Arena* arena() = 0;

  /// Nothing unless the file has been loaded, or is being loaded.
  virtual std::optional<FileFacts> file(std::string_view identity) = 0;
  virtual ModuleFacts module(std::string_view name) = 0;
  virtual std::vector<Indicator> exports(std::string_view module) = 0;
  virtual std::optional<ImportFacts> import(PredicateName local) = 0;
  /// Nothing unless the module itself defines the predicate.
  virtual std::optional<PredicateFacts> predicate(PredicateName name) = 0;
  /// Whether it is written in C++.
  virtual bool is_builtin(Indicator indicator) = 0;
};

}  // namespace loading
}  // namespace hornc::detail::frontend
