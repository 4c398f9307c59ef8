#include "driver/lsp/names.hpp"

#include "frontend/loader/request.hpp"
#include "frontend/loader/specifications.hpp"
#include "runtime/builtins/table.hpp"

#include <algorithm>
#include <filesystem>
#include <initializer_list>
#include <utility>

namespace hornc::detail::driver::lsp {
namespace {

using frontend::Node;

/// A closure may be handed down through so many predicates, in any order of their text.
constexpr int rounds_of_inference = 4;

bool is_named(const Node* term, std::initializer_list<std::string_view> names) {
  return term->is_compound() && std::ranges::find(names, term->name()) != names.end();
}

bool is_control(const Node* term) {
  return term->arity() == 2 ? is_named(term, {",", ";", "|", "->", "*->"}) : term->is("\\+", 1);
}

/// Whether the signature of a built-in has a goal there.
bool takes_goal(const Builtin& builtin, std::size_t index) {
  std::string_view rest = builtin.signature;
  for (; index > 0; --index) rest.remove_prefix(rest.find(',') + 2);
  return rest.starts_with(":callable") || (rest.starts_with(':') && builtin.name == "catch");
}

}  // namespace

/// The loader has searched already, so it remains to recognise what it found: of the files with
/// that last name, the one whose path has most in common with that from the directive's folder.
const frontend::SourceFile* file_named(const frontend::Program& program, const Node* spec,
                                       frontend::FileId from) {
  namespace fs = std::filesystem;
  const std::string name =
      frontend::path_text(spec->arity() == 1 ? spec->argument(0) : spec).value_or("");
  const std::string wanted =
      (fs::path(program.sources().path(from)).parent_path() / name).lexically_normal();
  const fs::path last = fs::path(name).filename();
  const frontend::SourceFile* best = nullptr;
  std::ptrdiff_t most = -1;
  for (const frontend::SourceFile& source : program.source_files) {
    const fs::path path = fs::path(source.file->location).lexically_normal();
    if (path.stem() != last && path.filename() != last) continue;
    const std::ptrdiff_t common = std::ranges::mismatch(wanted, path.native()).in1 - wanted.begin();
    if (common > most) best = &source;
    most = std::max(most, common);
  }
  return best;
}

NameFinder::NameFinder(frontend::Program& program) : program_(program) {
  bool has_changed = true;
  for (int round = 0; has_changed && round < rounds_of_inference; ++round) {
    has_changed = false;
    // Resolving may add predicates.
    for (std::size_t i = 0; i < program.predicates.size(); ++i)
      has_changed = infer_uses(program.predicates[i]) || has_changed;
  }
}

bool NameFinder::infer_uses(const frontend::Predicate& predicate) {
  if (predicate.is_library || predicate.meta_predicate != nullptr) return false;
  bool has_changed = false;
  for (const frontend::Clause& each : predicate.clauses) {
    if (each.is_fact()) continue;
    called_variables_.clear();
    names_.clear();
    goal(each.body, each.module, 0);
    for (std::size_t i = 0; i < predicate.arity; ++i) {
      const Node* parameter = each.head->argument(i);
      if (!parameter->is_variable() || !called_variables_.contains(parameter->variable_index()))
        continue;
      Use& use = uses_.try_emplace(&predicate, predicate.arity, as_data).first->second[i];
      if (use != as_data) continue;
      use = called_variables_[parameter->variable_index()];
      has_changed = true;
    }
  }
  return has_changed;
}

std::vector<Name> NameFinder::names_in(const Node* term, const frontend::Module& module) {
  names_.clear();
  Scope scope = &module;
  term = unqualified(term, scope);
  if (term->is(":-", 1) || term->is("?-", 1)) {
    for (const Node* each : frontend::flatten(term->argument(0), ",")) directive(each, scope);
  } else {
    clause(term, scope, Role::head);
  }
  return std::exchange(names_, {});
}

const Node* NameFinder::unqualified(const Node* term, Scope& scope) {
  for (; term->is(":", 2); term = term->argument(1)) {
    if (term->argument(0)->is_atom()) scope = &program_.module_named(term->argument(0)->name());
  }
  return term;
}

void NameFinder::clause(const Node* term, Scope scope, Role role) {
  term = unqualified(term, scope);
  if (term->arity() != 2 || !is_named(term, {":-", "-->", "=>"})) return head(term, scope, 0, role);
  const bool is_grammar = term->name() == "-->";
  const Use use = is_grammar ? as_grammar : 0;
  const Node* left = term->argument(0);
  head(left->is(",", 2) ? left->argument(0) : left, scope, is_grammar ? 2 : 0, role);
  if (left->is(",", 2)) goal(left->argument(1), scope, use);
  goal(term->argument(1), scope, use);
}

void NameFinder::head(const Node* term, Scope scope, std::size_t added, Role role) {
  term = unqualified(term, scope);
  if (term->is_callable() && !term->is_cons())
    names_.push_back({term, term->arity() + added, scope, role});
}

void NameFinder::directive(const Node* term, Scope scope) {
  term = unqualified(term, scope);
  if (is_named(term, {"module"}) && term->arity() >= 2 && term->argument(0)->is_atom()) {
    specifications(term->argument(1), &program_.module_named(term->argument(0)->name()), false);
  } else if (is_named(term, {"mode"})) {
    for (const Node* each : term->arguments()) specifications(each, scope, true);
  } else if (is_named(term, {"if", "elif"})) {
    goal(term->argument(0), scope, 0);
  } else if (!is_named(term, {"type"}) && !term->is("else") && !term->is("endif")) {
    goal(term, scope, 0);
  }
}

void NameFinder::goal(const Node* term, Scope scope, Use use) {
  if (use == as_data) return;
  if (use == as_grammar) return grammar_body(term, scope);
  term = unqualified(term, scope);
  if (term->is_variable()) called_variables_.emplace(term->variable_index(), use);
  if (!term->is_callable() || term->is_cons() || term->is("!")) return;
  if (use == 0 && is_control(term)) {
    for (const Node* part : term->arguments()) goal(part, scope, 0);
  } else if (term->is("^", 2) || term->is(">>", 2)) {
    const Node* left = term->argument(0);
    if (left->is("/", 2)) left = left->argument(1);
    const std::size_t taken =
        left->is("\\", 1) || term->name() == "^" ? 1 : frontend::split_list(left).elements.size();
    goal(term->argument(1), scope, std::max(0, use - static_cast<Use>(taken)));
  } else if (is_named(term, {"call"})) {
    goal(term->argument(0), scope, use + static_cast<Use>(term->arity()) - 1);
  } else {
    const std::size_t arity = term->arity() + static_cast<std::size_t>(use);
    names_.push_back({term, arity, scope, Role::call});
    arguments(term, scope, arity);
  }
}

void NameFinder::grammar_body(const Node* term, Scope scope) {
  term = unqualified(term, scope);
  if (term->is_variable()) {
    called_variables_.emplace(term->variable_index(), as_grammar);
  } else if (is_control(term)) {
    for (const Node* part : term->arguments()) grammar_body(part, scope);
  } else if (term->is("{}", 1)) {
    goal(term->argument(0), scope, 0);
  } else if (!term->is_nil() && !term->is("{}")) {
    goal(term, scope, 2);
  }
}

/// The predefined goals and directives whose arguments name predicates without calling them.
bool NameFinder::database_goal(const Node* term, Scope scope) {
  if (is_named(term, {"assert", "asserta", "assertz", "retract", "retractall", "clause",
                      "predicate_property"})) {
    clause(term->argument(0), scope, Role::call);
  } else if (is_named(term, {"dynamic", "discontiguous", "multifile", "public", "det", "export",
                             "import", "module_transparent", "thread_local", "volatile", "abolish",
                             "current_predicate", "listing", "non_terminal"})) {
    specifications(term->argument(0), scope, false);
  } else if (is_named(term, {"table", "meta_predicate"})) {
    specifications(term->argument(0), scope, true);
  } else if (is_named(term, {"initialization"})) {
    goal(term->argument(0), scope, 0);
  } else if (term->arity() == 2 && is_named(term, {"use_module", "autoload", "reexport"})) {
    const auto* const file = file_named(program_, term->argument(0), term->position().file);
    const Node* list = term->argument(1);
    specifications(list->is("except", 1) ? list->argument(0) : list,
                   file != nullptr && file->module != nullptr ? file->module : scope, false);
  } else {
    return false;
  }
  return true;
}

void NameFinder::arguments(const Node* term, Scope scope, std::size_t arity) {
  const frontend::Predicate* const callee = program_.resolve(*scope, term->name(), arity).predicate;
  if ((callee == nullptr || callee->is_library) && database_goal(term, scope)) return;
  const Builtin* const builtin = callee == nullptr ? find_builtin(term->name(), arity) : nullptr;
  const auto inferred = uses_.find(callee);
  for (std::size_t i = 0; i < term->arity(); ++i) {
    Use use = inferred != uses_.end() ? inferred->second[i] : as_data;
    if (builtin != nullptr && takes_goal(*builtin, i)) use = 0;
    if (callee != nullptr && callee->meta_predicate != nullptr) {
      const Node* kind = callee->meta_predicate->argument(i);
      if (kind->is_integer()) use = static_cast<Use>(kind->integer());
      if (kind->is("^")) use = 0;
      if (kind->is("//")) use = as_grammar;
    }
    goal(term->argument(i), scope, use);
  }
}

void NameFinder::specifications(const Node* term, Scope scope, bool may_be_heads) {
  term = unqualified(term, scope);
  if (term->is(",", 2) || term->is_cons()) {
    for (const Node* part : term->arguments()) specifications(part, scope, may_be_heads);
  } else if (term->is("as", 2) || term->is("is", 2)) {
    specifications(term->argument(0), scope, may_be_heads);
  } else if (term->is("/", 2) || term->is("//", 2)) {
    const Node* name = unqualified(term->argument(0), scope);
    const Node* count = term->argument(1);
    if (!name->is_atom() || !count->is_integer() || count->integer() < 0) return;
    const std::size_t hidden = term->name() == "//" ? 2 : 0;
    head(name, scope, static_cast<std::size_t>(count->integer()) + hidden, Role::mention);
  } else if (may_be_heads && !term->is_nil()) {
    head(term, scope, 0, Role::mention);
  }
}

}  // namespace hornc::detail::driver::lsp
