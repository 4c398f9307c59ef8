// The units of library(plunit). Each has a module of its own, which imports all that the module
// around it has. The body of a test becomes a predicate, and the rest becomes facts of '$tests':
//
//     unit(Name, Module, File:Line, Options)
//     test(Module, Name, File:Line, Options, Goal)
//     measured(Number, File:Line, Name/Arity)       for a clause that starts by reporting Number
//
// Nothing calls these facts but library(plunit), so a program that runs no tests compiles none.
#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "frontend/loader/functions.hpp"
#include "frontend/loader/loader.hpp"
#include "frontend/loader/rule.hpp"
#include "frontend/reader/hooks.hpp"
#include "frontend/reader/printer.hpp"

namespace hornc::detail::frontend::loading {
namespace {

constexpr std::string_view facts_module = "$tests";
constexpr Indicator fact_predicates[] = {{"unit", 4}, {"test", 5}, {"measured", 3}};

const Node* qualified(const NodeBuilder& build, std::string_view module, const Node* goal) {
  return build.compound(":", {build.atom(module), goal});
}

/// The variables of the body that the rest of the test can see.
std::vector<const Node*> shared_variables(const Node* head, const Node* body) {
  std::set<std::uint32_t> outside;
  for_each_subterm(head, [&](const Node* part) {
    if (part->is_variable()) outside.insert(part->variable_index());
  });
  std::vector<const Node*> shared;
  for_each_subterm(body, [&](const Node* part) {
    if (part->is_variable() && outside.erase(part->variable_index()) != 0) shared.push_back(part);
  });
  return shared;
}

/// A meta-interpreter must not see what measuring has added to the clauses that it reads.
const Node* with_unmeasured_clause_calls(Hooks& hooks, Arena& arena, const Node* body,
                                         std::string_view module) {
  if (!mentions_compound(body, "clause")) return body;
  std::set<const Node*> goals{body};
  return substitute(arena, body, [&](const Node* goal) -> const Node* {
    if (!goal->is_compound() || !goals.contains(goal)) return goal;
    if (goal->is("clause", 2))
      return NodeBuilder(arena, goal->position()).compound("$unmeasured_clause", goal->arguments());
    for (const std::size_t index : goal_arguments(hooks, arena, goal, module))
      goals.insert(goal->argument(index));
    return nullptr;
  });
}

}  // namespace

void Loader::prepare_tests(bool measures_coverage) {
  const TermScope scope(*this);
  runs_tests_ = true;
  measures_coverage_ = measures_coverage;
  declare_test_facts();
  const NodeBuilder build(own_nodes_);
  host_.run(test_command_task(
      build.compound("prepare", {build.atom(measures_coverage ? "true" : "false")})));
}

Task Loader::test_command_task(const Node* goal) {
  return {TaskKind::initialization,
          {qualified(NodeBuilder(own_nodes_), "$test_command", goal), "user", 0, {}},
          {}};
}

/// By custom the tests of `name.pl` are in `name.plt`, and belong to its module.
void Loader::load_companion_tests(const FoundFile& file, std::string_view module) {
  const std::string path = std::filesystem::path(file.location).replace_extension(".plt");
  if (path == file.location || !finder_.find(path, nullptr)) return;
  const std::string shown = std::filesystem::path(file.path).replace_extension(".plt");
  load_file(record_of(file_on_disk(shown)), module.empty() ? "user" : module, {}, {}, std::nullopt,
            true);
}

void Loader::declare_test_facts() {
  for (const Indicator indicator : fact_predicates) {
    const PredicateName name{facts_module, indicator};
    if (!sink_.predicate(name)) sink_.take(Declare{name, Property::multifile, load().position});
  }
}

/// The clauses of the text around it do not count as interrupted.
void Loader::add_test_fact(const Node* fact, std::uint32_t variable_count) {
  const Run interrupted = std::exchange(load().run, {});
  const auto singletons = std::exchange(load().singletons, {});
  add_clause({fact, facts_module, variable_count, load().position}, true, false);
  load().singletons = singletons;
  load().run = interrupted;
}

const Node* Loader::current_place(const NodeBuilder& build) {
  const FoundFile* const file = context().file;
  return build.compound(":", {build.atom(file == nullptr ? "user" : file->path),
                              build.integer(load().position.line)});
}

void Loader::begin_tests(const Goal& directive) {
  const Node* name = directive.term->argument(0);
  if (!name->is_atom() || !is_loading()) {
    diagnostics_.error(name->position(),
                       fmt::format("the name of a unit is an atom, but not {}", quote(name)));
    return;
  }
  // Units of one name in several files must not share their predicates.
  Load& current = load();
  std::string module = fmt::format("plunit_{}", name->name());
  while (unit_files_.try_emplace(keep(module), current.record).first->second != current.record)
    module += '_';
  const Unit unit{keep(name->name()), keep(module), keep(current.module), directive.position,
                  notation_.flags};
  current.open_units.push_back(unit);
  current.units.push_back(unit);

  declare_test_facts();
  const NodeBuilder build(arena(), directive.position);
  const Node* options = directive.term->arity() == 2 ? directive.term->argument(1) : build.list({});
  add_test_fact(
      build.compound("unit", {name, build.atom(unit.module), current_place(build), options}),
      directive.variable_count);
  inherit(unit);
  for (const NamedOperator& each : notation_.operators_of(unit.outer).all()) {
    const OperatorSet known = notation_.operators_of(unit.module).find(each.name);
    const auto is_same = [&](Operator other) {
      return other.priority == each.priority && other.type == each.type;
    };
    if (std::ranges::none_of(std::array{known.prefix, known.infix, known.postfix}, is_same))
      define_operator(unit.module, each, false);
  }
  current.module = unit.module;
  notation_.set_source_module(unit.module);
  if (is_swi()) set_quotes(SyntaxFlags::initial(Dialect::swi));
}

void Loader::end_tests(const Goal& directive) {
  Load& current = load();
  const Node* name = directive.term->argument(0);
  if (current.open_units.empty()) {
    diagnostics_.warning(directive.position, "`:- end_tests` without `:- begin_tests`");
    return;
  }
  const Unit unit = current.open_units.back();
  if (!name->is(unit.name)) {
    diagnostics_
        .warning(name->position(),
                 fmt::format("the unit that ends here is {}", atom_to_text(unit.name)))
        .note(unit.position, "it begins here");
  }
  current.open_units.pop_back();
  current.module = unit.outer;
  notation_.set_source_module(unit.outer);
  set_quotes(unit.outer_flags);
}

/// Every module sees the predicates of `user` without an import.
void Loader::inherit(const Unit& unit) {
  const auto known = known_names_.find(unit.outer);
  if (known == known_names_.end()) return;
  for (const Indicator indicator : known->second) {
    const PredicateName local{unit.module, indicator};
    if (sink_.predicate(local) || sink_.import(local)) continue;
    sink_.take(AddImport{local, {unit.outer, indicator}, {}});
    note_name(local);
  }
}

void Loader::note_name(PredicateName name) {
  if (name.module == "user" || load().is_library()) return;
  name = keep(name);
  known_names_[name.module].insert(name.indicator);
}

/// At the end of a file its units get what was defined behind them.
void Loader::close_units() {
  Load& current = load();
  for (const Unit& unit : current.open_units)
    diagnostics_.warning(unit.position, "this `:- begin_tests` has no `:- end_tests`");
  if (!current.open_units.empty()) current.module = current.open_units.front().outer;
  current.open_units.clear();
  for (const Unit& unit : current.units) inherit(unit);
}

bool Loader::is_test_clause(const Goal& term) {
  const Rule rule(term.term);
  return (rule.head->is("test", 1) || rule.head->is("test", 2)) && rule.neck != "-->" &&
         rule.module == nullptr && rule.guard == nullptr &&
         term.module == load().open_units.back().module;
}

void Loader::add_test(const Goal& term) {
  const Rule rule(term.term);
  const NodeBuilder build(arena(), term.position);
  const Node* body = rule.body == nullptr ? true_ : rule.body;
  const Node* goal =
      build.compound(fmt::format("$test {}", ++test_count_), shared_variables(rule.head, body));
  const Run interrupted = std::exchange(load().run, {});
  add_clause({build.compound(":-", {goal, body}), term.module, term.variable_count, term.position},
             true, false);
  load().run = interrupted;
  const Node* options = rule.head->arity() == 2 ? rule.head->argument(1) : build.list({});
  add_test_fact(build.compound("test", {build.atom(term.module), rule.head->argument(0),
                                        current_place(build), options, goal}),
                term.variable_count);
}

/// Dynamic clauses are data, and stay as they are.
void Loader::measure(Goal& term) {
  Rule rule(term.term);
  if (!rule.head->is_callable()) return;
  if (rule.body != nullptr && rule.neck != "-->") {
    rule.body = with_unmeasured_clause_calls(host_, arena(), rule.body, term.module);
    term.term = rule.term(arena());
  }
  if (!load().open_units.empty()) return;
  const PredicateName name{rule.module == nullptr ? term.module : rule.module->name(),
                           rule.indicator()};
  const std::optional<PredicateFacts> facts = sink_.predicate(name);
  if ((facts && facts->is_dynamic) || is_loader_hook(name.indicator.name)) return;

  const NodeBuilder build(arena(), term.position);
  const Node* number = build.integer(++measured_count_);
  const Node* indicator =
      build.compound(rule.neck == "-->" ? "//" : "/",
                     {build.atom(rule.head->name()),
                      build.integer(static_cast<std::int64_t>(rule.head->arity()))});
  add_test_fact(build.compound("measured", {number, current_place(build), indicator}), 0);
  rule.prepend(arena(), build.compound("$enter_clause", {number}));
  term.term = rule.term(arena());
}

}  // namespace hornc::detail::frontend::loading
