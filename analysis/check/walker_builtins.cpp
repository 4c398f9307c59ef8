// Calls of built-in and library predicates, through their stated modes.
#include "analysis/check/walker.hpp"

#include <algorithm>

namespace hornc::detail::analysis::check {
namespace {

using Sign = Parameter::Sign;
using Flow = Parameter::Flow;

enum class Supply : std::uint8_t { enough, doubtful, lacking, other_mode };

Supply supply_of(World& world, const Store& store, const Parameter& parameter, Cell cell) {
  Types& types = world.types;
  const Type wanted = world.builtins.type_of(parameter);
  if (parameter.sign == Sign::selector) {
    return types.is_subtype(store.type_of(cell), wanted) ? Supply::enough : Supply::other_mode;
  }
  if (parameter.sign != Sign::needed || store.is_ground(cell)) return Supply::enough;
  if (wanted->is_ground && !wanted->is_only(kind::atomic)) {
    return store.has_free(cell) ? Supply::lacking : Supply::doubtful;
  }
  if (parameter.list_depth > 0) {
    if (store.is_free(store.end_of_list(cell))) return Supply::lacking;
    return types.element(store.type_of(cell)) != nullptr ? Supply::enough : Supply::doubtful;
  }
  if (store.is_free(cell)) return Supply::lacking;
  return store.is_bound(cell) ? Supply::enough : Supply::doubtful;
}

/// Whether the argument of a `~` may be a text, which the built-in then reads instead of giving it.
bool may_be_read(const Store& store, const Parameter& parameter, Cell cell) {
  return parameter.sign == Sign::text_result && !store.has_free(cell);
}

}  // namespace

std::optional<bool> Walker::run_builtin(Call& call, Symbol name, const Predicate* predicate,
                                        const Cells& arguments) {
  /// A mode, and the argument that is furthest from what it needs.
  struct Miss {
    Supply supply;
    const Signature* mode;
    std::size_t argument;
  };
  std::vector<Miss> misses;
  for (const Signature& mode : world_->builtins.find(name, predicate)) {
    Miss miss{Supply::enough, &mode, 0};
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      const Supply supply = supply_of(*world_, call.path.store, mode.parameters[i], arguments[i]);
      if (supply > miss.supply) miss = {supply, &mode, i};
    }
    if (miss.supply == Supply::enough) return apply(call, name, mode, arguments);
    if (miss.supply != Supply::other_mode) misses.push_back(miss);
  }
  if (misses.empty()) return std::nullopt;
  std::ranges::sort(misses, {}, [](const Miss& miss) { return std::pair(miss.supply, miss.mode); });
  const auto reason_for = [&](const Miss& miss) {
    const Type wanted = world_->builtins.type_of(miss.mode->parameters[miss.argument]);
    Reason reason =
        lack(call, Reason::Kind::unbound, {arguments[miss.argument]}, wanted->is_ground);
    reason.is_certain = reason.is_certain && miss.supply == Supply::lacking;
    return reason;
  };
  Reason reason = reason_for(misses.front());
  if (misses.back().argument != misses.front().argument)
    reason.second = share(reason_for(misses.back()));
  report(std::move(reason));
  // If it may run either way, nothing is known of what it gives.
  if (misses.size() > 1 && misses[1].supply == Supply::doubtful)
    return run_unknown(call, arguments, Reason::Kind::can_fail);
  return apply(call, name, *misses.front().mode, arguments);
}

bool Walker::apply(Call& call, Symbol name, const Signature& mode, const Cells& arguments) {
  summary_.has_effects = summary_.has_effects || mode.has_effects;
  summary_.mutates = summary_.mutates || mode.mutates;
  const Type same = take_inputs(call, mode, arguments);

  const Store& store = call.path.store;
  bool can_fail = mode.can_fail;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    // A variable that another argument shares is no longer free when its turn comes.
    can_fail = can_fail || (mode.parameters[i].sign == Sign::text_result &&
                            !store.pattern(arguments)[i]->has_free);
  }
  // These fail only on inputs that documentation would call ill-typed.
  const bool is_trusted =
      purpose_ == Purpose::documentation && !call.rest.is_test && !mode.has_many_answers &&
      (mode.has_effects || !mode.can_fail || name->is("arg", 3) || name->is("numlist", 3));
  if (can_fail && !is_trusted) {
    const Value identity = mode.has_effects ? nullptr : identity_of(store, name, arguments);
    if (!(identity != nullptr ? test(call, Fact::has_answer(identity)) : may_fail(call)))
      return false;
  }
  if (mode.has_many_answers && call.branch.many == nullptr) {
    call.branch.many = share(Reason::at(Reason::Kind::many_answers, call.goal));
  }
  return give_results(call, name, mode, arguments, same);
}

/// Narrows the `+` arguments, and returns what `T` stands for.
Type Walker::take_inputs(Call& call, const Signature& mode, const Cells& arguments) {
  Store& store = call.path.store;
  Type same = types_->none();
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const Parameter& parameter = mode.parameters[i];
    if (!parameter.is_input()) continue;
    const Type wanted = world_->builtins.type_of(parameter);
    if (parameter.sign == Sign::needed &&
        !store.narrow(arguments[i], types_->open(wanted->kinds, wanted->is_ground),
                      call.path.facts)) {
      report_type(call, arguments[i], wanted);
    }
    if (parameter.flow != Flow::same) continue;
    const Type type = store.type_of(arguments[i]);
    const Type part = parameter.list_depth == 0 ? type : types_->element(type);
    same = types_->join(same, part != nullptr   ? part
                              : type->is_ground ? types_->ground()
                                                : types_->any());
  }
  return same;
}

bool Walker::give_results(Call& call, Symbol name, const Signature& mode, const Cells& arguments,
                          Type same) {
  Store& store = call.path.store;
  BuiltinModes& builtins = world_->builtins;
  Cells inputs;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (!mode.parameters[i].is_result()) inputs.push_back(arguments[i]);
  }
  const bool is_ground = std::ranges::all_of(inputs, [&](Cell c) { return store.is_ground(c); });
  const bool is_function = is_ground && !mode.has_effects && !mode.has_many_answers;

  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const Parameter& parameter = mode.parameters[i];
    // Only the term that is changed is compound by its signature.
    if (mode.mutates && parameter.innermost == "compound") note_change(store, arguments[i]);
    const bool is_test = parameter.sign == Sign::untouched && parameter.innermost != "any";
    if (parameter.is_input() && !is_test) continue;
    const bool is_read = may_be_read(store, parameter, arguments[i]);
    Type type = parameter.flow == Flow::same ? same : builtins.innermost_type(parameter);
    if (parameter.flow == Flow::derived && is_ground) type = types_->meet(type, types_->ground());
    type = is_read ? types_->ground() : builtins.wrap_in_lists(type, parameter);
    if (!type->is_ground || is_read) {
      for (const Cell input : inputs) store.hide_variables(input);
    }
    // A clash does not end the path: the call may raise an error instead of failing.
    const bool clashes = types_->meet(type, store.type_of(arguments[i]))->is_empty();
    if (!parameter.is_result() || is_read || clashes) {
      if (parameter.is_result() && clashes) may_fail(call);
      store.narrow(arguments[i], type, call.path.facts);
      store.hide_variables(arguments[i]);
      continue;
    }
    Cell result = store.add(type);
    if (is_function && type->is_only(kind::atomic)) {
      std::vector<Value> values(i, nullptr);  // tells the results of one goal apart
      for (const Cell input : inputs) values.push_back(store.value_of(input));
      result = store.add_leaf(type, values_.evaluation(name, std::move(values), type));
    }
    if (!unify(call, arguments[i], result)) return false;
  }
  return true;
}

}  // namespace hornc::detail::analysis::check
