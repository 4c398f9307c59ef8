// Calling a tabled predicate, by SLG resolution with local scheduling.
//
// The first call of a variant runs its clauses with a continuation that records each answer and
// fails. A call of a table that is still incomplete captures its continuation up to that frame, and
// fails too; it is resumed once for each answer. Only a complete table answers its caller directly.
#include "library/tabling/evaluation.hpp"

#include "runtime/builtins/table.hpp"
#include "runtime/bytecode/frames.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/interpreter/call.hpp"
#include "runtime/interpreter/solutions.hpp"

namespace hornc::detail {
namespace {

std::size_t findall_depth(Machine& m) {
  const Solutions* const solutions = existing_service<Solutions>(m);
  return solutions != nullptr ? solutions->depth() : 0;
}

Next record_answer(Machine& m, Term frame) {
  safe_point(m, frame);
  forget_context(m);
  Tables& tables = service<Tables>(m);
  Table& table = *from_opaque<Table*>(slot(frame, 0));
  tables.add_answer(table, slot(frame, 1));
  if (is_atom(slot(frame, 1)) && m.state->options.swi_dialect) tables.complete_early(table);
  return backtrack(m);
}

// Complete tables.

Term count(std::size_t number) { return small(static_cast<std::int64_t>(number)); }

[[gnu::always_inline]] inline void take_answer(Machine& m, const Table& table, std::size_t number,
                                               Term pattern) {
  Tables& tables = service<Tables>(m);
  table.answers.bind_pattern(m, tables.scratch, number, pattern);
  if (table.is_conditional(number)) [[unlikely]]
    tables.delays.add(m, table.literal(number));
}

Next give_answers(Machine& m, Term k, const Table& table, Term pattern) {
  const Answers& answers = table.answers;
  const std::size_t first = answers.standing_from(0);
  if (first == answers.end()) return backtrack(m);
  if (const std::size_t next = answers.standing_from(first + 1); next != answers.end()) {
    push_choice(m, next_table_answer, k, pattern, count(next), opaque(&table));
  }
  take_answer(m, table, first, pattern);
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
  take_answer(m, *consumer.producer, number, pattern);
  return proceed(m, k);
}

/// A cut in the resumed clause reaches back to the answer that it was given, and no further.
Next resume_consumer(Machine& m, Consumer& consumer) {
  const auto [k, pattern] = consumer.continuation.copy(m);
  DelayList& delays = service<Tables>(m).delays;
  if (delays.was_used()) delays.restore(m, consumer.delays);
  if (consumer.is_negation) {
    delays.add(m, {consumer.producer->number});
    consumer.continuation.set_barriers(k, barrier(m));
    return proceed(m, k);
  }
  push_choice(m, feed_consumer, k, pattern, opaque(&consumer));
  consumer.continuation.set_barriers(k, barrier(m));
  return feed_consumer(m);
}

// Uses of a table. In a frame or a choice point, these stand in for the pattern of a call.

constexpr Term negation_mark = "\\+"_atom;
constexpr Term nothing_mark = nil;

Next negate(Machine& m, Term k, Table& table) {
  Tables& tables = service<Tables>(m);
  if (table.state == Table::State::incomplete) {
    tables.join(table);
    return table.has_true_answer() ? backtrack(m) : suspend(m, k, table, Term::none);
  }
  if (table.has_true_answer()) return backtrack(m);
  if (table.conditions) tables.delays.add(m, {table.number});
  return proceed(m, k);
}

/// The table is not fresh.
Next use_table(Machine& m, Term k, Table& table, Term pattern) {
  if (pattern == nothing_mark) return proceed(m, k);
  const bool is_complete = table.state == Table::State::complete;
  if (const Tables& tables = service<Tables>(m); tables.dependencies && tables.is_evaluating()) {
    if (is_complete) tables.dependencies->use_table(table, tables.first_input());
  }
  if (pattern == negation_mark) return negate(m, k, table);
  return is_complete ? give_answers(m, k, table, pattern) : suspend(m, k, table, pattern);
}

// Incremental tables.

Next use_refreshed(Machine& m, Term frame) {
  Table& table = service<Tables>(m).at(static_cast<std::size_t>(small_value(slot(frame, 0))));
  return use_table(m, next_of(frame), table, slot(frame, 1));
}

/// Brings a table up to date. The frame runs again after each input for which it has to wait.
Next refresh(Machine& m, Term frame) {
  safe_point(m, frame);
  const Tables& tables = service<Tables>(m);
  Dependencies& dependencies = *tables.dependencies;
  const auto number = static_cast<std::size_t>(small_value(slot(frame, 0)));
  if (dependencies.needs_check(tables.at(number))) {
    if (const auto input = dependencies.check(tables.at(number)))
      return proceed(m, continuation(m, refresh, frame, count(*input)));
  }
  if (tables.at(number).state != Table::State::fresh) return proceed(m, next_of(frame));
  const Term request = dependencies.request_of(tables.at(number));
  return call_table(m, next_of(frame),
                    {argument_at(request, 1), argument_at(request, 2), argument_at(request, 3),
                     argument_at(request, 4)},
                    Use::nothing);
}

/// The table of not_exists/1, whose modes are `any`, follows whatever its goal follows.
[[gnu::noinline]] void track_if_incremental(Machine& m, const Table& table,
                                            const Request& request) {
  const auto [module, goal, worker, modes] = request;
  const Procedure* const procedure = database(m).find(module, principal_functor(goal));
  if (modes != "any"_atom && (procedure == nullptr || !procedure->is_incremental)) return;
  Tables& tables = service<Tables>(m);
  if (!tables.dependencies) tables.dependencies = std::make_unique<Dependencies>(m, tables);
  tables.dependencies->track(table, structure(m, "$request"_atom, module, goal, worker, modes));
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

  const Term pattern = answer_pattern(m, key, tables.scratch.coder.variables(), aggregates);
  k = continuation(m, unify_aggregated, k, make_list(m, given),
                   make_list(m, items_of(pattern).last(aggregates.size())));
  if (table.state == Table::State::fresh) table.answers.aggregates = std::move(aggregates);
  return {&table, k, pattern, make_compound(m, name_of(worker), arguments)};
}

/// A negation that tnot/1 has announced goes on with what follows the frame that it has left.
[[gnu::noinline]] Next call_negated(Machine& m, Term k, const Request& request) {
  Term frame = k;
  while (is_structure(frame) && code_of(frame) != negated_call) frame = next_of(frame);
  if (!is_structure(frame)) return call_table(m, k, request, Use::answers);  // from an alarm
  service<Tables>(m).is_negating = false;
  if (request.is_directed())
    return call_not_exists(m, next_of(frame), request.module, request.goal);
  return call_table(m, next_of(frame), request, Use::negation);
}

[[gnu::always_inline]] inline Next call_request(Machine& m, Term k, const Request& request) {
  const Tables& tables = ready_tables(m);
  forget_context(m);
  return tables.is_negating ? call_negated(m, k, request) : call_table(m, k, request, Use::answers);
}

}  // namespace

Term answer_pattern(Machine& m, Term goal, std::span<const Term> variables,
                    std::span<const Aggregate> aggregates) {
  std::vector<Term> ordered(variables.begin(), variables.end());
  for (const Aggregate& each : aggregates) {
    std::erase(ordered, argument_at(goal, each.argument + 1));
    ordered.push_back(argument_at(goal, each.argument + 1));
  }
  return make_compound(m, "$answer"_atom, ordered);
}

Tables& ready_tables(Machine& m) {
  Tables& tables = service<Tables>(m);
  tables.drop_abandoned();
  tables.carry_out_deferred_abolition();
  if (tables.dependencies && !tables.is_evaluating()) tables.dependencies->poll();
  return tables;
}

Next call_table(Machine& m, Term k, const Request& request, Use use) {
  const auto [module, goal, worker, modes] = request;
  Call call = request.is_directed() ? directed_call(m, k, module, goal, worker, modes)
                                    : plain_call(m, k, module, goal, worker);
  Term wanted = call.pattern;
  if (use != Use::answers) {
    call.k = k;
    wanted = use == Use::negation ? negation_mark : nothing_mark;
  }
  Tables& tables = service<Tables>(m);
  Table& table = *call.table;
  if (table.state != Table::State::fresh) {
    if (!tables.dependencies || !tables.dependencies->needs_check(table))
      return use_table(m, call.k, table, wanted);
    const Term then = continuation(m, use_refreshed, call.k, count(table.number), wanted);
    return proceed(m, continuation(m, refresh, then, count(table.number)));
  }
  if (database(m).has_incremental_procedures) track_if_incremental(m, table, request);
  const Term record = continuation(m, record_answer, stop(), opaque(&table), call.pattern);
  push_choice(m, resume_generator_of_table, call.k, wanted, opaque(&table));
  table.findall_depth = findall_depth(m);
  tables.start_generator(table);
  return call_goal(m, record, module, call.worker, 0);
}

Next next_table_answer(Machine& m) {
  Term* const saved = saved_terms(m.choice);
  const Term k = saved[0];
  const Term pattern = saved[1];
  const auto number = static_cast<std::size_t>(small_value(saved[2]));
  const Table& table = *table_in(m.choice);
  const Answers& answers = table.answers;
  const std::size_t next = answers.standing_from(number + 1);
  saved[2] = count(next);
  if (next == answers.end()) drop_choice(m);
  take_answer(m, table, number, pattern);
  return proceed(m, k);
}

Next resume_generator_of_table(Machine& m) {
  Tables& tables = service<Tables>(m);
  if (Consumer* const consumer = tables.next_consumer()) return resume_consumer(m, *consumer);
  if (const Table* const undecided = tables.finish_generator()) not_stratified(m, *undecided);
  Term k = nil;
  Term pattern = nil;
  Term address = nil;
  pop_choice(m, k, pattern, address);
  return use_table(m, k, *from_opaque<Table*>(address), pattern);
}

namespace builtin {

/// Answers `Module:Goal` from its table, which `Module:Worker` fills.
Next tabled(Machine& m, Term k) {
  forget_context(m);
  Term module = "user"_atom;
  const Term goal = must_be_callable(m, strip_module(m.arguments[0], module));
  const Term worker = must_be_callable(m, strip_module(m.arguments[1], module));
  return call_request(m, k, {module, goal, worker, deref(m.arguments[2])});
}

/// Runs the clauses of `Module:Goal`, which is dynamic, and lets the running tables know.
Next observed_clauses(Machine& m, Term k) {
  Term module = "user"_atom;
  const Term goal = must_be_callable(m, strip_module(m.arguments[0], module));
  const Procedure& procedure = *database(m).find(module, principal_functor(goal));
  const Tables& tables = service<Tables>(m);
  if (procedure.is_incremental && tables.dependencies && tables.is_evaluating())
    tables.dependencies->use_clauses(procedure, goal, tables.first_input());
  std::copy_n(head_arguments(goal), procedure.arity(), m.arguments);
  return enter_definition(m, k, procedure, module);
}

/// Calls `Module:Goal`, which is both dynamic and tabled.
Next dynamic_tabled(Machine& m, Term k) {
  Term module = "user"_atom;
  const Term goal = strip_module(m.arguments[0], module);
  const Term worker = structure(m, "$observed_clauses"_atom, m.arguments[0]);
  return call_request(m, k, {module, goal, worker, "all"_atom});
}

}  // namespace builtin

std::span<const Builtin> tabling_builtins() {
  static const Builtin rows[] = {
      HORNC_BUILTIN("$tabled", tabled, "?callable, ?callable, @any", control, effects | calls_goals,
                    .role = BuiltinRole::calls_table),
      HORNC_BUILTIN("$observed_clauses", observed_clauses, "?callable", control,
                    effects | calls_goals),
      HORNC_BUILTIN("$dynamic_tabled", dynamic_tabled, "?callable", control, effects | calls_goals),
  };
  return rows;
}

}  // namespace hornc::detail
