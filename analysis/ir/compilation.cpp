#include "analysis/ir/compilation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

namespace hornc::detail::analysis {
namespace {

using frontend::Node;

Storage storage_for(const frontend::Predicate& predicate, const Budget& budget) {
  if (predicate.is_dynamic) return Storage::dynamic;
  const bool as_data = std::ranges::all_of(predicate.clauses, &frontend::Clause::is_fact) &&
                       budget.prefers_table(predicate.clauses);
  return as_data ? Storage::table : Storage::code;
}

}  // namespace

Compilation::Compilation(frontend::Program& source, Options settings, Features assumed)
    : program(source),
      options(std::move(settings)),
      features(assumed),
      roles(source),
      budget(source, options) {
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
  procedure.storage = storage_for(predicate, budget);
  procedure.can_be_interpreted = !predicate.is_foreign;
  if (predicate.table != nullptr && !predicate.is_dynamic) {
    split_tabled(procedure);
  } else if (procedure.storage == Storage::code && !predicate.is_library) {
    move_facts_to_tables(procedure);
  }
  return procedure;
}

std::vector<const Node*> Compilation::parameters_for(const Procedure& procedure) {
  const frontend::NodeBuilder build = nodes().at(procedure.source->position);
  std::vector<const Node*> parameters;
  for (std::uint32_t i = 0; i < procedure.arity; ++i)
    parameters.push_back(build.variable(fmt::format("A{}", i + 1), i));
  return parameters;
}

/// Replaces each long run of facts by one clause that calls a table of them.
void Compilation::move_facts_to_tables(Procedure& procedure) {
  std::vector<frontend::Clause> kept;
  const std::span<const frontend::Clause> clauses = procedure.clauses;
  for (auto first = clauses.begin(), end = first; first != clauses.end(); first = end) {
    end = std::find_if_not(first + 1, clauses.end(), [&](const frontend::Clause& clause) {
      return clause.is_fact() == first->is_fact();
    });
    if (!first->is_fact() || end - first == 1 || !budget.prefers_table({first, end})) {
      kept.insert(kept.end(), first, end);
      continue;
    }
    const std::vector<const Node*> parameters = parameters_for(procedure);
    Procedure& table = make_table(fmt::format("facts of {}", procedure.name), parameters);
    table.clauses = {first, end};
    const frontend::NodeBuilder build = nodes().at(first->position);
    kept.push_back(keep_clause(build.compound(procedure.name, parameters),
                               build.compound(table.name, parameters), *procedure.module)[0]);
  }
  if (kept.size() != clauses.size()) procedure.clauses = shortened_.emplace_back(std::move(kept));
}

/// Moves the clauses to 'Name tabled'/N, which the tabling engine calls by name.
void Compilation::split_tabled(Procedure& procedure) {
  Procedure& worker = procedures.emplace_back(procedure);
  worker.source = nullptr;
  worker.can_be_interpreted = !worker.is_library;
  procedure.can_be_interpreted = false;
  worker.name = program.arena.copy(fmt::format("{} tabled", procedure.name));

  const frontend::NodeBuilder build = nodes().at(procedure.source->position);
  const std::vector<const Node*> parameters = parameters_for(procedure);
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
  const std::size_t number = ++made_counts_[std::string(stem)];
  const std::string name = fmt::format("${} {}{}", stem, number, made_suffix_);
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

Procedure& Compilation::make_table(std::string_view stem, frontend::Nodes arguments) {
  Procedure& table = make_procedure(stem, arguments, nodes().atom("true"), program.user());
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

std::vector<Version*> reachable_from(const Compilation& compilation,
                                     std::span<Version* const> entries) {
  std::vector<bool> seen(compilation.versions.size());
  std::vector<Version*> pending(entries.rbegin(), entries.rend());
  std::vector<Version*> reachable;
  while (!pending.empty()) {
    Version* const version = pending.back();
    pending.pop_back();
    if (seen[version->index]) continue;
    seen[version->index] = true;
    reachable.push_back(version);
    const std::vector<Version*> callees = callees_of(*version);
    pending.insert(pending.end(), callees.rbegin(), callees.rend());
  }
  return reachable;
}

void find_reachable(Compilation& compilation) {
  compilation.reachable = reachable_from(compilation, compilation.entries);
}

}  // namespace hornc::detail::analysis
