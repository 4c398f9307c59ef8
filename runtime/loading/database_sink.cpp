#include "runtime/loading/database_sink.hpp"

#include <algorithm>

#include "frontend/reader/goal_positions.hpp"
#include "frontend/reader/printer.hpp"
#include "frontend/reader/translate.hpp"
#include "runtime/builtins/table.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/database/clause_list.hpp"
#include "runtime/database/tabling.hpp"
#include "runtime/database/update.hpp"
#include "runtime/interpreter/declarations.hpp"
#include "runtime/interpreter/library.hpp"
#include "runtime/io/messages.hpp"
#include "runtime/loading/goals.hpp"
#include "runtime/system/sources.hpp"
#include "runtime/text/nodes.hpp"

namespace hornc::detail {
namespace {

using frontend::Indicator;
using loading::Property;

/// Whether compiled code has installed a library procedure, whose text is then not wanted.
bool is_installed(const Procedure& procedure) {
  if (procedure.kind == ProcedureKind::compiled) return procedure.entry != nullptr;
  return procedure.is_defined() && procedure.file == Term::none &&
         procedure.module->started_by_compiled_code;
}

Procedure& holder_of_clauses(Machine& m, Procedure& procedure) {
  return procedure.is_tabled && procedure.kind == ProcedureKind::interpreted
             ? worker_of(m, procedure)
             : procedure;
}

}  // namespace

void DatabaseSink::take(const loading::Event& event) {
  const HeapScope scope(m_);
  try {
    forget_context(m_);
    std::visit([this](const auto& each) { store(each); }, event);
  } catch (const PrologError& raised) {
    if (is_unwinding(raised.ball)) throw;
    diagnostics_.error(position_, describe_exception(m_, raised.ball));
  }
}

const DatabaseSink::OpenFile& DatabaseSink::open_file() const {
  static const OpenFile none{Term::none, false};
  return open_files_.empty() ? none : open_files_.back();
}

RulePlaces DatabaseSink::places_of(const loading::Goal& body) {
  if (open_files_.empty() || open_file().is_library || body.term->is("true") ||
      !body.position.is_known())
    return {};
  std::shared_ptr<const SourceText>& source = open_files_.back().texts[body.position.file];
  if (source == nullptr) {
    constexpr std::size_t largest_kept_text = std::size_t{4} << 20;
    const frontend::SourceFiles& files = diagnostics_.sources();
    const std::string_view text = files.text(body.position.file);
    source = std::make_shared<SourceText>(
        SourceText{std::string(files.path(body.position.file)),
                   std::string(text.size() > largest_kept_text ? "" : text)});
  }
  RulePlaces places;
  places.source = source;
  for (const frontend::Position& goal : frontend::goal_positions(body.term, body.position))
    places.goals.push_back(Word{goal.line} << 32 | goal.column);
  return places;
}

Functor DatabaseSink::functor_of(Indicator indicator) {
  if (indicator.arity > max_procedure_arity) representation_error(m_, "max_procedure_arity"_atom);
  return intern(m_, indicator.name) / indicator.arity;
}

Procedure* DatabaseSink::find(loading::PredicateName name) {
  if (name.indicator.arity > max_procedure_arity) return nullptr;
  return db_.find(intern(m_, name.module), functor_of(name.indicator));
}

void DatabaseSink::store(const loading::BeginFile& event) {
  const OpenFile file{intern(m_, event.file->identity), event.file->library != nullptr};
  sources(m_).add(file.identity, file.is_library);
  open_files_.push_back(file);
}

void DatabaseSink::store(const loading::EndFile& /*event*/) { open_files_.pop_back(); }

void DatabaseSink::store(const loading::DeclareModule& event) {
  position_ = event.position;
  OpenFile& file = open_files_.back();
  const Term name = intern(m_, event.name);
  if (Module& known = db_.module(name); known.is_library && !file.is_library) {
    if (known.is_system || known.started_by_compiled_code)
      permission_error(m_, "redefine"_atom, "module"_atom, name);
    db_.rename_module(known, intern(m_, frontend::library_alias(event.name)));
  }
  Module& module = db_.module(name);
  module.file = file.identity;
  module.text_loaded = true;
  module.is_library = file.is_library;
  module.is_system = file.is_library && event.file->library->is_system();
  file.module = sources(m_).add(file.identity, file.is_library).module = &module;
}

void DatabaseSink::store(const loading::AddExport& event) {
  position_ = event.position;
  db_.add_export(intern(m_, event.name.module), functor_of(event.name.indicator));
}

void DatabaseSink::store(const loading::AddImport& event) {
  position_ = event.position;
  db_.add_import(intern(m_, event.local.module), functor_of(event.local.indicator),
                 intern(m_, event.original.module), functor_of(event.original.indicator));
}

void DatabaseSink::store(const loading::MissLibrary& event) {
  const std::string name = frontend::to_text(event.library, {.max_length = 100});
  if (std::ranges::count(missing_, name) == 0) missing_.push_back(name);
}

void DatabaseSink::store(const loading::Annotate& event) {
  if (!event.directive.term->is("use_cpp_header", 2)) return;
  diagnostics_.error(event.directive.position,
                     "the interpreter does not support the directive use_cpp_header/2");
}

void DatabaseSink::store(const loading::Declare& event) {
  position_ = event.position;
  Procedure& procedure =
      db_.procedure(intern(m_, event.name.module), functor_of(event.name.indicator));
  const bool was_defined = procedure.is_defined();
  const Term detail = event.detail == nullptr ? nil : term_from_node(m_, event.detail);
  switch (event.property) {
    case Property::hook:
      if (procedure.is_compiled() || procedure.is_tabled) break;
      procedure.is_multifile = true;
      [[fallthrough]];
    case Property::dynamic: declare_dynamic(m_, procedure); break;
    case Property::discontiguous: declare_discontiguous(m_, procedure); break;
    case Property::multifile: declare_multifile(m_, procedure); break;
    case Property::public_clauses: procedure.is_public = true; break;
    case Property::det: procedure.is_det = true; break;
    case Property::transparent: procedure.is_transparent = true; break;
    case Property::meta_predicate: db_.set_meta_predicate(procedure, detail); break;
    case Property::table: declare_table(m_, procedure, detail); break;
  }
  if (!was_defined && procedure.is_defined()) procedure.file = open_file().identity;
}

/// False if the clause is not wanted, because compiled code has brought it.
bool DatabaseSink::prepare_for_clause(Procedure& procedure) {
  const OpenFile& file = open_file();
  if (file.is_library && procedure.module == file.module) {
    if (is_installed(procedure)) return false;
    if (procedure.kind == ProcedureKind::undefined || procedure.kind == ProcedureKind::compiled)
      db_.set_kind(procedure, ProcedureKind::unprepared);
  } else if (file.is_library && file.module != nullptr && file.module->started_by_compiled_code) {
    return false;
  } else if (procedure.is_compiled()) {
    refuse_modification(m_, procedure.module->name, procedure.functor);
  } else {
    if (procedure.kind == ProcedureKind::unprepared) prepare_library_procedure(m_, procedure);
    db_.set_kind(procedure, ProcedureKind::interpreted);
  }
  if (!procedure.is_multifile || procedure.file == Term::none) procedure.file = file.identity;
  return true;
}

void DatabaseSink::store(const loading::AddClause& event) {
  position_ = event.body.position;
  Procedure& named = db_.procedure(intern(m_, event.module),
                                   functor_of({event.head->name(), event.head->arity()}));
  if (!prepare_for_clause(named)) return;
  Procedure& procedure = holder_of_clauses(m_, named);

  std::vector<Term> variables;
  const Term head = term_from_node(m_, event.head, variables);
  Term body = term_from_node(m_, event.body.term, variables);
  if (event.body.module != event.module && body != "true"_atom)
    body = structure(m_, ":"_atom, intern(m_, event.body.module), body);

  if (procedure.kind == ProcedureKind::unprepared) {
    procedure.unprepared_clauses.add(m_, structure(m_, ":-"_atom, head, body));
  } else if (event.is_matching_rule && !procedure.is_dynamic) {
    add_matching_rule(procedure, event.head, head, body, places_of(event.body));
  } else {
    db_.add_clause(procedure, head, body, places_of(event.body));
    if (!named.is_multifile) return;
    ClauseList& list = *procedure.clauses;
    const Term reference = db_.store().references.reference_to(m_, {&list, list.slots().back()});
    contributions_[{&named, position_.file}].push_back(argument_at(reference, 1));
  }
}

/// The clause that raises the error for a call that no rule matches is always kept last.
void DatabaseSink::add_matching_rule(Procedure& procedure, const frontend::Node* head,
                                     Term head_term, Term body, RulePlaces places) {
  ClauseList& clauses = *procedure.clauses;
  if (std::exchange(procedure.has_matching_rules, true)) clauses.erase(*clauses.slots().back());
  db_.add_clause(procedure, head_term, body, std::move(places));
  frontend::Arena arena;
  const Term last = term_from_node(m_, frontend::no_matching_rule_clause(arena, head));
  db_.add_clause(procedure, argument(last, 1), argument(last, 2));
}

void DatabaseSink::store(const loading::RemoveClauses& event) {
  Procedure* const named = find(event.name);
  if (named == nullptr || named->kind != ProcedureKind::interpreted) return;
  Procedure& procedure = holder_of_clauses(m_, *named);
  if (event.texts.empty()) {
    procedure.clauses->erase_all(m_);
    procedure.has_matching_rules = false;
  }
  for (const frontend::FileId text : event.texts) {
    const auto numbers = contributions_.extract({named, text});
    for (const Term number : numbers ? numbers.mapped() : std::vector<Term>()) {
      const auto* target = db_.store().references.find(m_, structure(m_, "$clause"_atom, number));
      if (target != nullptr) target->list->erase(*target->clause);
    }
  }
  if (event.with_declarations && !named->is_dynamic) db_.undefine(*named);
}

std::optional<loading::FileFacts> DatabaseSink::file(std::string_view identity) {
  const Sources::File* const file = sources(m_).find(intern(m_, identity));
  if (file == nullptr) return std::nullopt;
  return loading::FileFacts{file->module == nullptr ? "" : text_of(m_, file->module->name),
                            file->is_compiled};
}

loading::ModuleFacts DatabaseSink::module(std::string_view name) {
  const Module* const module = db_.find_module(intern(m_, name));
  if (module == nullptr) return {};
  return {module->is_library, module->file == Term::none ? "" : text_of(m_, module->file), {}};
}

std::vector<Indicator> DatabaseSink::exports(std::string_view module) {
  std::vector<Indicator> indicators;
  for (const Functor functor : db_.module(intern(m_, module)).exports)
    indicators.push_back({text_of(m_, name_of(functor)), arity_of(functor)});
  return indicators;
}

std::optional<loading::ImportFacts> DatabaseSink::import(loading::PredicateName local) {
  if (local.indicator.arity > max_procedure_arity) return std::nullopt;
  const Procedure* const original =
      db_.find_import(intern(m_, local.module), functor_of(local.indicator));
  if (original == nullptr) return std::nullopt;
  return loading::ImportFacts{{text_of(m_, original->module->name),
                               {text_of(m_, name_of(original->functor)), original->arity()}},
                              {}};
}

std::optional<loading::PredicateFacts> DatabaseSink::predicate(loading::PredicateName name) {
  Procedure* const named = find(name);
  if (named == nullptr || !named->is_defined()) return std::nullopt;
  const Procedure& holder = holder_of_clauses(m_, *named);
  return loading::PredicateFacts{.has_clauses = named->is_compiled() ||
                                                !holder.unprepared_clauses.empty() ||
                                                (holder.clauses && holder.clauses->size() > 0),
                                 .has_matching_rules = holder.has_matching_rules,
                                 .is_dynamic = named->is_dynamic,
                                 .is_discontiguous = named->is_discontiguous,
                                 .is_multifile = named->is_multifile,
                                 .is_compiled = named->is_compiled()};
}

bool DatabaseSink::is_builtin(Indicator indicator) {
  return find_builtin(indicator.name, indicator.arity) != nullptr;
}

}  // namespace hornc::detail
