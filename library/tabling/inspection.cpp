// Looking into tables and dropping them. To Prolog a table is its number.
#include <ranges>

#include "library/tabling/evaluation.hpp"
#include "runtime/builtins/table.hpp"
#include "runtime/core/terms.hpp"

namespace hornc::detail {
namespace {

/// `Module:Goal`, with the module that defines the goal. Either may be unbound.
Term home_of(Machine& m, Term goal) {
  Term module = "user"_atom;
  goal = strip_module(goal, module);
  if (has_functor(goal, ":"_atom / 2)) return goal;
  if (is_callable(goal)) {
    if (const Procedure* const procedure =
            database(m).find_visible(module, principal_functor(goal))) {
      module = procedure->module->name;
    }
  }
  return structure(m, ":"_atom, module, goal);
}

/// Null if there is no such table, or if it is fresh.
const Table* find_table(Machine& m, std::size_t number) {
  const Tables& tables = service<Tables>(m);
  if (number >= tables.size()) return nullptr;
  const Table& table = tables.at(number);
  return table.state == Table::State::fresh ? nullptr : &table;
}

const Table& must_be_table(Machine& m, Term number) {
  const std::size_t index = natural_value(m, number);
  if (index >= service<Tables>(m).size()) existence_error(m, "table"_atom, number);
  return service<Tables>(m).at(index);
}

/// `Module:Goal` as an answer instantiates it.
Term instance_of(Machine& m, const Table& table, std::size_t answer) {
  Tables& tables = service<Tables>(m);
  const Term call = tables.call_of(table);
  const Term pattern =
      answer_pattern(m, argument(call, 2), variables_of(m, call), table.answers.aggregates);
  table.answers.bind_pattern(m, tables.scratch, answer, pattern);
  return call;
}

/// A list of lists of literals, each newest first, which is empty for a true answer.
Term conditions_of(Machine& m, const Table& table, std::size_t answer) {
  ListBuilder derivations(m);
  if (!table.is_conditional(answer)) return nil;
  for (const Delays& delays : std::views::reverse(table.conditions->at(answer))) {
    ListBuilder literals(m);
    for (const Literal literal : std::views::reverse(delays)) literals.add(literal.term());
    derivations.add(literals.finish());
  }
  return derivations.finish();
}

}  // namespace

namespace builtin {

/// Drops all tables. Inside a tabled predicate, it waits until the evaluation has ended.
bool abolish_all_tables(Machine& m) {
  if (Tables* const tables = existing_service<Tables>(m)) tables->abolish_all();
  return true;
}

/// Drops the complete tables of the calls that unify with a goal.
bool abolish_table_subgoals(Machine& m, Term goal) {
  Term module = "user"_atom;
  must_be_callable(m, strip_module(goal, module));
  const Term call = home_of(m, goal);
  Tables& tables = service<Tables>(m);
  tables.abolish(tables.matching(call));
  return true;
}

bool abolish_tables(Machine& m, Term numbers) {
  std::vector<std::uint32_t> chosen;
  for (const Term number : list_items(m, numbers))
    chosen.push_back(must_be_table(m, number).number);
  service<Tables>(m).abolish(chosen);
  return true;
}

/// A table(Number, Module:Goal, Status, Kind) for each call that unifies with a goal.
bool matching_tables(Machine& m, Term goal, Term found) {
  const Term call = home_of(m, goal);
  Tables& tables = ready_tables(m);
  ListBuilder list(m);
  for (const std::uint32_t number : tables.matching(call)) {
    const Table& table = tables.at(number);
    const bool is_incremental = tables.dependencies && tables.dependencies->tracks(table);
    Term status = table.state == Table::State::complete ? "complete"_atom : "incomplete"_atom;
    if (table.state == Table::State::fresh) {
      if (!is_incremental || !tables.dependencies->is_invalid(table)) continue;
      status = "fresh"_atom;
    }
    list.add(structure(m, "table"_atom, small(number), tables.call_of(table), status,
                       is_incremental ? "incremental"_atom : "plain"_atom));
  }
  return unify(m, found, list.finish());
}

bool table_call(Machine& m, Term number, Term call) {
  return unify(m, call, service<Tables>(m).call_of(must_be_table(m, number)));
}

/// An answer(Literal, Module:Instance, Conditions) for each answer that the table has now.
bool table_answers(Machine& m, Term number, Term found) {
  const Table& table = must_be_table(m, number);
  ListBuilder list(m);
  for (std::size_t answer = table.answers.standing_from(0); answer < table.answers.end();
       answer = table.answers.standing_from(answer + 1)) {
    list.add(structure(m, "answer"_atom, table.literal(answer).term(),
                       instance_of(m, table, answer), conditions_of(m, table, answer)));
  }
  return unify(m, found, list.finish());
}

/// A literal is `answer(Module:Instance, Conditions)`, `tnot(Module:Goal, Table)` or `undefined`,
/// as it also is once its table has been dropped.
bool literal_meaning(Machine& m, Term number, Term meaning) {
  const Literal literal = Literal::of(must_be_integer(m, number));
  const Table* const table = find_table(m, literal.table);
  Term found = "undefined"_atom;
  if (table != nullptr && literal.is_negation()) {
    found = structure(m, "tnot"_atom, service<Tables>(m).call_of(*table), small(literal.table));
  } else if (table != nullptr && literal.answer < table->answers.end() &&
             table->answers.standing_from(literal.answer) == literal.answer) {
    found = structure(m, "answer"_atom, instance_of(m, *table, literal.answer),
                      conditions_of(m, *table, literal.answer));
  }
  return unify(m, meaning, found);
}

bool is_invalid_table(Machine& m, Term number) {
  const Table& table = must_be_table(m, number);
  Dependencies* const dependencies = service<Tables>(m).dependencies.get();
  return dependencies != nullptr && dependencies->is_invalid(table);
}

bool invalidate_table(Machine& m, Term number) {
  const Table& table = must_be_table(m, number);
  if (const auto& dependencies = service<Tables>(m).dependencies) dependencies->invalidate(table);
  return true;
}

bool invalidate_clauses(Machine& m, Term goal) {
  if (const auto& dependencies = service<Tables>(m).dependencies)
    dependencies->invalidate_clauses(home_of(m, goal));
  return true;
}

/// The calls, as Module:Goal and perhaps repeated, that an incremental table depends on.
bool table_inputs(Machine& m, Term number, Term calls) {
  const Table& table = must_be_table(m, number);
  Tables& tables = service<Tables>(m);
  ListBuilder list(m);
  if (tables.dependencies && tables.dependencies->tracks(table)) {
    for (const Dependencies::Input& input : tables.dependencies->inputs_below(table)) {
      list.add(input.is_table ? tables.call_of(tables.at(input.number))
                              : tables.dependencies->clause_call(input.number));
    }
  }
  return unify(m, calls, list.finish());
}

/// The calls of incremental dynamic predicates that tables have made.
bool clause_calls(Machine& m, Term calls) {
  ListBuilder list(m);
  if (const auto& dependencies = service<Tables>(m).dependencies) {
    for (std::size_t number = 0; number < dependencies->clause_call_count(); ++number)
      list.add(dependencies->clause_call(number));
  }
  return unify(m, calls, list.finish());
}

}  // namespace builtin

std::span<const Builtin> table_inspection_builtins() {
  static const Builtin rows[] = {
      HORNC_BUILTIN("abolish_all_tables", abolish_all_tables, "", det, effects),
      HORNC_BUILTIN("abolish_table_subgoals", abolish_table_subgoals, ":callable", det, effects),
      HORNC_BUILTIN("$abolish_tables", abolish_tables, "+list(integer)", det, effects),
      HORNC_BUILTIN("$tables", matching_tables, "@any, -list(compound)", det, effects),
      HORNC_BUILTIN("$table_call", table_call, "+integer, -compound", det, effects),
      HORNC_BUILTIN("$table_answers", table_answers, "+integer, -list(compound)", det, effects),
      HORNC_BUILTIN("$literal", literal_meaning, "+integer, -callable", det, effects),
      HORNC_BUILTIN("$is_invalid_table", is_invalid_table, "+integer", semidet, effects),
      HORNC_BUILTIN("$invalidate_table", invalidate_table, "+integer", det, effects),
      HORNC_BUILTIN("$invalidate_clauses", invalidate_clauses, "@any", det, effects),
      HORNC_BUILTIN("$table_inputs", table_inputs, "+integer, -list(compound)", det, effects),
      HORNC_BUILTIN("$clause_calls", clause_calls, "-list(compound)", det, effects),
  };
  return rows;
}

}  // namespace hornc::detail
