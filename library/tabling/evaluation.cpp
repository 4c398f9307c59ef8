// Calling a tabled predicate, by SLG resolution with local scheduling.
//
// The first call of a variant runs its clauses with a continuation that records each answer and
// fails. A call of a table that is still incomplete captures its continuation up to that frame, and
// fails too; it is resumed once for each answer. Only a complete table answers its caller directly.
#include "library/tabling/tables.hpp"
#include "runtime/builtins/table.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/interpreter/solutions.hpp"
#include "runtime/bytecode/conditions.hpp"

namespace hornc::detail {
namespace {

std::size_t findall_depth(Machine& m) {
  const Solutions* const solutions = existing_service<Solutions>(m);
  return solutions != nullptr ? solutions->depth() : 0;
}

Next record_answer(Machine& m, Term frame) {
  safe_point(m, frame);
  forget_context(m);
  service<Tables>(m).add_answer(*from_opaque<Table*>(slot(frame, 0)), slot(frame, 1));
  return backtrack(m);
}

// Complete tables.

Term count(std::size_t number) { return small(static_cast<std::int64_t>(number)); }

Next give_answers(Machine& m, Term k, const Table& table, Term pattern) {
  const Answers& answers = table.answers;
  const std::size_t first = answers.standing_from(0);
  if (first == answers.end()) return backtrack(m);
  if (const std::size_t next = answers.standing_from(first + 1); next != answers.end()) {
    push_choice(m, next_table_answer, k, pattern, count(next), opaque(&table));
  }
  answers.bind_pattern(m, service<Tables>(m).scratch, first, pattern);
  return proceed(m, k);
}

// Incomplete tables.

/// The table that a continuation yields answers for. Null if it first has to know all the answers
/// that it will get, as a negation, a condition and findall/3 do.
const Table* owner_of(Machine& m, Term k) {
  for (; is_structure(k) && !bytecode::is_in_condition(k); k = next_of(k)) {
    if (code_of(k) != record_answer) continue;
    const auto* const owner = from_opaque<const Table*>(slot(k, 0));
    return owner->findall_depth == findall_depth(m) ? owner : nullptr;
  }
  return nullptr;
}

[[noreturn]] void not_stratified(Machine& m, const Table& table) {
  const Term call = service<Tables>(m).call_of(table);
  forget_context(m);
  permission_error(m, "access"_atom, "incomplete_table"_atom,
                   argument(call, 1) == "user"_atom ? argument(call, 2) : call,
                   "the program is not stratified: this call depends on itself through a "
                   "negation, a condition or an aggregate");
}

Next suspend(Machine& m, Term k, Table& table, Term pattern) {
  const Table* const owner = owner_of(m, k);
  if (owner == nullptr) not_stratified(m, table);
  forget_context(m);
  service<Tables>(m).add_consumer(table, *owner, k, pattern);
  return backtrack(m);
}

/// Gives a consumer its next answer, which may have been found by its own last run.
Next feed_consumer(Machine& m) {
  Term k = nil;
  Term pattern = nil;
  Term address = nil;
  retry_choice(m, feed_consumer, k, pattern, address);
  Consumer& consumer = *from_opaque<Consumer*>(address);
  const Answers& answers = consumer.producer->answers;
  const std::size_t number = answers.standing_from(consumer.next_answer);
  if (number == answers.end()) {
    Tables::rest(consumer);
    drop_choice(m);
    return backtrack(m);
  }
  consumer.next_answer = number + 1;
  answers.bind_pattern(m, service<Tables>(m).scratch, number, pattern);
  return proceed(m, k);
}

/// A cut in the resumed clause reaches back to the answer that it was given, and no further.
Next resume_consumer(Machine& m, Consumer& consumer) {
  const auto [k, pattern] = consumer.continuation.copy(m);
  push_choice(m, feed_consumer, k, pattern, opaque(&consumer));
  consumer.continuation.set_barriers(k, barrier(m));
  return feed_consumer(m);
}

// Calls.

Next unify_aggregated(Machine& m, Term frame) {
  if (!unify(m, slot(frame, 0), slot(frame, 1))) return backtrack(m);
  return proceed_after_wakeups(m, next_of(frame));
}

/// A call, ready to be answered or evaluated.
struct Call {
  Table* table;
  Term k;
  Term pattern;
  Term worker;
};

Call plain_call(Machine& m, Term k, Term module, Term goal, Term worker) {
  Tables& tables = service<Tables>(m);
  Table& table = tables.table_of(tables.scratch.coder.encode(m, {{module, goal}}));
  return {&table, k, make_compound(m, "$answer"_atom, tables.scratch.coder.variables()), worker};
}

/// The table is that of the call with new variables for its aggregated arguments, which are unified
/// with the caller's once an answer has been chosen.
[[gnu::noinline]] Call directed_call(Machine& m, Term k, Term module, Term goal, Term worker,
                                     Term modes) {
  std::vector<Aggregate> aggregates = aggregates_of(m, modes, module);
  std::vector<Term> arguments(arguments_of(goal), arguments_of(goal) + arity_of(goal));
  std::vector<Term> given;
  for (const Aggregate& each : aggregates) {
    given.push_back(std::exchange(arguments[each.argument], new_variable(m)));
  }
  Tables& tables = service<Tables>(m);
  const Term key = make_compound(m, name_of(goal), arguments);
  Table& table = tables.table_of(tables.scratch.coder.encode(m, {{module, key}}));

  const std::span<const Term> found = tables.scratch.coder.variables();
  std::vector<Term> variables(found.begin(), found.end());
  for (const Aggregate& each : aggregates) {
    std::erase(variables, arguments[each.argument]);
    variables.push_back(arguments[each.argument]);
  }
  k = continuation(m, unify_aggregated, k, make_list(m, given),
                   make_list(m, std::span(variables).last(aggregates.size())));
  if (table.state == Table::State::fresh) table.answers.aggregates = std::move(aggregates);
  return {&table, k, make_compound(m, "$answer"_atom, variables),
          make_compound(m, name_of(worker), arguments)};
}

}  // namespace

Next next_table_answer(Machine& m) {
  Term* const saved = saved_terms(m.choice);
  const Term k = saved[0];
  const Term pattern = saved[1];
  const auto number = static_cast<std::size_t>(small_value(saved[2]));
  const Answers& answers = table_in(m.choice)->answers;
  const std::size_t next = answers.standing_from(number + 1);
  saved[2] = count(next);
  if (next == answers.end()) drop_choice(m);
  answers.bind_pattern(m, service<Tables>(m).scratch, number, pattern);
  return proceed(m, k);
}

Next resume_generator_of_table(Machine& m) {
  Tables& tables = service<Tables>(m);
  if (Consumer* const consumer = tables.next_consumer()) return resume_consumer(m, *consumer);
  tables.finish_generator();
  Term k = nil;
  Term pattern = nil;
  Term address = nil;
  pop_choice(m, k, pattern, address);
  Table& table = *from_opaque<Table*>(address);
  return table.state == Table::State::complete ? give_answers(m, k, table, pattern)
                                               : suspend(m, k, table, pattern);
}

namespace builtin {

/// Answers `Module:Goal` from its table, which `Module:Worker` fills. See tabling/declaration.hpp.
Next tabled(Machine& m, Term k) {
  Tables& tables = service<Tables>(m);
  tables.drop_abandoned();
  tables.carry_out_deferred_abolition();
  forget_context(m);
  Term module = "user"_atom;
  const Term goal = must_be_callable(m, strip_module(m.arguments[0], module));
  const Term worker = must_be_callable(m, strip_module(m.arguments[1], module));
  const Term modes = deref(m.arguments[2]);
  const Call call = is_compound(modes) && is_compound(goal) && arity_of(modes) == arity_of(goal)
                        ? directed_call(m, k, module, goal, worker, modes)
                        : plain_call(m, k, module, goal, worker);

  Table& table = *call.table;
  if (table.state == Table::State::complete) return give_answers(m, call.k, table, call.pattern);
  if (table.state == Table::State::incomplete) return suspend(m, call.k, table, call.pattern);
  const Term record = continuation(m, record_answer, stop(), opaque(&table), call.pattern);
  push_choice(m, resume_generator_of_table, call.k, call.pattern, opaque(&table));
  table.findall_depth = findall_depth(m);
  tables.start_generator(table);
  return call_goal(m, record, module, call.worker, 0);
}

/// Drops all tables. Inside a tabled predicate, it waits until the evaluation has ended.
bool abolish_all_tables(Machine& m) {
  if (Tables* const tables = existing_service<Tables>(m)) tables->abolish_all();
  return true;
}

/// Drops the complete tables of the calls that unify with a goal.
bool abolish_table_subgoals(Machine& m, Term goal) {
  Term module = "user"_atom;
  goal = must_be_callable(m, strip_module(goal, module));
  if (const Procedure* const procedure =
          database(m).find_visible(module, principal_functor(goal))) {
    module = procedure->module->name;
  }
  service<Tables>(m).abolish_matching(structure(m, ":"_atom, module, goal));
  return true;
}

}  // namespace builtin

std::span<const Builtin> tabling_builtins() {
  static const Builtin rows[] = {
      HORNC_BUILTIN("$tabled", tabled, "?callable, ?callable, @any", control, effects | calls_goals,
                    .role = BuiltinRole::calls_table),
      HORNC_BUILTIN("abolish_all_tables", abolish_all_tables, "", det, effects),
      HORNC_BUILTIN("abolish_table_subgoals", abolish_table_subgoals, ":callable", det, effects),
  };
  return rows;
}

}  // namespace hornc::detail
