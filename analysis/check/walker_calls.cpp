// Calls of predicates, through their summaries.
#include "analysis/check/walker.hpp"

#include "analysis/check/source.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace hornc::detail::analysis::check {
namespace {

/// The type that `must_be/2` checks for, if it is a plain one.
Type checked_type(Types& types, Symbol name) {
  if (name == nullptr) return nullptr;
  if (name->is("integer") || name->is("nonneg") || name->is("positive_integer"))
    return types.integer();
  if (name->is("atom") || name->is("boolean")) return types.open(kind::atom);
  if (name->is("number")) return types.open(kind::number);
  if (name->is("atomic")) return types.open(kind::atomic);
  if (name->is("callable")) return types.open(kind::callable);
  if (name->is("ground")) return types.ground();
  if (name->is("nonvar")) return types.bound();
  return name->is("list") || name->is("list", 1) ? types.list(types.any()) : nullptr;
}

bool is_goal_argument(const Node* specifier) {
  return specifier->is_integer() || specifier->is("^") || specifier->is("//") || specifier->is(":");
}

}  // namespace

void Walker::report(Reason fault) {
  if (!fault.is_certain && purpose_ != Purpose::proof) return;
  const ReasonPointer shared = share(std::move(fault));
  const bool is_error = shared->kind != Reason::Kind::early_negation;
  if (summary_.fault == nullptr && (purpose_ == Purpose::proof || (is_error && catches_ == 0))) {
    summary_.fault = shared;
    const frontend::Nodes head = clause_->head->arguments();
    for (std::size_t i = 0; i < head.size() && shared->subject != nullptr; ++i) {
      if (mentions_variable(head[i], shared->subject)) summary_.wanted.push_back(i);
    }
  }
  if (shared->is_certain && is_error && certain_fault_ == nullptr) certain_fault_ = shared;
  if (observer_.fault) observer_.fault(*clause_, shared);
}

/// A reason that names a variable of the goal which leaves one of the cells unbound.
Reason Walker::lack(const Call& call, Reason::Kind kind, const Cells& cells, bool needs_ground) {
  const Store& store = call.path.store;
  Cells culprits;
  for (const Cell cell : cells) {
    const Cells leaves = needs_ground ? store.leaves({cell}) : Cells{store.end_of_list(cell)};
    for (const Cell leaf : leaves) {
      if (!store.is_ground(leaf)) culprits.push_back(store.find(leaf));
    }
  }
  Reason reason = Reason::at(kind, call.goal);
  reason.is_certain = std::ranges::any_of(culprits, [&](Cell c) { return store.is_free(c); });
  if (!reason.is_certain && purpose_ != Purpose::proof) return reason;
  if (reason.is_certain) std::erase_if(culprits, [&](Cell c) { return !store.is_free(c); });
  frontend::for_each_subterm(call.goal, [&](const Node* term) {
    if (reason.subject != nullptr || !term->is_variable()) return;
    const Cell cell = variables_ + term->variable_index();
    const Cells leaves = store.leaves({cell});
    if (std::ranges::find_first_of(leaves, culprits) == leaves.end()) return;
    reason.subject = term;
    reason.is_partial = store.is_bound(cell);
  });
  return reason;
}

void Walker::report_type(const Call& call, Cell cell, Type expected) {
  const Store& store = call.path.store;
  std::string name = "an argument";
  frontend::for_each_subterm(call.goal, [&](const Node* term) {
    if (term->is_variable() &&
        store.find(variables_ + term->variable_index()) == store.find(cell)) {
      name = term->name();
    }
  });
  Reason reason = Reason::at(Reason::Kind::wrong_type, call.goal);
  reason.example = fmt::format("{} is of type {}, not {}", name,
                               types_->describe(types_->widen(store.type_of(cell), 0)),
                               types_->describe(expected));
  report(std::move(reason));
}

/// A lambda becomes a structure with a functor of its own, so that a call can find its text.
Cell Walker::build(Call& call, const Node* term) {
  Store& store = call.path.store;
  if (purpose_ == Purpose::warnings || !term->is(">>", 2) ||
      !frontend::split_list(term->argument(0)).tail->is_nil()) {
    return store.build(term, variables_);
  }
  Cells captured(frontend::count_variables(term), store.add_structure(types_->symbols.nil, {}));
  frontend::for_each_subterm(term, [&](const Node* part) {
    if (part->is_variable()) captured[part->variable_index()] = variables_ + part->variable_index();
  });
  world_->lambda_modules[term] = module_;
  return store.add_structure(types_->symbols.lambda(term, captured.size()), captured);
}

bool Walker::run_call(Call& call, Symbol name, Cells arguments, frontend::Module& module) {
  Store& store = call.path.store;
  const frontend::Resolution found = world_->program->resolve(module, name->name, name->arity);
  const Predicate* predicate = found.predicate;
  if (predicate == nullptr || predicate->is_library) {
    if (const auto goes_on = run_primitive(call, name, arguments)) return *goes_on;
    if (name->is("phrase", 2)) arguments.push_back(store.add_structure(types_->symbols.nil, {}));
    if (name->is("phrase", 2) || name->is("phrase", 3) ||
        (name->name == "call" && name->arity > 0)) {
      return run_closure(call, arguments[0], {arguments.begin() + 1, arguments.end()},
                         module.is_library ? nullptr : &module);
    }
    if (name->is("must_be", 2)) {
      if (const Type type = checked_type(*types_, store.symbol(arguments[0]))) {
        if (!store.is_bound(arguments[1]))
          report(lack(call, Reason::Kind::unbound, {arguments[1]}, false));
        return store.narrow(arguments[1], type, call.path.facts);
      }
    }
    if (name->is("format", 3)) {
      if (!store.is_bound(arguments[0]))
        report(lack(call, Reason::Kind::unbound, {arguments[0]}, false));
      return fill_sink(call, arguments[0]) &&
             run_builtin(call, types_->symbols.functor("format", 2), nullptr,
                         {arguments[1], arguments[2]})
                 .value_or(true);
    }
    if (name->is("arg", 3) && world_->program->dialect == frontend::Dialect::swi &&
        !module.is_library) {
      const frontend::Indicator general = world_->roles.player(LibraryRole::swi_arg);
      predicate = world_->program->resolve(module, general.name, general.arity).predicate;
    }
    if (const auto goes_on = run_builtin(call, name, predicate, arguments)) return *goes_on;
  }
  if (predicate == nullptr || !predicate->is_defined()) {
    return run_unknown(call, arguments, Reason::Kind::undefined);
  }
  if (predicate->meta_predicate != nullptr && purpose_ != Purpose::warnings &&
      &module != predicate->module && !module.is_library &&
      (&module != &world_->program->user() || !predicate->is_library)) {
    const Cell qualifier = store.add_structure(types_->symbols.functor(module.name), {});
    const Symbol colon = types_->symbols.functor(":", 2);
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      if (is_goal_argument(predicate->meta_predicate->argument(i)) &&
          store.symbol(arguments[i]) != colon) {
        arguments[i] = store.add_structure(colon, {qualifier, arguments[i]});
      }
    }
  }
  return run_predicate(call, *predicate, arguments);
}

/// A value for a goal whose arguments are ground or distinct variables, and else null.
Value Walker::identity_of(const Store& store, Symbol name, const Cells& arguments) {
  const Pattern pattern = store.pattern(arguments);
  std::vector<Value> values;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (!pattern[i]->is_ground && !pattern[i]->is_free()) return nullptr;
    values.push_back(pattern[i]->is_free() ? nullptr : store.value_of(arguments[i]));
  }
  return values_.evaluation(name, std::move(values), types_->ground());
}

bool Walker::run_predicate(Call& call, const Predicate& predicate, const Cells& arguments) {
  const Store& store = call.path.store;
  Pattern pattern = store.pattern(arguments);
  for (Type& type : pattern) {
    // Documentation takes an argument to be as bound as the callee needs, unless it plainly is not.
    if (purpose_ == Purpose::documentation && !type->has_free)
      type = types_->meet(type, types_->ground());
  }
  const Summary summary = callees_(predicate, pattern);
  if (summary.fault != nullptr) {
    const bool is_outside =
        summary.fault->kind == Reason::Kind::outside_modes && summary.fault->goal == nullptr;
    Cells suspects;
    for (const std::size_t i : summary.wanted) suspects.push_back(arguments[i]);
    Reason reason =
        lack(call, is_outside ? Reason::Kind::outside_modes : Reason::Kind::fault_in_callee,
             suspects, true);
    reason.other = summary.fault->position;
    if (!is_outside) reason.cause = summary.fault;
    report(std::move(reason));
  }
  Value identity = nullptr;
  if (summary.failure != nullptr && !summary.has_effects) {
    identity = identity_of(store, types_->symbols.predicate(predicate.index), arguments);
  }
  return apply(call, summary, arguments, identity);
}

bool Walker::run_unknown(Call& call, const Cells& arguments, Reason::Kind why) {
  const bool is_trusted = purpose_ == Purpose::documentation;
  const ReasonPointer reason = is_trusted ? nullptr : share(Reason::at(why, call.goal));
  return apply(call, Summary::unknown(*types_, arguments.size(), reason), arguments, nullptr);
}

bool Walker::apply(Call& call, const Summary& summary, const Cells& arguments, Value identity) {
  Store& store = call.path.store;
  const auto blame = [&](Reason::Kind kind, const ReasonPointer& cause) {
    if (cause->goal == call.goal && cause->kind >= Reason::Kind::unknown_goal) return cause;
    // A reason without a place is about the predicate as a whole.
    const bool is_whole = !cause->position.is_known();
    Reason reason = Reason::at(
        is_whole && cause->kind == Reason::Kind::dynamic ? cause->kind : kind, call.goal);
    if (!is_whole) reason.cause = cause;
    return share(std::move(reason));
  };
  summary_.has_effects = summary_.has_effects || summary.has_effects;
  summary_.mutates = summary_.mutates || summary.mutates;
  if (summary.failure != nullptr) {
    std::optional<Fact> fact;
    if (identity != nullptr && summary.succeeds) {
      fact = call.path.facts.emplace_back(Fact::has_answer(identity));
    }
    const auto kind = summary.succeeds ? Reason::Kind::can_fail : Reason::Kind::must_fail;
    call.branch.steps.push_back({fact, blame(kind, summary.failure)});
  }
  if (!summary.succeeds) return false;
  if (summary.many != nullptr && call.branch.many == nullptr) {
    call.branch.many = blame(Reason::Kind::many_answers, summary.many);
  }
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (summary.mutates) note_change(store, arguments[i]);
    if (!store.narrow(arguments[i], summary.exits[i], call.path.facts)) {
      return summary.failure != nullptr && must_fail(call);
    }
  }
  for (const auto& [front, back, element] : summary.segments) {
    store.add_segment({arguments[front], arguments[back], element});
  }
  return true;
}

}  // namespace hornc::detail::analysis::check
