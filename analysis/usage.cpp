#include "analysis/usage.hpp"

#include <algorithm>
#include <unordered_set>

#include "analysis/ir/builtin_calls.hpp"
#include "frontend/program/changes.hpp"

namespace hornc::detail::analysis {
namespace {

using frontend::Node;

void mention(Mentions& mentions, std::string_view name, std::size_t arity) {
  const auto entry = mentions.try_emplace(name, arity).first;
  entry->second = std::min(entry->second, arity);
}

void mention_all(Mentions& mentions, const Node* term) {
  frontend::for_each_subterm(term, [&](const Node* node) {
    if (node->is_callable() && !node->is_cons()) mention(mentions, node->name(), node->arity());
  });
}

void mention_all(Mentions& mentions, const Value& value, bool is_expression) {
  if (value.is_constant()) mention_all(mentions, value.node);
  if (value.is_compound() && !is_expression && !value.is(".", 2))
    mention(mentions, value.name, value.arity());
  for (const Value& argument : value.arguments) mention_all(mentions, argument, is_expression);
}

void note_builtin(Usage& usage, const step::CallBuiltin& op) {
  const Builtin& builtin = *op.builtin;
  usage.traits |= builtin.traits;
  usage.builtins.insert(&builtin);
  usage.adds_rules |= may_add_rule(op);
  usage.calls_unknown_goals |= usage.adds_rules || runs_goals(op);
  if (builtin.has(mutates)) {
    const bool is_ground = op.arguments.back().type->ground;
    usage.mutation =
        std::max(usage.mutation, is_ground ? Mutation::ground_values : Mutation::any_values);
  }
}

/// Such a call is by name because the program may assert that name. Until then the interpreter runs
/// it.
bool is_predefined(frontend::Program& program, const step::CallByName& call) {
  const frontend::Resolution meaning =
      program.resolve(*call.module, call.name, call.arguments.size());
  return meaning.is_builtin || (meaning.predicate != nullptr && meaning.predicate->is_library &&
                                !meaning.predicate->is_dynamic);
}

}  // namespace

bool Usage::calls_builtin(std::string_view name) const {
  return std::ranges::find(builtins, name, &Builtin::name) != builtins.end();
}

std::set<const frontend::Predicate*> predicates_of_facts(const frontend::Program& program) {
  std::set<frontend::Indicator> given_facts;
  std::set<frontend::Indicator> given_rules;
  const auto note = [&](const Node* term) {
    if (!term->is_compound() || term->is_cons()) return;
    if (const auto asserted = frontend::asserted_by(term)) given_facts.insert(*asserted);
    if (!term->is(":-", 2)) return;
    const Node* head = term->argument(0);
    while (head->is(":", 2)) head = head->argument(1);
    if (head->is_callable()) given_rules.insert({head->name(), head->arity()});
  };
  for (const frontend::Predicate& predicate : program.predicates) {
    for (const frontend::Clause& clause : predicate.clauses) {
      if (!clause.is_fact()) frontend::for_each_subterm(clause.body, note);
    }
  }
  for (const frontend::LoadStep& step : program.steps) {
    if (const frontend::Goal* const goal = goal_of(step))
      frontend::for_each_subterm(goal->term, note);
    if (const auto* const effect = std::get_if<frontend::Effect>(&step))
      frontend::for_each_subterm(effect->goal.term, note);
  }
  std::set<const frontend::Predicate*> found;
  for (const frontend::Predicate& predicate : program.predicates) {
    const frontend::Indicator name{predicate.name, predicate.arity};
    if (predicate.is_dynamic && !predicate.is_hook && !predicate.is_multifile &&
        !predicate.is_library && predicate.table == nullptr && !given_rules.contains(name) &&
        (!predicate.clauses.empty() || given_facts.contains(name)) &&
        std::ranges::all_of(predicate.clauses, &frontend::Clause::is_fact))
      found.insert(&predicate);
  }
  return found;
}

Usage usage_of(Compilation& compilation, std::span<Version* const> versions) {
  Usage usage;
  for (const Version* const version : versions) {
    if (version->guarded != nullptr) continue;
    const Procedure& procedure = *version->procedure;
    Mentions* mentions =
        procedure.is_library ? &usage.in_library[procedure.module] : &usage.in_user_code;
    for_each_op(version->body, [&](const Op& op) {
      if (const auto* const call = op.as<step::CallBuiltin>()) note_builtin(usage, *call);
      usage.calls_unknown_goals |= op.is<step::CallClosure, step::Wake>();
      if (const auto* const call = op.as<step::CallByName>())
        usage.calls_unknown_goals |= is_predefined(compilation.program, *call);
      if (op.is<step::TestOrder>()) return;
      for (const Value& operand : operands_of(op))
        mention_all(*mentions, operand, is_arithmetic(op));
    });
  }
  return usage;
}

StoredMentions stored_mentions(Compilation& compilation) {
  std::unordered_set<std::string_view> predicates;
  for (std::size_t i = 0; i < compilation.program.predicates.size(); ++i) {
    const frontend::Predicate& predicate = compilation.program.predicates[i];
    predicates.insert(predicate.name);
    if (!predicate.is_library) compilation.procedure_of(predicate);
  }
  StoredMentions stored;
  for (const frontend::LoadStep& step : compilation.program.steps) {
    const auto* const effect = std::get_if<frontend::Effect>(&step);
    if (effect == nullptr) continue;
    stored.has_effects = true;
    for (const Node* const argument : effect->goal.term->arguments()) {
      mention_all(stored.in_rules, argument);
      const Node* clause = argument;
      while (clause->is(":", 2)) clause = clause->argument(1);
      stored.has_rules |= clause->is(":-", 2);
    }
  }
  for (const Procedure& procedure : compilation.procedures) {
    if (procedure.storage == Storage::code || procedure.is_library) continue;
    for (const frontend::Clause& clause : procedure.clauses) {
      stored.has_rules |= !clause.is_fact();
      if (!clause.is_fact()) mention_all(stored.in_rules, clause.body);
      for (const Node* const argument : clause.head->arguments()) {
        if (argument->is_compound()) {
          mention_all(stored.in_rules, argument);
        } else if (argument->is_atom() && predicates.contains(argument->name())) {
          mention(stored.in_facts, argument->name(), 0);
        }
      }
    }
  }
  return stored;
}

}  // namespace hornc::detail::analysis
