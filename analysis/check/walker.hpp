// Runs the clauses of a predicate on a call pattern instead of on terms.
//
// The goals after a disjunction are run once in each branch, as long as that makes few paths, so a
// branch that leaves an output partly built loses nothing. Beyond that, branches are merged.
#pragma once

#include "analysis/check/builtin_modes.hpp"
#include "analysis/check/reason.hpp"
#include "analysis/check/selection.hpp"
#include "analysis/check/store.hpp"
#include "analysis/predefined/roles.hpp"
#include "frontend/program/program.hpp"

#include <functional>
#include <map>
#include <set>
#include <span>
#include <vector>

namespace hornc::detail::analysis::check {

using frontend::Clause;
using frontend::Predicate;
using Pattern = std::vector<Type>;

/// What all walks over one program share.
struct World {
  explicit World(frontend::Program& loaded)
      : program(&loaded), builtins(types, loaded), roles(loaded) {}

  frontend::Program* program;
  Types types;
  BuiltinModes builtins;
  LibraryRoles roles;
  std::map<const Node*, frontend::Module*> lambda_modules;
  bool terms_change =
      false;  ///< some clause mentions setarg/3 or its kin; known to the warnings only
};

/// What a call does. The default is a call that never returns, where a fixpoint starts.
struct Summary {
  bool succeeds = false;
  Pattern exits;
  std::vector<Segment> segments;  ///< between the arguments with these numbers
  ReasonPointer failure;
  ReasonPointer many;
  ReasonPointer fault;
  std::vector<std::size_t> wanted;  ///< the arguments that the fault is put down to
  bool has_effects = false;
  bool mutates = false;

  /// A call that may do anything, for this reason.
  static Summary unknown(Types& types, std::size_t arity, const ReasonPointer& reason);
  /// Adds another way for the call to succeed.
  void add_exit(Types& types, const Pattern& pattern, const std::vector<Segment>& lists);
};

enum class Purpose : std::uint8_t {
  proof,
  documentation,  ///< takes on trust what cannot be seen, and types that are not written down
  warnings,       ///< looks for what is certain, and leaves determinism alone
};

/// The state along one way through a clause.
struct Path {
  Store store;
  Facts facts;
};

class Model;

class Walker {
 public:
  using Callees = std::function<Summary(const Predicate&, const Pattern&)>;

  /// Sees a walk from outside. Each function may be empty.
  struct Observer {
    std::function<void(const Clause&, const Store&, const Cells& arguments, Cell variables)> exit;
    /// After each run of a simple goal, with the reason if it certainly went wrong.
    std::function<void(const Clause&, const Node* goal, const ReasonPointer&)> goal;
    std::function<void(const Clause&, const ReasonPointer&)> fault;
  };

  Walker(World& world, Purpose purpose, Callees callees, Observer observer = {});

  Summary walk(std::span<const Clause> clauses, const Pattern& pattern);

 private:
  /// The goals that are left of a conjunction, and then of those around it.
  struct Goals {
    frontend::Nodes first;
    const Goals* next = nullptr;
    bool is_test = false;  ///< failing is part of their job

    [[nodiscard]] bool is_empty() const {
      return first.empty() && (next == nullptr || next->is_empty());
    }
  };

  /// An alternative as it is being walked.
  struct Branch : Alternative {
    std::size_t cut_at = never;  ///< from this step on, the clause's cut may have been passed
    bool cuts = false;           ///< every success has passed it
    ReasonPointer many;
    std::vector<Path> exits;
    std::size_t width = 1;  ///< how many copies of these goals are being walked
  };

  /// A goal with the path that it runs on. Functions that take one return false if it ends there.
  struct Call {
    const Node* goal;
    Path& path;
    Branch& branch;
    Goals rest;
  };

  using Describe = std::function<std::string(Model&)>;

  // walker.cpp
  Branch walk_clause(const Clause& clause, const Path& start, const Cells& arguments);
  Branch run_clause(const Clause& clause, Path path, const Cells& arguments);
  void note_change(Store& store, Cell term);
  void run(Goals goals, Path path, Branch& branch);
  bool run_goal(Call& call);
  bool run_disjunction(Call& call, bool& has_run_rest);
  Branch run_disjunct(const Node* disjunct, Path path, const Goals& rest, std::size_t width);
  bool pass_over(const Alternative& earlier, Path& path);
  static bool continue_from(std::vector<Path>& exits, Path& path);

  // walker_examples.cpp
  void decide(std::span<const Alternative> alternatives, const Node* disjunction, const Path& entry,
              const Describe& describe, ReasonPointer& failure, ReasonPointer& many);
  std::string describe_variables(Model& model, const Store& store, const Node* goal);
  const Node* example_of(Model& model, const Store& store, Cell cell, int depth = 0);

  // walker_meta.cpp
  std::optional<bool> run_meta(Call& call);
  bool fill_sink(Call& call, Cell sink);
  Branch run_apart(const Node* goal, const Path& path, bool is_test);
  static bool absorb(Branch& inner, Call& call);
  bool run_inside(Call& call, const Node* goal, bool is_once);
  bool run_with_cleanup(Call& call);
  bool run_qualified(Call& call);
  bool run_closure(Call& call, Cell closure, const Cells& extra, frontend::Module* module);
  bool run_lambda(Call& call, Cell closure, const Cells& extra);
  bool run_negation(Call& call, Branch inner);
  void check_negation(const Call& call);
  bool run_forall(Call& call);
  bool run_catch(Call& call);
  bool run_findall(Call& call);
  bool run_bagof(Call& call);
  std::optional<bool> run_aggregate(Call& call);
  Type collect(const Node* item, Branch& answers);

  // walker_tests.cpp
  std::optional<bool> run_primitive(Call& call, Symbol predicate, const Cells& arguments);
  bool unify(Call& call, Cell left, Cell right);
  bool test(Call& call, const Fact& fact);
  bool test_identity(Call& call, Cell left, Cell right);
  bool test_kind(Call& call, Cell cell, Kinds kinds);
  bool test_opposite(Call& call, const std::function<bool(Call&)>& attempt);
  Value evaluate(Call& call, Cell expression);
  Value operand(Call& call, Cell cell, int depth);
  static bool may_fail(Call& call, ReasonPointer cause = nullptr);
  static bool must_fail(Call& call);

  // walker_calls.cpp
  Cell build(Call& call, const Node* term);
  bool run_call(Call& call, Symbol name, Cells arguments, frontend::Module& module);
  bool run_predicate(Call& call, const Predicate& predicate, const Cells& arguments);
  bool run_unknown(Call& call, const Cells& arguments, Reason::Kind why);
  bool apply(Call& call, const Summary& summary, const Cells& arguments, Value identity);
  Value identity_of(const Store& store, Symbol name, const Cells& arguments);
  Reason lack(const Call& call, Reason::Kind kind, const Cells& cells, bool needs_ground);
  void report_type(const Call& call, Cell cell, Type expected);
  void report(Reason fault);

  // walker_builtins.cpp
  std::optional<bool> run_builtin(Call& call, Symbol name, const Predicate* predicate,
                                  const Cells& arguments);
  bool apply(Call& call, Symbol name, const Signature& mode, const Cells& arguments);
  Type take_inputs(Call& call, const Signature& mode, const Cells& arguments);
  bool give_results(Call& call, Symbol name, const Signature& mode, const Cells& arguments,
                    Type same);

  World* world_;
  Types* types_;
  Purpose purpose_;
  Callees callees_;
  Observer observer_;
  Values values_;
  frontend::Arena arena_;
  Summary summary_;
  Untyped untyped_ = Untyped::anything;

  const Clause* clause_ = nullptr;
  frontend::Module* module_ = nullptr;
  Cell variables_ = 0;
  Cell clause_variables_ = 0;  ///< differs from `variables_` inside a lambda
  std::set<Cell> changing_;    ///< the variables of the clause whose terms some goal of it changes
  int depth_ = 0;
  int catches_ = 0;
  ReasonPointer certain_fault_;  ///< in the simple goal that is running
};

}  // namespace hornc::detail::analysis::check
