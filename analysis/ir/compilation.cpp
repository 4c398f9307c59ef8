#include "analysis/ir/compilation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

namespace hornc::detail::analysis {
namespace {

using frontend::Node;

/// Beyond these, facts cost less as data than as code, at compile time and in the cache.
constexpr std::size_t most_compiled_facts = 256;
constexpr std::size_t largest_compiled_fact = 20000;

Storage storage_for(const frontend::Predicate& predicate) {
  if (predicate.is_dynamic) return Storage::dynamic;
  const auto& clauses = predicate.clauses;
  if (!std::ranges::all_of(clauses, &frontend::Clause::is_fact)) return Storage::code;
  const auto is_large = [](const frontend::Clause& clause) {
    return size_of(Value::constant(clause.head), largest_compiled_fact) > largest_compiled_fact;
  };
  const bool as_data =
      clauses.size() > most_compiled_facts || std::ranges::any_of(clauses, is_large);
  return as_data ? Storage::table : Storage::code;
}

}  // namespace

Compilation::Compilation(frontend::Program& source, Options settings, Features assumed)
    : program(source),
      options(std::move(settings)),
      features(assumed),
      roles(source),
      types(assumed.mutation) {
  if (options.target == Target::library && !program.files.empty()) {
    const std::string& file = program.files.front();
    made_suffix_ = " " + (program.top_modules.empty() ? file.substr(file.rfind('/') + 1)
                                                      : std::string(program.top_modules[0]->name));
  }
  for (const ForeignPredicate& row : options.foreign) {
    foreign_.push_back(
        {row.name, row.arity, row.signature, row.kind, row.traits, row.function, nullptr, nullptr});
  }
}

Procedure& Compilation::procedure_of(const frontend::Predicate& predicate) {
  Procedure*& known = by_source_[&predicate];
  if (known != nullptr) return *known;
  Procedure& procedure = procedures.emplace_back();
  known = &procedure;
  procedure.source = &predicate;
  procedure.module = predicate.module;
  procedure.name = predicate.name;
  procedure.arity = predicate.arity;
  procedure.clauses = predicate.clauses;
  procedure.is_library = predicate.is_library;
  procedure.storage = storage_for(predicate);
  if (predicate.table != nullptr && !predicate.is_dynamic) split_tabled(procedure);
  return procedure;
}

/// Moves the clauses to 'Name tabled'/N, which the tabling engine calls by name.
void Compilation::split_tabled(Procedure& procedure) {
  Procedure& worker = procedures.emplace_back(procedure);
  worker.source = nullptr;
  worker.name = program.arena.copy(fmt::format("{} tabled", procedure.name));

  const frontend::NodeBuilder build = nodes().at(procedure.source->position);
  std::vector<const Node*> parameters;
  for (std::uint32_t i = 0; i < procedure.arity; ++i) {
    parameters.push_back(build.variable(fmt::format("A{}", i + 1), i));
  }
  const auto qualified = [&](std::string_view name) {
    return build.compound(":",
                          {build.atom(procedure.module->name), build.compound(name, parameters)});
  };
  const Node* const table = procedure.source->table;
  const bool is_moded = !table->is("/", 2) && !table->is("//", 2) && table->is_compound();
  const Node* const body = build.compound(
      find_builtin(BuiltinRole::calls_table)->name,
      {qualified(procedure.name), qualified(worker.name), is_moded ? table : build.atom("all")});
  // The variables of the table's modes are not those of the head.
  const Node* const renamed = frontend::substitute(program.arena, body, [&](const Node* node) {
    const bool is_mode =
        node->is_variable() && std::ranges::find(parameters, node) == parameters.end();
    return is_mode ? build.variable(
                         "_", static_cast<std::uint32_t>(procedure.arity) + node->variable_index())
                   : nullptr;
  });
  procedure.storage = Storage::code;
  procedure.clauses =
      keep_clause(build.compound(procedure.name, parameters), renamed, *procedure.module);
  procedure.worker = &worker;
}

std::span<const frontend::Clause> Compilation::keep_clause(const Node* head, const Node* body,
                                                           const frontend::Module& module) {
  frontend::Clause& clause = made_clauses_.emplace_back();
  clause.head = head;
  clause.body = body;
  clause.module = &program.modules[module.index];
  clause.position = body->position();
  return {&clause, 1};
}

Procedure& Compilation::make_procedure(std::string_view stem, frontend::Nodes parameters,
                                       const Node* body, const frontend::Module& module) {
  const std::string name = fmt::format("${}{}{}", stem, made_.size() + 1, made_suffix_);
  const Node* const head = nodes().compound(name, parameters);
  Procedure& procedure = procedures.emplace_back();
  procedure.module = &module;
  procedure.name = head->name();
  procedure.arity = head->arity();
  procedure.clauses = keep_clause(head, body, module);
  procedure.is_library = module.is_library;
  made_.emplace(procedure.name, &procedure);
  return procedure;
}

Procedure* Compilation::find_made(std::string_view name, std::size_t arity) const {
  const auto made = made_.find(name);
  return made != made_.end() && made->second->arity == arity ? made->second : nullptr;
}

Procedure& Compilation::make_table(frontend::Nodes arguments) {
  Procedure& table = make_procedure("constant", arguments, nodes().atom("true"), program.user());
  table.storage = Storage::table;
  return table;
}

const Builtin* Compilation::foreign_builtin(const frontend::Predicate& predicate) const {
  for (std::size_t i = 0; i < foreign_.size(); ++i) {
    const ForeignPredicate& row = options.foreign[i];
    if (row.name == predicate.name && row.arity == predicate.arity &&
        row.module == predicate.module->name) {
      return &foreign_[i];
    }
  }
  return nullptr;
}

Version& Compilation::make_version(Procedure& procedure, std::vector<Mode> modes) {
  Version& version = versions.emplace_back();
  version.index = versions.size() - 1;
  version.procedure = &procedure;
  version.modes = std::move(modes);
  version.closures.assign(procedure.arity, types.any());
  version.call_types.assign(procedure.arity, types.none());
  version.exit_types.assign(procedure.arity, types.none());
  version.grounded_by.assign(procedure.arity, ~std::uint64_t{0});
  return version;
}

std::vector<Version*> callees_of(const Version& version) {
  std::vector<Version*> callees;
  std::set<const Version*> seen;
  for_each_op(version.body, [&](const Op& op) {
    Version* const callee = callee_of(op);
    if (callee != nullptr && seen.insert(callee).second) callees.push_back(callee);
  });
  return callees;
}

void find_reachable(Compilation& compilation) {
  std::vector<bool> seen(compilation.versions.size());
  std::vector<Version*> pending(compilation.entries.rbegin(), compilation.entries.rend());
  compilation.reachable.clear();
  while (!pending.empty()) {
    Version* const version = pending.back();
    pending.pop_back();
    if (seen[version->index]) continue;
    seen[version->index] = true;
    compilation.reachable.push_back(version);
    const std::vector<Version*> callees = callees_of(*version);
    pending.insert(pending.end(), callees.rbegin(), callees.rend());
  }
}

}  // namespace hornc::detail::analysis
