// The modules and procedures of a machine. Their names are pinned, and they keep their addresses.
#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <memory>
#include <unordered_map>
#include <vector>

#include "runtime/core/state.hpp"
#include "runtime/database/clause.hpp"
#include "runtime/database/name_table.hpp"
#include "runtime/database/rule_places.hpp"

namespace hornc::detail {

struct Builtin;
class ClauseList;

struct Module {
  explicit Module(Term module_name) : name(module_name) {}

  Term name;
  Term file = Term::none;  // an atom, if a file declares the module
  bool is_library = false;
  bool is_system = false;  // a library module that defines built-in predicates

  /// Compiled code has run the directives of this library module and added its dynamic clauses,
  /// so autoloading takes only its static predicates from the text.
  bool started_by_compiled_code = false;
  /// The interpreter has loaded the module's text, so compiled code must not start it again.
  bool text_loaded = false;

  std::vector<Functor> exports;
  std::vector<Functor> imports;  // by their local names
};

enum class ProcedureKind : std::uint8_t {
  undefined,    // only mentioned, or abolished
  interpreted,  // by its `clauses`: dynamic, consulted, or a table of static facts
  compiled,
  builtin,
  guarded,     // a built-in whose calls go through `Database::guard`
  control,     // a control construct
  unprepared,  // library text that has not been called yet: see interpreter/library.hpp
};

/// What a snapshot copies of a procedure. Whatever points into a machine is in `Procedure`.
struct ProcedureProperties {
  [[nodiscard]] std::size_t arity() const { return arity_of(functor); }
  [[nodiscard]] bool is_defined() const { return kind != ProcedureKind::undefined; }
  /// Whether compiled code counts on its clauses as they are.
  [[nodiscard]] bool is_compiled() const { return kind == ProcedureKind::compiled || is_sealed; }
  /// Whether a call has to go through `enter`, which is told the caller's module.
  [[nodiscard]] bool needs_caller_module() const {
    return meta_arguments != 0 || is_transparent || is_observed;
  }
  /// Whether a call has nothing to do but to try the clauses.
  [[nodiscard]] bool is_plain_clauses() const {
    return kind == ProcedureKind::interpreted && !needs_caller_module();
  }

  ProcedureKind kind = ProcedureKind::undefined;
  bool is_dynamic = false;
  bool is_discontiguous = false;
  bool is_multifile = false;
  bool is_public = false;  // clause/2 may read it, although it is static
  bool is_tabled = false;
  bool is_incremental = false;
  bool is_observed = false;  // see tabling.hpp
  bool is_det = false;
  bool has_matching_rules = false;
  bool is_transparent = false;      // see frontend/reader/transparent.hpp
  bool is_sealed = false;           // static clauses of a compiled program
  bool needs_calm = false;          // its entry does: see `Machine::is_calm`
  bool is_taken_for_facts = false;  // by compiled code, for as long as the machine is calm

  Functor functor{};
  std::uint64_t meta_arguments = 0;  // bit I is set if the caller qualifies argument I + 1
  Code entry = nullptr;              // null if compiled code knows that nothing calls it by name
  const Builtin* builtin = nullptr;

  std::uint32_t compiled_clause_count = 0;
  std::uint32_t compiled_rule_count = 0;
  Record meta_specification;  // maplist(1, ?)
  Record unprepared_clauses;
  Term file = Term::none;  // the atom of the file that consult/1 took it from
};

struct Procedure : ProcedureProperties {
  Procedure(Module& owner, Functor name_and_arity);
  Procedure(const Procedure&) = delete;
  Procedure& operator=(const Procedure&) = delete;
  ~Procedure();

  Module* module;
  std::unique_ptr<ClauseList> clauses;
  mutable std::uint8_t marked_calls = 0;  // see runtime/bytecode/call_marks.hpp
};

/// A name that is called in a module. Bytecode keeps its address.
struct Callee {
  void forget() { *this = {module, functor}; }

  Term module;
  Functor functor;
  Procedure* procedure = nullptr;    // until it is resolved, and after that may have changed
  const Block* selection = nullptr;  // of its clauses, if a call may go straight there
  Code entry = nullptr;              // likewise, while the machine is calm
};

/// Stands between the interpreter and some built-ins, in a machine inside the compiler.
class BuiltinGuard {
 public:
  virtual bool guards(const Builtin& builtin) = 0;
  /// The arguments are in `Machine::arguments`.
  virtual Next call(Machine& m, Term k, const Procedure& procedure) = 0;

 protected:
  ~BuiltinGuard() = default;
};

/// Brings the procedures of a snapshot into a database as it is asked for them.
class Heritage {
 public:
  virtual ~Heritage() = default;

  /// These are for names that the database lacks, and give null if the snapshot does too.
  virtual Procedure* bring(Term module, Functor functor) = 0;
  virtual Procedure* bring_import(Term module, Functor functor) = 0;
  /// Brings the procedure that has the clause with this reference, if there is one.
  virtual void bring_reference(std::int64_t number) = 0;
  virtual void bring_all() = 0;
};

class Database final : public Service {
 public:
  static constexpr ServiceId id = ServiceId::database;

  explicit Database(Machine& m);
  void mark_atoms(AtomTable& atoms) override;
  [[nodiscard]] std::size_t stored_bytes() const override { return store_.bytes(); }

  [[nodiscard]] Module* find_module(Term name) const;
  /// The module of this name, made if it is new.
  Module& module(Term name);

  /// Gives a module a name that is not in use, and so frees its old one.
  void rename_module(Module& module, Term name);

  /// The module's own procedure, which may be undefined, or null.
  [[nodiscard]] Procedure* find(Term module, Functor functor) const {
    Procedure* const own = own_.find(module, functor);
    return own != nullptr || !heritage_ ? own : heritage_->bring(module, functor);
  }
  /// The module's own procedure, made undefined if it is new.
  Procedure& procedure(Term module, Functor functor);

  /// The defined procedure that a module has or imports under this name, or null.
  [[nodiscard]] Procedure* find_local(Term module, Functor functor) const;
  /// As `find_local`, and failing that what `user` has, unless the module is of the library.
  [[nodiscard]] Procedure* find_visible(Term module, Functor functor) const;

  /// What a name was imported as, defined or not, or null.
  [[nodiscard]] Procedure* find_import(Term module, Functor functor) const {
    Procedure* const known = imports_.find(module, functor);
    return known != nullptr || !heritage_ ? known : heritage_->bring_import(module, functor);
  }

  /// Every name that `find_local` may know in a module.
  [[nodiscard]] std::vector<Functor> local_names(Term module);

  void add_export(Term module, Functor functor);
  /// Makes `local` in `module` a name for `original` in `from`, which may itself import it, and
  /// need not have it yet.
  void add_import(Term module, Functor local, Term from, Functor original);

  /// Gives a procedure a general entry. Any interpreted clauses are dropped. Flags, the clause
  /// count and the meta-predicate specification are set on the result.
  Procedure& define_compiled(Term module, Functor functor, Code entry);

  /// Makes a procedure one of clauses, if it is not that yet: for tables of static facts.
  Procedure& define_interpreted(Term module, Functor functor);
  Procedure& define_dynamic(Term module, Functor functor);

  /// Removes all clauses and properties. Running calls still see the clauses.
  void undefine(Procedure& procedure);

  /// `specification` is a head such as maplist(1, ?).
  void set_meta_predicate(Procedure& procedure, Term specification);

  /// Appends a fact to an interpreted procedure. The arguments are copied, so the caller may reset
  /// the heap afterwards. They may also be constants that lie outside the heap.
  void add_fact(Procedure& procedure, const Term* arguments);
  /// Appends `head :- body`, where the body runs in the procedure's module unless it is qualified.
  /// Variables among its goals become call/1.
  void add_clause(Procedure& procedure, Term head, Term body, RulePlaces places = {});

  /// Changes the kind of a procedure, and forgets what calls of its name were resolved to.
  void set_kind(Procedure& procedure, ProcedureKind kind);

  [[nodiscard]] std::deque<Module>& modules() { return modules_; }
  /// In order of first mention. Built-ins that have been called are among them.
  [[nodiscard]] const std::vector<std::reference_wrapper<Procedure>>& procedures() {
    inherit_all();
    return listed_;
  }
  [[nodiscard]] ClauseStore& store() { return store_; }

  Callee& callee(Term module, Functor functor);
  [[nodiscard]] Callee* find_callee(Term module, Functor functor) const {
    return callees_by_name_.find(module, functor);
  }
  /// What such a call was resolved to, or null: see interpreter/resolve.hpp.
  [[nodiscard]] Procedure* resolved(Term module, Functor functor) const {
    const Callee* const known = find_callee(module, functor);
    return known == nullptr ? nullptr : known->procedure;
  }

  BuiltinGuard* guard = nullptr;
  bool has_incremental_procedures = false;

  /// To be called when a change to a procedure affects how it is entered.
  void forget_resolutions(Functor functor);

  void inherit_reference(std::int64_t number) {
    if (heritage_) heritage_->bring_reference(number);
  }

 private:
  friend class SharedDatabase;

  void forget_resolutions();
  void inherit_all();

  Machine& m_;
  ClauseStore store_;
  std::deque<Callee> callees_;  // they outlive the lists of clauses
  NameTable<Callee> callees_by_name_;
  std::deque<Module> modules_;
  std::unordered_map<Term, Module*> modules_by_name_;
  std::deque<Procedure> procedures_;
  NameTable<Procedure> own_;
  NameTable<Procedure> imports_;
  std::unique_ptr<Heritage> heritage_;  // for as long as some of a snapshot has not been brought
  std::vector<std::reference_wrapper<Procedure>> listed_;  // until then, none of the snapshot's

  bool has_renamed_imports_ = false;
};

/// The arguments of a dereferenced callable term, of which an atom has none.
inline const Term* head_arguments(Term head) {
  return is_compound(head) ? arguments_of(head) : nullptr;
}

[[gnu::cold]] Database& start_database(Machine& m);

inline Database& database(Machine& m) {
  Database* const started = existing_service<Database>(m);
  return started != nullptr ? *started : start_database(m);
}

}  // namespace hornc::detail
