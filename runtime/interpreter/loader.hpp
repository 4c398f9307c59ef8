// Loading source text at run time: programs, and the library.
//
// Directives may run for long and must be free to collect garbage, so the loader holds no heap
// terms across them. It works on the reader's nodes, and makes terms only for the moment.
#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "frontend/reader/reader.hpp"
#include "runtime/database/update.hpp"
#include "runtime/interpreter/sources.hpp"

namespace hornc::detail {

/// While it lives, the terms that existed at its start stay where they are.
class KeepTermsInPlace {
 public:
  explicit KeepTermsInPlace(Machine& m) : m_(m), outer_(m.state->collector.pinned()) {
    m.state->collector.pin(m.heap);
  }
  KeepTermsInPlace(const KeepTermsInPlace&) = delete;
  KeepTermsInPlace& operator=(const KeepTermsInPlace&) = delete;
  ~KeepTermsInPlace() { m_.state->collector.pin(outer_); }

 private:
  Machine& m_;
  Term* outer_;
};

/// A module that a program has merely mentioned may still turn out to be the library's.
inline bool is_declared_by_program(const Module& module) {
  return !module.is_library && (module.file != Term::none || !module.exports.empty());
}

/// A goal that is run later.
struct DeferredGoal {
  const frontend::Node* goal;
  Term module;
  std::string place;
};

/// The loading of one file, with the files that it includes.
struct Load {
  /// A branch of `:- if` is taken, or waits for a later one, or has had its turn.
  enum class Branch { taken, waiting, done };

  [[nodiscard]] bool is_skipping() const {
    return !branches.empty() && branches.back() != Branch::taken;
  }
  [[nodiscard]] bool is_library() const { return sources.front().library != nullptr; }

  std::vector<Source> sources;  // the innermost include is last
  Term file = Term::none;       // the identity of the outermost, as an atom
  Module* module = nullptr;
  Module* declared_module = nullptr;
  frontend::Position position;  // of the current term
  std::vector<Branch> branches;
  std::vector<DeferredGoal> initializations;
  const Procedure* last_procedure = nullptr;
  bool checks_singletons = true;
  bool checks_discontiguous = true;
};

/// What is asked of a file.
struct LoadRequest {
  bool reload = false;
  bool reexport = false;
  bool may_be_missing = false;
  const frontend::Node* imports = nullptr;  // a list or except(List); null for all
};

class Loader final : public Service {
 public:
  static constexpr ServiceId id = ServiceId::loader;

  explicit Loader(Machine& m) : m_(m), db_(database(m)) {}

  /// `files` is a specification or a list of them. Raises an error for one that is missing.
  void load_files(const frontend::Node* files, Term module, const LoadRequest& request);
  /// `text` stands in for the bytes of the file.
  void consult(const Source& source, Term module, std::optional<std::string> text = std::nullopt);

  /// Loads a file of the command line. Its initialization goals wait for `start_program`, and its
  /// flags stay in force.
  void load_argument(const Source& source);
  void start_program();
  /// Runs the goal of `initialization(Goal, main)`, if there is one.
  void run_main_goal();

  Module& load_library(const frontend::LibraryFile& file);
  /// Null unless the file has been loaded, or is being loaded.
  [[nodiscard]] Module* module_of_library(const frontend::LibraryFile& file) const;

  /// initialization/2.
  void add_initialization(Term goal, Term module, Term when);

  /// Proves a goal once. A failure or an exception counts in `status` and is reported, but a
  /// failure only if the goal has a `kind`.
  bool run(const DeferredGoal& goal, std::string_view kind);

  /// The innermost load, or null.
  [[nodiscard]] Load* current() const { return loads_.empty() ? nullptr : loads_.back(); }
  [[nodiscard]] std::optional<Source> find(const frontend::Node* specification) const;
  /// The identities of the files of the program, in the order of loading.
  [[nodiscard]] const std::vector<Term>& files() const { return files_; }

  /// Reports a fault in the text.
  void error(std::string_view message);
  [[nodiscard]] std::size_t fault_count() const { return fault_count_; }
  /// The exit status for the first thing that went wrong.
  [[nodiscard]] int status() const { return status_; }

  std::vector<std::string> search_path;

 private:
  // loader.cpp: from files to terms.
  Module* load_file(const Source& source, Term into, std::optional<std::string> text,
                    bool is_argument = false);
  void forget_definitions(Term file);
  void finish(Load& load, bool is_argument);
  void read_file(Load& load, std::optional<std::string> text);
  void read_terms(Load& load, std::string_view text);
  const frontend::ReadResult& read_term(frontend::Reader& reader, frontend::Arena& arena);
  void check_singletons(const frontend::ReadResult& result);
  void take_guarded(Load& load, const frontend::Node* term, frontend::Arena& arena);
  [[nodiscard]] std::string place() const;
  void warning(std::string_view message);

  // loader_clauses.cpp: from terms to clauses.
  void expand_and_take(Load& load, const frontend::Node* term, frontend::Arena& arena);
  void take(Load& load, const frontend::Node* term, frontend::Arena& arena);
  [[nodiscard]] bool has_hook(const Load& load, Term name) const;
  Term expand_goals(const Load& load, Term body);
  void add_clause(Load& load, Term clause, bool is_matching_rule, frontend::Arena& arena);
  Procedure* procedure_to_define(Load& load, Term module, Functor functor);
  void check_placement(Load& load, Procedure& procedure);
  void add_matching_rule(Procedure& procedure, const ClauseParts& rule, frontend::Arena& arena);

  // loader_directives.cpp
  bool take_conditional(Load& load, const frontend::Node* term);
  bool holds(const Load& load, const frontend::Node* condition);
  void run_directive(Load& load, const frontend::Node* goal);
  bool take_declaration(Load& load, const frontend::Node* goal);
  void include(Load& load, const frontend::Node* specification);
  bool prove(Term goal, Term module);

  // loader_modules.cpp
  void declare_module(Load& load, const frontend::Node* header);
  void load_one(const frontend::Node* file, Term module, const LoadRequest& request);
  void import(Module& into, Module& from, const LoadRequest& request);
  void import_predicate(Module& into, Functor local, Module& from, Functor original,
                        const LoadRequest& request);
  void import_operators(Module& into, const Module& from, const LoadRequest& request);

  Machine& m_;
  Database& db_;
  std::vector<Load*> loads_;
  std::unordered_map<std::string, Module*> loaded_;  // by identity; null for a file of no module
  std::vector<Term> files_;
  std::size_t first_file_of_group_ = 0;  // the files that are loaded together end `files_`
  frontend::Arena deferred_nodes_;
  std::vector<DeferredGoal> program_initializations_;
  std::optional<DeferredGoal> main_goal_;
  std::size_t fault_count_ = 0;
  int status_ = 0;
};

/// Whether a ball ends the whole computation, and so must not be reported and dropped.
bool is_unwinding(Term ball);

}  // namespace hornc::detail
