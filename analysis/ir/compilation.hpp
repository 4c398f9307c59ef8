// Everything that the passes share: procedures, their versions, and what the program is capable of.
#pragma once

#include <deque>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/ir/budget.hpp"
#include "analysis/ir/code.hpp"
#include "analysis/ir/options.hpp"
#include "analysis/predefined/roles.hpp"

namespace hornc::detail::analysis {

/// Features that make some code slower, and so are assumed absent until they are found to be
/// reachable. analysis/modes/hazards.cpp finds which code that is.
struct Features {
  bool attributed_variables = false;
  bool is_gated = false;      // only goals made at run time could bring those, or the occurs check
  bool stored_rules = false;  // noted only if a rule could bring one of the others
  bool shows_delayed_goals = false;  // so they must stay the terms that the program wrote
  Mutation mutation = Mutation::none;
  bool occurs_check = false;
  bool volatile_arithmetic = false;  // a term such as random(9) may be evaluated through a variable

  friend bool operator==(const Features&, const Features&) = default;
};

/// A mode of an exported predicate.
struct ExportEntry {
  const frontend::Module* module;
  frontend::Indicator indicator;
  const frontend::Predicate* predicate;
  const frontend::ModeDeclaration* declaration;
  Version* entry;
};

class Compilation {
 public:
  Compilation(frontend::Program& source, Options settings, Features assumed);

  [[nodiscard]] bool enabled(Optimisation optimisation) const {
    return !options.disabled.contains(optimisation);
  }
  [[nodiscard]] frontend::NodeBuilder nodes() const { return frontend::NodeBuilder(program.arena); }

  Procedure& procedure_of(const frontend::Predicate& predicate);

  /// A procedure of one clause, `Name(Parameter...) :- Body`, with a name that is new. Those of one
  /// stem are numbered apart from the rest, so that an edit renames few.
  Procedure& make_procedure(std::string_view stem, frontend::Nodes parameters,
                            const frontend::Node* body, const frontend::Module& module);

  /// A procedure from `make_procedure`, or null.
  [[nodiscard]] Procedure* find_made(std::string_view name, std::size_t arity) const;

  /// A table of one fact.
  Procedure& make_table(std::string_view stem, frontend::Nodes arguments);

  /// The row for a predicate imported from C++.
  [[nodiscard]] const Builtin* foreign_builtin(const frontend::Predicate& predicate) const;

  /// A version that has been neither analysed nor added to its procedure.
  Version& make_version(Procedure& procedure, std::vector<Mode> modes);

  frontend::Program& program;
  const Options options;
  const Features features;
  const LibraryRoles roles;
  const Budget budget;
  Types types;

  std::deque<Procedure> procedures;
  std::deque<Version> versions;

  std::deque<frontend::LoadStep> library_steps;  // the program's, at stable addresses
  std::map<const frontend::Goal*, Version*> start_entries;
  std::map<const Procedure*, Version*> general_entries;
  std::vector<ExportEntry> exports;
  std::vector<Version*> entries;    // all of those, in order
  std::vector<Version*> reachable;  // from the entries, callers first

  /// Whether the program may ask for the clauses of its static predicates.
  bool reads_static_clauses = false;
  /// Whether it may ask where its files are. Otherwise their paths stay out of it.
  bool reads_sources = false;
  /// Whether a predicate that is called by name may have rules.
  bool runs_stored_rules = false;

  /// Whether it may call shift/1.
  bool captures_continuations = false;
  /// Whether the interpreter may have to run its static predicates.
  bool interprets_clauses = false;
  /// The dynamic predicates that gated code takes to have no rules.
  std::set<const frontend::Predicate*> taken_for_facts;

  std::set<const Builtin*> builtins;  // that the program uses
  /// Whether it may call more by name than those and its own procedures.
  bool links_everything = false;

 private:
  void split_tabled(Procedure& procedure);
  void move_facts_to_tables(Procedure& procedure);
  std::vector<const frontend::Node*> parameters_for(const Procedure& procedure);
  std::span<const frontend::Clause> keep_clause(const frontend::Node* head,
                                                const frontend::Node* body,
                                                const frontend::Module& module);

  std::map<const frontend::Predicate*, Procedure*> by_source_;
  std::deque<frontend::Clause> made_clauses_;
  std::deque<std::vector<frontend::Clause>> shortened_;  // with calls in place of their facts
  std::map<std::string, std::size_t, std::less<>> made_counts_;  // by stem
  std::map<std::string_view, Procedure*> made_;
  std::string made_suffix_;  // keeps the made procedures of several libraries in one machine apart
  std::deque<Builtin> foreign_;
};

/// Callers first.
std::vector<Version*> reachable_from(const Compilation& compilation,
                                     std::span<Version* const> entries);

/// Sets `Compilation::reachable`.
void find_reachable(Compilation& compilation);

/// The versions that a version calls, each once, in order of their first call.
std::vector<Version*> callees_of(const Version& version);

}  // namespace hornc::detail::analysis
