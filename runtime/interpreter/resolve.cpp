// Resolving a name for the first time. A built-in gets a procedure when it is first called.
#include "runtime/interpreter/resolve.hpp"

#include "runtime/builtins/table.hpp"
#include "runtime/database/update.hpp"
#include "runtime/interpreter/library.hpp"

namespace hornc::detail {
namespace {

/// Built-ins live in a module of their own, which no program can name by accident.
constexpr Term builtin_module = "$builtins"_atom;

bool is_control_construct(Functor functor) {
  for (const Functor control : {","_atom / 2, ";"_atom / 2, "->"_atom / 2, "*->"_atom / 2,
                                ":"_atom / 2, "\\+"_atom / 1, "!"_atom / 0, "catch"_atom / 3}) {
    if (functor == control) return true;
  }
  return name_of(functor) == "call"_atom && arity_of(functor) > 0;
}

std::uint64_t meta_arguments_of(const Builtin& builtin) {
  std::uint64_t bits = 0;
  unsigned index = 0;
  char previous = ' ';
  for (const char c : builtin.signature) {
    if (c == ',') ++index;
    // A colon after a letter, as in `T:compound`, belongs to a type.
    if (c == ':' && previous == ' ') bits |= std::uint64_t{1} << index;
    previous = c;
  }
  return bits;
}

Procedure* find_builtin_procedure(Machine& m, Functor functor) {
  Database& db = database(m);
  if (Procedure* const known = db.find(builtin_module, functor)) return known;
  const bool is_control = is_control_construct(functor);
  const Builtin* const builtin = is_control ? nullptr : find_builtin(functor);
  if (!is_control && builtin == nullptr) return nullptr;

  Procedure& procedure = db.procedure(builtin_module, functor);
  procedure.module->is_library = procedure.module->is_system = true;
  procedure.kind = is_control ? ProcedureKind::control : ProcedureKind::builtin;
  if (builtin != nullptr) {
    if (db.guard != nullptr && db.guard->guards(*builtin)) procedure.kind = ProcedureKind::guarded;
    procedure.builtin = builtin;
    procedure.meta_arguments = meta_arguments_of(*builtin);
  }
  return &procedure;
}

/// A library predicate that was compiled for its callers alone is taken from its text.
bool needs_text(const Procedure* procedure) {
  return procedure != nullptr && procedure->kind == ProcedureKind::compiled &&
         procedure->entry == nullptr && procedure->module->is_library;
}

Procedure* find_in_program(Machine& m, Term module, Functor functor) {
  const Database& db = database(m);
  Procedure* procedure = db.find_local(module, functor);
  if (procedure == nullptr && module != "user"_atom) {
    if (!is_protected(functor)) load_library_module(m, module);
    procedure = db.find_visible(module, functor);
  }
  if (procedure != nullptr) return procedure;
  // An import from a module of the library that compiled code took only parts of.
  for (const Term importer : {module, "user"_atom}) {
    if (const Procedure* const import = db.find_import(importer, functor)) {
      load_library_module(m, import->module->name);
      return db.find_visible(module, functor);
    }
  }
  return nullptr;
}

bool is_library(Machine& m, Term module) {
  const Module* const found = database(m).find_module(module);
  return found != nullptr && found->is_library;
}

}  // namespace

Procedure* find_procedure(Machine& m, Term module, Functor functor) {
  link_everything(m);
  if (arity_of(functor) > max_procedure_arity) return nullptr;
  if (functor == "arg"_atom / 3 && m.state->options.swi_dialect && !is_library(m, module)) {
    functor = "$swi_arg"_atom / 3;
  }
  Procedure* procedure = find_in_program(m, module, functor);
  if (procedure == nullptr) procedure = find_builtin_procedure(m, functor);
  if (procedure == nullptr) procedure = autoload(m, functor);
  if (needs_text(procedure)) load_library_module(m, procedure->module->name);
  return procedure;
}

Procedure* resolve_uncached(Machine& m, Term module, Functor functor) {
  Procedure* const procedure = find_procedure(m, module, functor);
  if (procedure == nullptr) return nullptr;
  if (procedure->kind == ProcedureKind::unprepared) prepare_library_procedure(m, *procedure);
  database(m).callee(module, functor).procedure = procedure;
  return procedure;
}

}  // namespace hornc::detail
