// Defining modules and procedures, and finding them by name.
#include "runtime/database/database.hpp"

#include <algorithm>
#include <utility>

#include "runtime/core/terms.hpp"
#include "runtime/database/body.hpp"
#include "runtime/database/clause_list.hpp"

namespace hornc::detail {
namespace {

/// Modules that import a name from each other define it nowhere.
constexpr unsigned longest_import_chain = 256;

bool is_meta_argument(Term specifier) {
  return is_small(specifier) || specifier == ":"_atom || specifier == "^"_atom ||
         specifier == "//"_atom;
}

}  // namespace

Procedure::Procedure(Module& owner, Functor name_and_arity) : module(&owner) {
  functor = name_and_arity;
}

Procedure::~Procedure() = default;

Database::Database(Machine& m) : m_(m) { module("user"_atom); }

Database& start_database(Machine& m) { return service<Database>(m); }

void Database::mark_atoms(AtomTable& atoms) {
  forget_resolutions();
  for (const Procedure& each : procedures_) {
    if (each.clauses) each.clauses->mark_atoms(atoms);
    each.meta_specification.mark_atoms(atoms);
    each.unprepared_clauses.mark_atoms(atoms);
  }
}

void Database::inherit_all() {
  if (!heritage_) return;
  heritage_->bring_all();
  heritage_.reset();
}

Module* Database::find_module(Term name) const {
  const auto found = modules_by_name_.find(name);
  return found == modules_by_name_.end() ? nullptr : found->second;
}

Module& Database::module(Term name) {
  if (Module* const known = find_module(name)) return *known;
  pin_atom(m_, name);
  Module& made = modules_.emplace_back(name);
  modules_by_name_.emplace(name, &made);
  return made;
}

void Database::rename_module(Module& renamed, Term name) {
  inherit_all();
  pin_atom(m_, name);
  const Term old_name = std::exchange(renamed.name, name);
  modules_by_name_.erase(old_name);
  modules_by_name_.emplace(name, &renamed);
  const auto move_entry = [&](NameTable<Procedure>& table, Functor functor) {
    table.set(name, functor, table.find(old_name, functor));
    table.set(old_name, functor, nullptr);
  };
  for (const Functor imported : renamed.imports) move_entry(imports_, imported);
  for (Procedure& each : procedures_) {
    if (each.module != &renamed) continue;
    move_entry(own_, each.functor);
    if (each.clauses) each.clauses->set_module(name);
  }
  forget_resolutions();
}

Procedure& Database::procedure(Term module_name, Functor functor) {
  if (Procedure* const known = find(module_name, functor)) return *known;
  pin_atom(m_, name_of(functor));
  Procedure& made = procedures_.emplace_back(module(module_name), functor);
  own_.set(module_name, functor, &made);
  listed_.emplace_back(made);
  return made;
}

Procedure* Database::find_local(Term module_name, Functor functor) const {
  Procedure* found = find(module_name, functor);
  for (unsigned step = 0; step < longest_import_chain; ++step) {
    if (found != nullptr && found->is_defined()) return found;
    found = find_import(module_name, functor);
    if (found == nullptr) break;
    module_name = found->module->name;
    functor = found->functor;
  }
  return nullptr;
}

Procedure* Database::find_visible(Term module_name, Functor functor) const {
  if (Procedure* const local = find_local(module_name, functor)) return local;
  const Module* const from = find_module(module_name);
  return from != nullptr && from->is_library ? nullptr : find_local("user"_atom, functor);
}

std::vector<Functor> Database::local_names(Term module_name) {
  std::vector<Functor> names;
  const Module* const owner = find_module(module_name);
  if (owner == nullptr) return names;
  for (const Procedure& each : procedures()) {
    if (each.module == owner) names.push_back(each.functor);
  }
  for (const Functor imported : owner->imports) {
    if (find(module_name, imported) == nullptr) names.push_back(imported);
  }
  return names;
}

void Database::add_export(Term module_name, Functor functor) {
  pin_atom(m_, name_of(functor));
  std::vector<Functor>& exports = module(module_name).exports;
  if (std::ranges::find(exports, functor) == exports.end()) exports.push_back(functor);
}

void Database::add_import(Term module_name, Functor local, Term from, Functor original) {
  pin_atom(m_, name_of(local));
  if (find_import(module_name, local) == nullptr) module(module_name).imports.push_back(local);
  imports_.set(module_name, local, &procedure(from, original));
  has_renamed_imports_ = has_renamed_imports_ || local != original;
  forget_resolutions(local);
}

void Database::forget_resolutions(Functor functor) {
  if (has_renamed_imports_) return forget_resolutions();
  callees_by_name_.for_each(functor, [](Callee& each) { each.forget(); });
}

void Database::forget_resolutions() {
  for (Callee& each : callees_) each.forget();
}

Callee& Database::callee(Term module_name, Functor functor) {
  if (Callee* const known = callees_by_name_.find(module_name, functor)) return *known;
  Callee& made = callees_.emplace_back(Callee{module_name, functor});
  callees_by_name_.set(module_name, functor, &made);
  return made;
}

void Database::set_kind(Procedure& procedure, ProcedureKind kind) {
  if (procedure.kind == kind) return;
  procedure.kind = kind;
  forget_resolutions(procedure.functor);
  if (kind == ProcedureKind::interpreted && !procedure.clauses) {
    procedure.clauses =
        std::make_unique<ClauseList>(store_, procedure.module->name, procedure.functor);
  }
}

Procedure& Database::define_compiled(Term module_name, Functor functor, Code entry) {
  Procedure& defined = procedure(module_name, functor);
  if (entry == nullptr && defined.module->is_library && defined.is_defined()) return defined;
  if (defined.clauses) defined.clauses->erase_all(m_);
  defined.unprepared_clauses = Record();
  defined.entry = entry;
  forget_resolutions(functor);
  set_kind(defined, ProcedureKind::compiled);
  return defined;
}

Procedure& Database::define_interpreted(Term module_name, Functor functor) {
  Procedure& defined = procedure(module_name, functor);
  set_kind(defined, ProcedureKind::interpreted);
  return defined;
}

Procedure& Database::define_dynamic(Term module_name, Functor functor) {
  Procedure& defined = define_interpreted(module_name, functor);
  defined.is_dynamic = true;
  return defined;
}

void Database::undefine(Procedure& procedure) {
  if (procedure.clauses) procedure.clauses->erase_all(m_);
  procedure.is_dynamic = procedure.is_discontiguous = procedure.is_multifile = false;
  procedure.is_public = procedure.is_tabled = procedure.is_det = false;
  procedure.has_matching_rules = procedure.is_transparent = false;
  procedure.is_incremental = procedure.is_observed = false;
  procedure.file = Term::none;
  set_kind(procedure, ProcedureKind::undefined);
}

void Database::set_meta_predicate(Procedure& procedure, Term specification) {
  procedure.meta_specification = Record(m_, specification);
  procedure.meta_arguments = 0;
  forget_resolutions(procedure.functor);
  for (std::size_t i = 0; i < procedure.arity() && i < 64; ++i) {
    if (is_meta_argument(argument_at(specification, i + 1))) {
      procedure.meta_arguments |= std::uint64_t{1} << i;
    }
  }
}

void Database::add_fact(Procedure& procedure, const Term* arguments) {
  procedure.clauses->add_last(store_.make(m_, arguments, procedure.arity(), "true"_atom));
}

void Database::add_clause(Procedure& procedure, Term head, Term body, RulePlaces places) {
  if (procedure.is_taken_for_facts && deref(body) != "true"_atom) m_.is_calm = false;
  Clause* const clause =
      store_.make(m_, head_arguments(deref(head)), procedure.arity(), convert_body(m_, body));
  if (clause->is_rule && !places.goals.empty()) store_.give_places(*clause, std::move(places));
  procedure.clauses->add_last(clause);
}

}  // namespace hornc::detail
