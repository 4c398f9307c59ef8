#include "runtime/unit/installer.hpp"

#include <string>

#include "runtime/core/terms.hpp"
#include "runtime/io/syntax.hpp"
#include "runtime/system/sources.hpp"

namespace hornc::detail {
namespace {

Functor functor_at(Term step, std::size_t name, std::size_t arity) {
  return argument(step, name) / static_cast<std::size_t>(small_value(argument(step, arity)));
}

RulePlaces places_in(Term list) {
  RulePlaces places;
  for (; list != nil; list = tail_of(list))
    places.goals.push_back(static_cast<Word>(small_value(head_of(list))));
  return places;
}

}  // namespace

void Installer::perform(Term step) {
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
    case word("op"_atom): return define_operator(step);
    case word("quotes"_atom): {
      frontend::SyntaxFlags& flags = syntax(m_).notation().flags;
      flags.double_quotes = static_cast<frontend::QuotedAs>(small_value(first));
      flags.back_quotes = static_cast<frontend::QuotedAs>(small_value(argument(step, 2)));
      return;
    }
    case word("source"_atom): {
      const Term module = argument(step, 2);
      sources(m_).add(first, false) = {module == nil ? nullptr : &database_.module(module), true};
      return;
    }
    case word("owner"_atom): is_skipping_ = first != nil && !started_.contains(first); return;
    case word("select"_atom):
      procedure_ = &database_.procedure(first, functor_at(step, 2, 3));
      return;
    default:
      if (!is_skipping_) define(step, first);
  }
}

void Installer::define(Term step, Term first) {
  Procedure& procedure = *procedure_;
  switch (word(name_of(step))) {
    case word("fact"_atom):
      return database_.add_fact(procedure, is_atom(first) ? nullptr : arguments_of(first));
    case word("rule"_atom):
      return database_.add_clause(procedure, first, argument(step, 2),
                                  places_in(argument(step, 3)));
    case word("dynamic"_atom):
      database_.define_dynamic(procedure.module->name, procedure.functor);
      return;
    case word("clauses"_atom):
      database_.define_interpreted(procedure.module->name, procedure.functor);
      return;
    case word("compiled"_atom):
      procedure.compiled_clause_count = static_cast<std::uint32_t>(small_value(argument(step, 2)));
      procedure.compiled_rule_count = static_cast<std::uint32_t>(small_value(argument(step, 3)));
      return define_compiled(small_value(first));
    case word("file"_atom): procedure.file = first; return;
    case word("meta"_atom): return database_.set_meta_predicate(procedure, first);
    default:
      procedure.is_public |= first == "public"_atom;
      procedure.is_discontiguous |= first == "discontiguous"_atom;
      procedure.is_multifile |= first == "multifile"_atom;
      procedure.is_tabled |= first == "tabled"_atom;
      procedure.is_transparent |= first == "transparent"_atom;
      procedure.is_sealed |= first == "sealed"_atom && !procedure.module->is_library;
      procedure.needs_calm |= first == "calm"_atom;
      procedure.is_taken_for_facts |= first == "facts"_atom;
      procedure.is_det |= first == "det"_atom;
      procedure.has_matching_rules |= first == "ssu"_atom;
  }
}

void Installer::define_compiled(std::int64_t entry) {
  Procedure& procedure = *procedure_;
  const Code code = entry < 0 ? nullptr : unit_.entries[entry];
  if (procedure.kind == ProcedureKind::interpreted && !procedure.module->is_library) {
    // Its clauses stay, for clause/2, listing/1 and the interpreter.
    procedure.is_sealed = true;
    if (code == nullptr) return;
    procedure.entry = code;
    database_.set_kind(procedure, ProcedureKind::compiled);
  } else if (code != nullptr || !procedure.is_defined()) {
    database_.define_compiled(procedure.module->name, procedure.functor, code);
  }
}

void Installer::check_atom(Term atom) {
  const std::string_view text = text_of(m_, atom);
  if (natural_atom(text.data(), text.size()) == atom) return;
  system_error(
      m_, "the atom '" + std::string(text) +
              "' has the hash of another, which this engine had before the library was loaded");
}

void Installer::declare_module(Term name, bool is_library, Term file, Term hash) {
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

void Installer::define_operator(Term step) {
  const std::string_view module = text_of(m_, argument(step, 1));
  const frontend::NamedOperator definition{
      std::string(text_of(m_, argument(step, 4))), static_cast<int>(small_value(argument(step, 2))),
      static_cast<frontend::OperatorType>(small_value(argument(step, 3)))};
  syntax(m_).notation().define(module, definition);
  if (argument(step, 5) != small(0)) syntax(m_).notation().add_export(module, definition);
}

}  // namespace hornc::detail
