// The one loader: for the compiler, the interpreter, consult/1 and the top level.
//
// It reads a file term by term. A term is expanded, and then is a clause or a declaration, which
// goes to the sink, or a goal, which goes to the host. Loading nests, through imports and through
// goals that load, so what belongs to one file is kept in its own `Load`. A C++ exception from the
// host ends the loads that it passes, and leaves the loader fit for more.
#pragma once

#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "frontend/loader/advisor.hpp"
#include "frontend/loader/expander.hpp"
#include "frontend/loader/request.hpp"
#include "frontend/loader/specifications.hpp"
#include "frontend/reader/notation.hpp"

namespace hornc::detail::frontend::loading {

/// What style_check/1 sets. A file starts with that of the file that loads it.
struct Style {
  bool singleton = true;
  bool discontiguous = true;

  /// Null for a check that only other systems have.
  bool* find(std::string_view name) {
    if (name == "singleton") return &singleton;
    return name == "discontiguous" ? &discontiguous : nullptr;
  }
};

/// Files may include or load one another so deep.
constexpr std::size_t max_load_depth = 200;

class Loader {
 public:
  /// All of these must outlive the loader. The dialect is that of the notation.
  Loader(const LibraryIndex& library, Sink& sink, Host& host, Notation& notation,
         Diagnostics& diagnostics);

  /// Is shown each term outside the library as it was read, even in a branch that is skipped. After
  /// a syntax error the term is null.
  std::function<void(const Goal&)> on_term;

  // A program: its arguments, then `finish`.

  /// Before the arguments: the program is to run its unit tests, in place of its main goal.
  void prepare_tests(bool measures_coverage);
  void ask_for(Advice advice) { advisor_.ask_for(advice); }

  /// Loads a file of the command line into `user`. `bytes` stand in for its content. Gives the
  /// module that it declares, or empty text.
  std::string_view load_argument(const std::string& path);
  std::string_view load_argument(const FoundFile& file, std::optional<std::string> bytes);

  /// What is left to do, in order: the initialization goals of the arguments, -g and --query.
  std::vector<Task> finish(const std::vector<std::string>& goals,
                           const std::vector<std::string>& queries);
  /// The goal of `initialization(Goal, main)`, once.
  std::optional<Task> take_main_goal();

  // What goals ask for. `from` is the file in which the goal stands, or null.

  /// Loads one file of a request, and gives false if there is none.
  bool load(const Node* spec, std::string_view module, const Request& request,
            const FoundFile* from, std::optional<std::string> bytes = std::nullopt);
  bool exists(const Node* spec, const FoundFile* from);
  /// Takes a term or a list of terms as if it stood in the file that is being loaded, but does not
  /// expand it.
  void add(const Goal& term);

  /// Loads the file unless that has been done or begun, and gives its module.
  std::string_view load_library(const LibraryFile& file);

  [[nodiscard]] bool is_loading() const { return loads_.size() > 1; }
  [[nodiscard]] Style& style() { return load().style; }
  [[nodiscard]] FileFinder& finder() { return finder_; }
  /// The record of a file, which lasts as long as the loader.
  const FoundFile& remember(FoundFile file);

 private:
  /// An `:- if` that is still open.
  struct Conditional {
    enum class State : std::uint8_t { taking, waiting, done };

    State state = State::taking;
    bool has_else = false;
    Position position;
  };

  /// The text between `:- begin_tests` and `:- end_tests`.
  struct Unit {
    std::string_view name;
    std::string_view module;
    std::string_view outer;  ///< the module around it
    Position position;
    SyntaxFlags outer_flags;
  };

  /// What the loader remembers of a file.
  struct FileRecord {
    FoundFile file;
    std::set<std::string_view> importers;  ///< the modules that have it, if it declares none
    std::vector<FileId> texts;             ///< its own and those that it includes
    std::set<PredicateName> predicates;    ///< those that it gave clauses
    std::size_t hash = 0;                  ///< of its bytes
  };

  /// What it remembers of a predicate with clauses.
  struct Definition {
    const FileRecord* file = nullptr;  ///< that gave its last clause
    std::size_t group = 0;
    Position first;
    Position last;
    bool last_is_expanded = false;
    bool was_warned_of = false;
  };

  /// Consecutive clauses of one predicate, which need no questions to the sink.
  struct Run {
    PredicateName predicate;  ///< has no module if there is no run
    PredicateFacts facts;
    Definition* definition = nullptr;  ///< null in the library
  };

  /// The loading of one file, with the files that it includes. The first stands for no file.
  struct Load {
    FileRecord* record = nullptr;
    std::string_view module = "user";
    std::string_view forced_name;  ///< for its module
    bool declares_module = false;
    bool is_argument = false;
    bool is_compiled = false;  ///< the running program was compiled with it
    bool is_abandoned = false;
    Style style;
    std::string_view encoding;  ///< of the files that it loads

    std::vector<std::pair<const FoundFile*, Position>> files;  ///< open, each with its `include`
    std::vector<Conditional> conditionals;
    std::vector<Unit> units;
    std::vector<Unit> open_units;
    Arena* arena = nullptr;  ///< for the current term
    Position position;
    const Node* term = nullptr;
    std::vector<const Node*> singletons;  ///< not yet warned of

    Run run;
    bool has_clauses = false;
    Arena own_nodes;
    std::vector<Task> initializations;
    std::vector<Goal> chr_terms;  ///< which wait for the end of the file

    [[nodiscard]] bool is_library() const {
      return record != nullptr && record->file.library != nullptr;
    }
    [[nodiscard]] bool is_skipping() const {
      return !conditionals.empty() && conditionals.back().state != Conditional::State::taking;
    }
  };

  class FileScope;
  class TermScope;
  using Handler = void (Loader::*)(const Goal&);

  Load& load() { return loads_.back(); }
  Arena& arena() { return *load().arena; }
  [[nodiscard]] bool is_swi() const { return notation_.dialect() == Dialect::swi; }
  /// The library is in the default dialect, whatever the program is in.
  [[nodiscard]] bool reads_swi() const { return notation_.flags.dialect == Dialect::swi; }
  Context context();
  std::string_view keep(std::string_view name) { return *names_.emplace(name).first; }
  PredicateName keep(PredicateName name) {
    return {keep(name.module), {keep(name.indicator.name), name.indicator.arity}};
  }
  Goal keep(const Goal& goal, Arena& fallback);

  // loader.cpp: from files to terms.
  FileRecord& record_of(FoundFile file);
  std::string_view load_file(FileRecord& record, std::string_view into, const Request& request,
                             Position position, std::optional<std::string> bytes,
                             bool is_argument = false);
  bool is_wanted(FileRecord& record, std::string_view into, Request::Condition condition);
  void forget(FileRecord& record);
  void read_file(const FoundFile& file, Position position, std::optional<std::string> bytes,
                 std::string_view encoding);
  void read_terms(FileId file);
  const ReadResult& read_term(Reader& reader);
  void report_syntax_error(Reader& reader, SyntaxError error, std::string_view text);
  bool reads_in(Dialect dialect, std::string_view text);
  bool parse_quotations(Goal& source);
  void take_term(const Goal& source);

  // start_up.cpp
  void initialization(const Goal& directive);
  void read_command_goals(const std::vector<std::string>& texts, TaskKind kind,
                          std::vector<Task>& tasks);
  void supply_main(const Goal& goal);
  void finish_advice();

  // clauses.cpp: from terms to clauses.
  const Node* strip_modules(const Node* term, std::string_view& module);
  void mention(std::string_view module);
  void add_term(Goal term, bool is_expanded);
  void add_clause(Goal term, bool is_expanded, bool is_matching_rule);
  bool prepare_body(Goal& body);
  bool expand_functions(Goal& body);
  void warn_of_singletons();

  // workers.cpp
  std::optional<Indicator> worker_of(PredicateName name);
  [[nodiscard]] bool is_checked_det(PredicateName name) const;
  void add_transparent_clause(AddClause clause);
  void add_det_clause(AddClause clause);

  // unit_tests.cpp
  Task test_command_task(const Node* goal);
  void load_companion_tests(const FoundFile& file, std::string_view module);
  void declare_test_facts();
  void add_test_fact(const Node* fact, std::uint32_t variable_count);
  const Node* current_place(const NodeBuilder& build);
  void begin_tests(const Goal& directive);
  void end_tests(const Goal& directive);
  void inherit(const Unit& unit);
  void note_name(PredicateName name);
  void close_units();
  bool is_test_clause(const Goal& term);
  void add_test(const Goal& term);
  void measure(Goal& term);

  // definitions.cpp: which file may give clauses to which predicate.
  bool may_define(PredicateName name, Position position);
  bool begin_definition(PredicateName name, const AddClause& clause);
  void check_placement(PredicateName name, Definition& definition, const AddClause& clause);
  void refresh_run();
  void remove_clauses(RemoveClauses removal);

  // chr.cpp
  bool take_chr_term(const Goal& term);
  void translate_chr_terms();

  // conditionals.cpp
  bool take_conditional(const Goal& source);
  void take_branch(const Goal& directive);
  bool holds(Goal condition);
  void close_conditionals();

  // directives.cpp
  void run_directive(Goal directive);
  Handler handler_of(const Goal& directive);
  void run_goal(const Goal& directive);
  void ignore(const Goal& directive);
  void refuse(const Goal& directive);
  void warn_of_no_effect(const Goal& directive);
  void annotate(const Goal& directive);
  void style_check(const Goal& directive);

  // syntax_directives.cpp
  void op(const Goal& directive);
  std::vector<NamedOperator> operators_in(const Node* op, std::string_view module);
  void define_operator(std::string_view module, const NamedOperator& definition, bool is_exported);
  void set_prolog_flag(const Goal& directive);
  void set_quotes(const SyntaxFlags& flags, std::string_view module = {});
  void char_conversion(const Goal& directive);
  void expects_dialect(const Goal& directive);

  // predicate_directives.cpp
  void declare_property(const Goal& directive);
  void meta_predicate(const Goal& directive);
  void abolish(const Goal& directive);
  void table(const Goal& directive);
  std::vector<Specification> specifications(const Goal& directive);
  std::optional<Indicator> expect_indicator(const Node* term);

  // file_directives.cpp
  std::optional<FoundFile> find(const Node* spec, const FoundFile* from);
  std::optional<FoundFile> find_plain(const std::string& name, const FoundFile* from);
  std::vector<std::string> ask_for_names(const Node* goal, const Node* name);
  std::optional<FoundFile> find_by_alias(const Node* spec, const FoundFile* from);
  void include(const Goal& directive);
  void load_files(const Goal& directive);
  bool is_needless(const Node* spec, const Request& request);
  void report_missing(const Node* spec, std::string_view module, const Request& request);

  // module_directives.cpp
  void module(const Goal& directive);
  void set_source_module(const Goal& directive);
  void export_items(const Goal& directive);
  void add_exports(std::string_view module, Nodes items);
  void import_items(const Goal& directive);
  void import(std::string_view into, std::string_view from, const Request& request,
              Position position);
  void import_all(std::string_view into, std::string_view from, const Request& request,
                  Position position);
  void import_listed(std::string_view into, std::string_view from, const Request& request);
  void import_predicate(const AddImport& import, ImportKind kind);
  std::optional<PredicateName> definition_of(PredicateName name);
  bool is_predefined(Indicator indicator);

  const LibraryIndex& library_;
  Sink& sink_;
  Host& host_;
  Notation& notation_;
  Diagnostics& diagnostics_;
  FileFinder finder_;
  Advisor advisor_;

  std::deque<Load> loads_;
  std::size_t depth_ = 0;
  std::size_t group_ = 0;  ///< counts the loads that no other load asked for
  std::set<std::string, std::less<>> names_;
  std::map<std::string, FileRecord, std::less<>> files_;  ///< by identity
  std::map<PredicateName, Definition> definitions_;       ///< outside the library
  std::set<PredicateName> transparent_;
  std::map<PredicateName, bool> checks_det_;  ///< false if another declaration rules that out
  Arena own_nodes_;
  const Node* true_;
  std::vector<Task> argument_initializations_;
  std::optional<Task> main_goal_;

  bool runs_tests_ = false;
  bool measures_coverage_ = false;
  std::int64_t test_count_ = 0;
  std::int64_t measured_count_ = 0;
  std::map<std::string_view, const FileRecord*> unit_files_;  ///< by the module of the unit
  /// What each module but `user` defines or imports, for its units to inherit.
  std::map<std::string_view, std::set<Indicator>> known_names_;
};

/// Gives the current load an arena for the nodes of one term.
class Loader::TermScope {
 public:
  explicit TermScope(Loader& loader) : load_(loader.load()), outer_(load_.arena) {
    Arena* const kept = loader.sink_.arena();
    load_.arena = kept != nullptr ? kept : &scratch_;
  }
  TermScope(const TermScope&) = delete;
  TermScope& operator=(const TermScope&) = delete;
  ~TermScope() {
    load_.arena = outer_;
    load_.term = outer_term_;
  }

  void next_term() {
    load_.term = nullptr;
    load_.singletons.clear();
    scratch_.reset();
  }

 private:
  Load& load_;
  Arena* outer_;
  const Node* outer_term_ = load_.term;
  Arena scratch_;
};

}  // namespace hornc::detail::frontend::loading
