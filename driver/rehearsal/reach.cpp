#include "driver/rehearsal/reach.hpp"

#include <vector>

#include "frontend/loader/expander.hpp"
#include "frontend/reader/hooks.hpp"
#include "runtime/builtins/table.hpp"

namespace hornc::detail::driver {

using frontend::Node;

/// A term that has the form of a call of a built-in may well be called.
void Reach::add_data(Summary& summary, const Node* term) {
  frontend::for_each_subterm(term, [&](const Node* part) {
    if (!part->is_callable() || part->is_cons()) return;
    summary.names.insert(part->name());
    summary.own.mentions_hook |= frontend::is_loader_hook(part->name());
    if (const Builtin* builtin =
            part->is_atom() ? nullptr : find_builtin(part->name(), part->arity()))
      summary.own.traits |= builtin->traits;
  });
}

void Reach::add_body(Summary& summary, const Node* body, const frontend::Module& module) {
  struct Call {
    const Node* goal;
    const frontend::Module* module;
    std::size_t extra;
  };
  if (!module.is_library) add_data(summary, body);
  std::vector<Call> pending{{body, &module, 0}};
  while (!pending.empty()) {
    const auto [goal, owner, extra] = pending.back();
    pending.pop_back();
    if (!goal->is_callable()) continue;
    if (goal->is(":", 2)) {
      const frontend::Module* named = program_.find_module(goal->argument(0)->name());
      pending.push_back({goal->argument(1), named != nullptr ? named : owner, extra});
    } else if (frontend::loading::is_binary_control(goal) || goal->is("\\+", 1) ||
               goal->is("catch", 3)) {
      for (const Node* part : goal->arguments()) pending.push_back({part, owner, 0});
    } else if (goal->is("@", 2) || (goal->name() == "call" && goal->is_compound())) {
      pending.push_back(
          {goal->argument(0), owner, goal->name() == "@" ? 0 : goal->arity() - 1 + extra});
    } else {
      const frontend::Indicator called{goal->name(), goal->arity() + extra};
      summary.calls.emplace(owner, called);
      const auto* const callee = program_.resolve(*owner, called.name, called.arity).predicate;
      const Node* const kinds = callee == nullptr ? nullptr : callee->meta_predicate;
      for (std::size_t index = 0; kinds != nullptr && index < goal->arity(); ++index) {
        if (const Node* kind = kinds->argument(index); kind->is_integer())
          pending.push_back(
              {goal->argument(index), owner, static_cast<std::size_t>(kind->integer())});
      }
    }
  }
}

const Reach::Summary& Reach::summary_of(const frontend::Predicate& predicate) {
  Summary& summary = summaries_[&predicate];
  if (summary.clause_count > predicate.clauses.size()) summary = {};
  while (summary.clause_count < predicate.clauses.size()) {
    const frontend::Clause clause = predicate.clauses[summary.clause_count++];
    if (!clause.is_fact()) add_body(summary, clause.body, *clause.module);
  }
  return summary;
}

Reached Reach::of(const Node* goal, const frontend::Module& module) {
  Summary root;
  add_body(root, goal, module);
  Reached reached;
  std::set<const frontend::Predicate*> seen{nullptr};
  std::set<std::string_view> seen_names;
  std::vector<const Summary*> pending{&root};
  std::vector<const frontend::Predicate*> callees;
  while (!pending.empty()) {
    const Summary& summary = *pending.back();
    pending.pop_back();
    reached.traits |= summary.own.traits;
    reached.mentions_hook |= summary.own.mentions_hook;
    for (const auto& [owner, called] : summary.calls) {
      const frontend::Resolution meaning = program_.resolve(*owner, called.name, called.arity);
      if (meaning.is_builtin) reached.traits |= find_builtin(called.name, called.arity)->traits;
      callees.push_back(meaning.predicate);
    }
    for (const std::string_view name : summary.names) {
      if (!seen_names.insert(name).second) continue;
      for (const frontend::Module& each : program_.modules) {
        for (auto entry = each.predicates.lower_bound({name, 0});
             !each.is_library && entry != each.predicates.end() && entry->first.name == name;
             ++entry) {
          callees.push_back(entry->second);
        }
      }
    }
    for (const frontend::Predicate* callee : std::exchange(callees, {})) {
      if (seen.insert(callee).second) pending.push_back(&summary_of(*callee));
    }
  }
  return reached;
}

}  // namespace hornc::detail::driver
