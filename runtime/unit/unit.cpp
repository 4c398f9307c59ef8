// Loading a compiled unit: the steps of image.hpp.
#include "hornc/detail/unit.hpp"

#include <algorithm>
#include <cstdio>
#include <functional>
#include <map>
#include <set>
#include <stdexcept>
#include <string>

#include "runtime/core/environment.hpp"
#include "runtime/core/query.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/database/database.hpp"
#include "runtime/io/messages.hpp"
#include "runtime/io/syntax.hpp"
#include "runtime/unit/image.hpp"

namespace hornc::detail {
namespace {

struct Units final : Service {
  static constexpr ServiceId id = ServiceId::units;
  explicit Units(Machine& /*m*/) {}

  std::vector<const Unit*> loaded;
  std::map<Term, Term> module_hashes;  // of the programs' own modules
};

/// A start-up goal that did not succeed. Its texts are pinned atoms.
struct Mishap {
  Term place;
  Term kind;
  Term goal;
  Term ball;  // none if it failed
};

Next start_entry(Machine& m, Term frame) {
  return from_opaque<Code>(slot(frame, 0))(m, next_of(frame));
}

class UnitLoader {
 public:
  UnitLoader(Machine& m, const Unit& unit, Caller caller,
             std::function<void(const Mishap&)> on_mishap)
      : m_(m),
        unit_(unit),
        caller_(caller),
        database_(database(m)),
        on_mishap_(std::move(on_mishap)) {}

  void run() {
    m_.state->linkage.builtins = {unit_.builtins, unit_.builtin_count};
    if (unit_.link != nullptr) unit_.link(m_);
    Capabilities& capabilities = m_.state->capabilities;
    capabilities.attributed_variables &= unit_.attributed_variables;
    capabilities.destructive_assignment &= unit_.destructive_assignment;
    capabilities.occurs_check &= unit_.occurs_check_flag;
    m_.occurs_check |= unit_.occurs_check;
    ImageReader image(m_, {unit_.image, unit_.image_size});
    while (!image.at_end()) {
      Term* const top = m_.heap;
      const Term step = image.next();
      if (has_functor(step, "run"_atom / 4)) {
        if (!is_skipping_) start(step);
      } else {
        perform(step);
        m_.heap = top;
      }
    }
  }

 private:
  static Functor functor_at(Term step, std::size_t name, std::size_t arity) {
    return argument(step, name) / static_cast<std::size_t>(small_value(argument(step, arity)));
  }

  void perform(Term step) {
    const Term first = is_structure(step) ? argument(step, 1) : nil;
    switch (word(name_of(step))) {
      case word("atom"_atom): return check_atom(first);
      case word("module"_atom):
        return declare_module(first, argument(step, 2) == "true"_atom, argument(step, 3),
                              argument(step, 4));
      case word("export"_atom): return database_.add_export(first, functor_at(step, 2, 3));
      case word("import"_atom):
        return database_.add_import(first, functor_at(step, 2, 3), argument(step, 4),
                                    functor_at(step, 5, 3));
      case word("owner"_atom): is_skipping_ = first != nil && !started_.contains(first); return;
      case word("select"_atom):
        procedure_ = &database_.procedure(first, functor_at(step, 2, 3));
        return;
      default:
        if (!is_skipping_) define(step, first);
    }
  }

  void define(Term step, Term first) {
    Procedure& procedure = *procedure_;
    switch (word(name_of(step))) {
      case word("fact"_atom):
        return database_.add_fact(procedure, is_atom(first) ? nullptr : arguments_of(first));
      case word("rule"_atom): return database_.add_clause(procedure, first, argument(step, 2));
      case word("dynamic"_atom):
        database_.define_dynamic(procedure.module->name, procedure.functor);
        return;
      case word("clauses"_atom):
        database_.define_interpreted(procedure.module->name, procedure.functor);
        return;
      case word("compiled"_atom):
        return define_compiled(small_value(first), small_value(argument(step, 2)));
      case word("meta"_atom): return database_.set_meta_predicate(procedure, first);
      default:
        procedure.is_public |= first == "public"_atom;
        procedure.is_discontiguous |= first == "discontiguous"_atom;
        procedure.is_multifile |= first == "multifile"_atom;
        procedure.is_tabled |= first == "tabled"_atom;
        procedure.is_det |= first == "det"_atom;
        procedure.has_matching_rules |= first == "ssu"_atom;
    }
  }

  void define_compiled(std::int64_t entry, std::int64_t clause_count) {
    Procedure& procedure = *procedure_;
    const Code code = entry < 0 ? nullptr : unit_.entries[entry];
    procedure.compiled_clause_count = static_cast<std::size_t>(clause_count);
    if (procedure.kind == ProcedureKind::interpreted && !procedure.module->is_library) {
      // Its clauses stay, for clause/2 and listing/1.
      if (code == nullptr) return;
      procedure.entry = code;
      database_.set_kind(procedure, ProcedureKind::compiled);
    } else if (code != nullptr || !procedure.is_defined()) {
      database_.define_compiled(procedure.module->name, procedure.functor, code);
    }
  }

  void check_atom(Term atom) {
    const std::string_view text = text_of(m_, atom);
    if (natural_atom(text.data(), text.size()) == atom) return;
    system_error(m_, "the atom '" + std::string(text) + "' has the hash of another atom");
  }

  void declare_module(Term name, bool is_library, Term file, Term hash) {
    Module& module = database_.module(name);
    module.is_library = is_library;
    if (file != ""_atom && !is_library) {
      const auto [known, is_new] = service<Units>(m_).module_hashes.try_emplace(name, hash);
      if (known->second != hash) {
        permission_error(m_, "redefine"_atom, "module"_atom, name,
                         "another library in this engine has a different module of that name");
      }
      if (!is_new) return;
      module.file = file;
    }
    if (module.text_loaded || module.started_by_compiled_code) return;
    // A module that two units hold is started by the first.
    module.started_by_compiled_code = is_library;
    started_.insert(name);
  }

  void start(Term step) {
    Mishap mishap{argument(step, 2), argument(step, 3), argument(step, 4), Term::none};
    const Code entry = unit_.entries[small_value(argument(step, 1))];
    try {
      Query query(m_, continuation(m_, start_entry, stop(), opaque(entry)), caller_);
      const bool succeeded = query.next();
      query.commit();
      if (succeeded) return;
    } catch (const PrologError& error) {
      mishap.ball = error.ball;
    }
    on_mishap_(mishap);
  }

  Machine& m_;
  const Unit& unit_;
  Caller caller_;
  Database& database_;
  std::function<void(const Mishap&)> on_mishap_;
  Procedure* procedure_ = nullptr;
  std::set<Term> started_;
  bool is_skipping_ = false;
};

/// Reports it as the interpreter would, and returns the exit status that it calls for.
int report_mishap(Machine& m, const Mishap& mishap) {
  const std::string place(text_of(m, mishap.place));
  if (mishap.ball != Term::none) {
    report_exception(m, mishap.ball, place + "error");
    return 2;
  }
  if (mishap.kind != ""_atom) {
    report(m, place + "warning: " + std::string(text_of(m, mishap.kind)) +
                  " failed: " + std::string(text_of(m, mishap.goal)));
  }
  return 1;
}

int run_program(Machine& m, const Unit& unit) {
  int status = 0;
  const auto note = [&](const Mishap& mishap) {
    const int outcome = report_mishap(m, mishap);
    if (status == 0) status = outcome;
  };
  try {
    UnitLoader(m, unit, Caller::holds_roots, note).run();
  } catch (const PrologError& error) {
    note({""_atom, ""_atom, ""_atom, error.ball});
  }
  return status;
}

/// A machine speaks the dialect of its first unit.
void adopt_dialect(Machine& m, const Unit& unit) {
  MachineOptions& options = m.state->options;
  if (options.swi_dialect == unit.swi_dialect && options.strict == unit.strict) return;
  if (!service<Units>(m).loaded.empty()) {
    if (options.swi_dialect == unit.swi_dialect) return;
    permission_error(m, "load"_atom, "library"_atom, intern(m, unit.name),
                     "another library in this engine has a different dialect");
  }
  options.swi_dialect = unit.swi_dialect;
  options.strict = unit.strict;
  const auto dialect = unit.swi_dialect ? frontend::Dialect::swi : frontend::Dialect::iso;
  syntax(m).flags = frontend::SyntaxFlags::initial(dialect, unit.strict);
  syntax(m).set_operators(frontend::OperatorTable(dialect, unit.strict));
}

}  // namespace

void load_unit(Machine& m, const Unit& unit) {
  std::vector<const Unit*>& loaded = service<Units>(m).loaded;
  if (std::ranges::find(loaded, &unit) != loaded.end()) return;
  forget_context(m);
  adopt_dialect(m, unit);
  loaded.push_back(&unit);
  Record first;
  const auto note = [&](const Mishap& mishap) {
    if (!first.empty()) return;
    const Term failure =
        structure(m, "error"_atom, structure(m, "goal_failed"_atom, mishap.goal), fresh);
    first.add(m, mishap.ball == Term::none ? failure : mishap.ball);
  };
  // The caller may be a built-in; and no atom of `first` is reclaimed while terms are pinned.
  try {
    on_machine_stack(m, [&] { UnitLoader(m, unit, Caller::holds_raw_terms, note).run(); });
  } catch (const PrologError&) {
    std::erase(loaded, &unit);  // It was refused before any of it ran.
    throw;
  }
  if (!first.empty()) throw PrologError{first.term(m)};
}

int run_executable(const Unit& unit, int argc, char** argv) {
  MachineOptions options;
  if (unit.memory_limit != 0) options.memory_limit = unit.memory_limit;
  options.swi_dialect = unit.swi_dialect;
  options.strict = unit.strict;
  options.occurs_check = unit.occurs_check;
  options.owns_process = true;
  options.program_arguments.assign(argv, argv + argc);
  try {
    MachineState state(with_environment(std::move(options)));
    int status = 0;
    on_machine_stack(state.machine, [&] { status = run_program(state.machine, unit); });
    halt(state.machine, status);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "error: %s\n", error.what());
    return 2;
  }
}

}  // namespace hornc::detail
