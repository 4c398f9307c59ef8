// The loader reads a file term by term. A term is expanded, and then is either a clause, which
// joins its predicate, or a directive, which takes effect now or becomes a step of the start-up.
//
// Loading nests, through imports and through `Program::resolve`, so what belongs to one file is
// kept in its own `Load` and passed along.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "frontend/loader/expander.hpp"
#include "frontend/loader/file_finder.hpp"
#include "frontend/loader/load.hpp"
#include "frontend/loader/specifications.hpp"
#include "frontend/reader/reader.hpp"

namespace hornc::detail::frontend {

/// An `:- if` that is still open.
struct Conditional {
  enum class State : std::uint8_t { taking, waiting, done };

  State state = State::taking;
  bool has_else = false;
  Position position;
};

/// The loading of one file, with the files that it includes.
struct Load {
  std::size_t id = 0;
  Module* module = nullptr;
  Module* declared_module = nullptr;
  bool is_library = false;
  bool is_argument = false;  ///< named on the command line
  SyntaxFlags flags;
  std::vector<std::pair<FoundFile, Position>> files;  ///< open files, each with its `include`
  std::vector<Conditional> conditionals;
  bool in_unit_tests = false;

  Predicate* last_predicate = nullptr;
  bool checks_singletons = true;
  bool checks_discontiguous = true;
  std::vector<Goal> initializations;
  std::vector<DocComment> documentation;

  [[nodiscard]] const FoundFile& file() const { return files.back().first; }
  [[nodiscard]] bool is_skipping() const {
    return in_unit_tests ||
           (!conditionals.empty() && conditionals.back().state != Conditional::State::taking);
  }
};

class Loader {
 public:
  Loader(LoadOptions options, Program& program);

  // loader.cpp
  void load_argument(const std::string& path);
  void load_argument(const FoundFile& file, std::optional<std::string> bytes);
  void finish();

  // lookup.cpp
  Resolution resolve(const Module& module, Indicator indicator);
  std::string suggest(const Module& module, Indicator indicator);
  Module* library_module_named(std::string_view name);

 private:
  /// What the loader keeps about a predicate.
  struct Definition {
    std::size_t load = 0;  ///< that gave its last clause
    bool was_warned_of = false;
  };

  enum class ImportKind : std::uint8_t { use, autoload, reexport };

  using Handler = void (Loader::*)(Load&, const Goal&);

  // loader.cpp
  Module* load_file(const FoundFile& file, Module& into, Position position,
                    bool is_argument = false, std::optional<std::string> bytes = std::nullopt);
  void read_file(Load& load, const FoundFile& file, Position position,
                 std::optional<std::string> bytes);
  void read_terms(Load& load, FileId file);
  const ReadResult& read_term(Load& load, Reader& reader);
  void report_syntax_error(const Load& load, Reader& reader, SyntaxError error);
  void take_term(Load& load, const Goal& source, Nodes singletons);
  void end_load(Load& load);
  void supply_main(const Goal& goal);
  void read_command_goals(const std::vector<std::string>& texts, const char* option,
                          std::vector<Goal>& goals);
  std::vector<LoadStep>& steps_of(const Load& load);

  // clauses.cpp
  void add_term(Load& load, Goal term, Clause origin);
  void add_clause(Load& load, Goal term, Clause origin, bool is_matching_rule);
  Predicate* definable(const Load& load, Module& module, Indicator indicator, Position position);
  void check_placement(Load& load, Predicate& predicate, const Clause& clause);
  static void append_clause(std::vector<LoadStep>& steps, Predicate& predicate,
                            const Clause& clause);
  void close_matching_rules(bool of_library);
  bool prepare_body(Goal& body);
  const Node* strip_modules(const Node* term, Module*& module);

  // conditionals.cpp
  bool take_conditional(Load& load, const Goal& source);
  void take_branch(Load& load, const Goal& directive);
  bool holds(const Load& load, Goal condition);
  void close_conditionals(Load& load);

  // directives.cpp
  void run_directive(Load& load, Goal directive);
  [[nodiscard]] Handler handler_of(const Goal& directive) const;
  void defer(Load& load, const Goal& directive);
  void ignore(Load& load, const Goal& directive);
  void refuse(Load& load, const Goal& directive);
  void warn_of_no_effect(Load& load, const Goal& directive);
  void initialization(Load& load, const Goal& directive);
  void style_check(Load& load, const Goal& directive);
  void use_cpp_header(Load& load, const Goal& directive);

  // syntax_directives.cpp
  void op(Load& load, const Goal& directive);
  std::vector<NamedOperator> operators_in(const Node* op, const Module& module);
  void define_operator(Load& load, Module& module, const NamedOperator& definition,
                       Position position);
  void learn_computed_operators(Load& load, Position position);
  void set_prolog_flag(Load& load, const Goal& directive);
  void char_conversion(Load& load, const Goal& directive);

  // predicate_directives.cpp
  void declare_property(Load& load, const Goal& directive);
  void make_dynamic(Load& load, Predicate& predicate);
  void meta_predicate(Load& load, const Goal& directive);
  void table(Load& load, const Goal& directive);
  void mode(Load& load, const Goal& directive);
  void type(Load& load, const Goal& directive);
  std::optional<Indicator> expect_indicator(const Node* term);

  // module_directives.cpp
  void module(Load& load, const Goal& directive);
  Module* claim_module(const Load& load, const Node* name);
  void export_items(Load& load, const Goal& directive);
  void add_exports(Load& load, Module& module, const Node* items);
  void include(Load& load, const Goal& directive);
  void load_files(Load& load, const Goal& directive);
  void report_missing(const Node* spec, const Node* imports, ImportKind kind);
  void import_all(Load& load, Module& into, Module& from, const Node* exceptions, ImportKind kind,
                  Position position);
  void import_listed(Load& load, Module& into, Module& from, const Node* items, ImportKind kind);
  void import_predicate(Module& into, Indicator local, Import import, ImportKind kind);
  void import_operator(Load& load, Module& into, const NamedOperator& definition, ImportKind kind,
                       Position position);
  void check_exports();

  // lookup.cpp
  [[nodiscard]] Predicate* visible_in(const Module& module, Indicator indicator) const;
  const LibraryIndex& library_index();
  [[nodiscard]] bool is_builtin(Indicator indicator) const { return builtins_.contains(indicator); }
  bool is_predefined(Indicator indicator);

  LoadOptions options_;
  Program& program_;
  Diagnostics& diagnostics_;
  FileFinder finder_;
  Expander expander_;
  const Node* true_;

  OperatorTable library_operators_;
  std::set<Indicator> builtins_;
  std::optional<LibraryIndex> library_index_;
  /// Predicates that are to be autoloaded from a file that does not exist, with that file.
  std::map<Indicator, const Node*> unavailable_;

  std::map<std::string, Module*> module_files_;                ///< by identity
  std::set<std::pair<std::string, std::size_t>> plain_files_;  ///< with the module that has them
  std::size_t load_count_ = 0;
  std::size_t load_depth_ = 0;
  std::vector<Definition> definitions_;  ///< by the index of the predicate
  std::vector<Predicate*> open_matching_rules_;
  std::vector<Goal> argument_initializations_;
  CharConversion conversion_;
  SyntaxFlags command_flags_;  ///< for -g and --query: as the files on the command line leave them
  std::size_t steps_checked_for_operators_ = 0;
};

/// Files may include or load one another so deep.
constexpr std::size_t max_load_depth = 256;

}  // namespace hornc::detail::frontend
