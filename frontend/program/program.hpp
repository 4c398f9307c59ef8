// A loaded program: its modules, its predicates and what it does at start-up.
//
// Modules, predicates and nodes keep their addresses for the life of the program. `resolve` may
// load a library module and so append to the containers: walk them by index while resolving.
#pragma once

#include "frontend/diagnostics/diagnostics.hpp"
#include "frontend/loader/host.hpp"
#include "frontend/program/declarations.hpp"
#include "frontend/reader/node.hpp"
#include "frontend/reader/operators.hpp"
#include "frontend/reader/syntax.hpp"

#include <cstddef>
#include <cstdint>
#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace hornc::detail::frontend {

/// A clause after all expansion. Its body is made of callable terms and variables.
struct Clause {
  const Node* head = nullptr;    ///< without a module
  const Node* body = nullptr;    ///< `true` for a fact
  Module* module = nullptr;      ///< in which the body runs
  const Node* source = nullptr;  ///< the term as it was read; null if the loader made the clause
  Position position;
  std::uint32_t variable_count = 0;
  bool is_expanded = false;  ///< term_expansion or goal_expansion changed it

  [[nodiscard]] bool is_fact() const { return body->is("true"); }
};

/// A predicate that has clauses or is declared.
struct Predicate {
  std::size_t index = 0;  ///< in `Program::predicates`
  Module* module = nullptr;
  std::string_view name;
  std::size_t arity = 0;
  Position position;                ///< of its first clause, or else of its first declaration
  const FoundFile* file = nullptr;  ///< that gave its first clause
  std::vector<Clause> clauses;

  bool is_dynamic = false;
  bool is_discontiguous = false;
  bool is_multifile = false;
  bool is_det = false;  ///< `:- det(p/1).`
  bool is_public = false;
  bool is_transparent = false;  ///< see frontend/reader/transparent.hpp
  bool is_hook = false;
  /// It counts as dynamic because the running program may change it, but is static until then.
  bool starts_static = false;
  bool is_library = false;
  bool is_exported = false;
  bool is_foreign = false;          ///< set by whoever reads the C++ headers
  bool has_matching_rules = false;  ///< written with `=>`; its last clause raises the error

  const Node* meta_predicate = nullptr;  ///< `maplist(1, ?)`
  const Node* table = nullptr;           ///< `p/2`, `p//0` or `p(_, min)`, without a module
  std::vector<ModeDeclaration> modes;
  std::vector<DocComment> documentation;

  /// False if it is only mentioned, as by a mode; calling it is then an existence error.
  [[nodiscard]] bool is_defined() const {
    return !clauses.empty() || is_dynamic || is_discontiguous || is_multifile || is_foreign ||
           table != nullptr;
  }
};

struct Export {
  Indicator indicator;  ///< `p//1` is given as `p/3`
  Position position;
};

/// A name for a predicate that another module exports, and may itself have imported.
struct Import {
  Module* from = nullptr;
  std::string_view name;  ///< in `from`; differs from the local name after `as`
  Position position;
};

struct Module {
  std::size_t index = 0;  ///< in `Program::modules`
  std::string_view name;
  const FoundFile* file = nullptr;  ///< null if none declares it
  Position position;
  bool is_library = false;
  std::vector<Export> exports;          ///< with what it re-exports
  std::map<Indicator, Import> imports;  ///< by local name, with `except` and `as` applied
  std::map<Indicator, Predicate*> predicates;
  OperatorTable operators;                ///< as they stand at the end of loading
  std::optional<QuotedAs> double_quotes;  ///< as its text last set them

  [[nodiscard]] bool is_exporting(Indicator indicator) const;
};

/// A directive, an initialization goal or a goal from the command line.
struct Goal {
  const Node* term = nullptr;  ///< its variables carry their names
  Module* module = nullptr;
  std::uint32_t variable_count = 0;
  Position position;
  loading::Context context;
  /// The `load_key` of each file that it loaded while it was rehearsed.
  std::vector<std::string> loads;
};

/// Consecutive clauses of a dynamic predicate, to be added at this point of the start-up.
struct DynamicClauses {
  Predicate* predicate = nullptr;
  std::size_t first = 0;
  std::size_t count = 0;
};

struct Directive {
  Goal goal;
};

/// The goal of `initialization/1`. It stands where the file that asked for it ends.
struct Initialization {
  Goal goal;
};

/// A call of a built-in that changed the state of the machine while a hook or a condition ran in
/// the compiler. Neither runs again, so the call is made by itself.
struct Effect {
  Goal goal;
};

/// The steps up to the matching `EndLoad` are those of one of the `loads` of the goal before them.
/// They are taken when that goal asks for the file, or else after it.
struct BeginLoad {};
struct EndLoad {};

/// The place for the goals that a directive gives to initialization/1 when it runs.
struct DeferredGoals {
  loading::Context directive;
};

using LoadStep = std::variant<DynamicClauses, Directive, Initialization, Effect, BeginLoad, EndLoad,
                              DeferredGoals, loading::DefineOperator, loading::SetQuotes>;

/// The goal of a directive or of initialization/1; null for any other step.
Goal* goal_of(LoadStep& step);
const Goal* goal_of(const LoadStep& step);

struct SourceFile {
  const FoundFile* file = nullptr;
  Module* module = nullptr;  ///< null if it declares none
};

struct MissingLibrary {
  const Module* module = nullptr;  ///< that imports it
  const Node* library = nullptr;
  std::optional<std::vector<Indicator>> imports;  ///< nothing for all that it may export
  bool is_on_demand = false;                      ///< by autoload/1,2
};

struct Resolution {
  Predicate* predicate = nullptr;  ///< null for a C++ built-in and for an undefined predicate
  bool is_builtin = false;

  [[nodiscard]] bool is_undefined() const { return predicate == nullptr && !is_builtin; }
};

class Builder;
struct LoadOptions;

class Program {
 public:
  /// An empty program with the module `user`. See `load_program`.
  Program(const LoadOptions& options, Diagnostics& diagnostics);
  Program(const Program&) = delete;
  Program(Program&&) = delete;
  Program& operator=(const Program&) = delete;
  Program& operator=(Program&&) = delete;
  ~Program();

  Arena arena;
  Dialect dialect = Dialect::iso;
  bool strict = false;

  std::deque<Module> modules;        ///< `user` comes first
  std::deque<Predicate> predicates;  ///< in order of first mention
  std::vector<Module*> top_modules;  ///< those declared by the files on the command line
  std::vector<TypeDeclaration> types;
  std::vector<CppHeaderRequest> cpp_headers;
  std::vector<MissingLibrary> missing_libraries;
  std::vector<SourceFile> source_files;  ///< outside the library, and without those included

  /// Start-up runs `library_steps`, `steps`, `goals`, `queries`, and then `main_goal` and halts.
  /// Declarations of predicates are not steps.
  std::vector<LoadStep> library_steps;  ///< grows as library modules are loaded
  std::vector<LoadStep> steps;
  std::vector<Goal> goals;        ///< -g
  std::vector<Goal> queries;      ///< --query
  std::optional<Goal> main_goal;  ///< `initialization(Goal, main)`

  std::vector<std::string> files;         ///< every file read from disk, as an absolute path
  std::vector<std::string> absent_files;  ///< where a file was looked for in vain

  [[nodiscard]] Module& user() { return modules.front(); }
  [[nodiscard]] const Module& user() const { return modules.front(); }
  [[nodiscard]] Diagnostics& diagnostics() const { return *diagnostics_; }
  [[nodiscard]] const SourceFiles& sources() const { return diagnostics_->sources(); }

  /// Null if there is no such module yet.
  [[nodiscard]] Module* find_module(std::string_view name) const;
  /// The module that `Name:Goal` means: a known one, else the library's, else a new empty one.
  Module& module_named(std::string_view name);
  /// The module's own predicate, made if it is new.
  Predicate& declare(Module& module, std::string_view name, std::size_t arity,
                     Position position = {});

  /// What a call means in a module: its own predicate, an import, a predicate of `user` (except
  /// from the library), a C++ built-in, or a library export, whose module is then loaded.
  /// Control constructs are the caller's business.
  Resolution resolve(const Module& module, std::string_view name, std::size_t arity);

  /// The module's own predicate, or the one at the end of its chain of imports, or null.
  [[nodiscard]] Predicate* visible_in(const Module& module, Indicator indicator) const;

  [[nodiscard]] Builder& builder() { return *builder_; }

 private:
  friend class Builder;

  Module& add_module(std::string_view name);
  void name_module(Module& module, std::string_view name);

  Diagnostics* diagnostics_;
  std::map<std::string_view, Module*> modules_by_name_;
  std::unique_ptr<Builder> builder_;
};

}  // namespace hornc::detail::frontend
