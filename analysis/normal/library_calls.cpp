// Predicates of the library that take a goal apart at run time, done at compile time where the goal
// is written out.
#include <set>
#include <utility>

#include "analysis/normal/normaliser.hpp"

namespace hornc::detail::analysis {

bool Normaliser::unfold(const frontend::Predicate& predicate, const std::vector<Value>& arguments,
                        const Context& context, Body& out) {
  if (!predicate.is_library || !may_inline_ || !compilation_.enabled(Optimisation::closures))
    return false;
  if (predicate.name.starts_with('#') && predicate.arity == 2)
    return integer_constraint(predicate, arguments, context, out);
  if (predicate.name == "phrase") return phrase(predicate, arguments, context, out);
  return (predicate.name == "bagof" || predicate.name == "setof") && predicate.arity == 3 &&
         all_solutions(predicate, arguments, context, out);
}

/// phrase/2,3 of a non-terminal is a check of the lists and a call.
bool Normaliser::phrase(const frontend::Predicate& predicate, const std::vector<Value>& arguments,
                        const Context& context, Body& out) {
  const Value body = known_term(arguments[0]);
  const bool is_construct = !is_predicate_call(body.name, body.arity()) || body.is("[]") ||
                            body.is(".", 2) || body.name == "{}";
  if (!body.is_callable() || is_construct) return false;
  std::vector<Value> lists(arguments.begin() + 1, arguments.end());
  for (const Value& list : lists) {
    call(compilation_.roles.player(LibraryRole::phrase_list_check).name, {list},
         {predicate.module, context.cut, context.position}, out);
  }
  if (lists.size() == 1) lists.push_back(atom("[]"));
  meta_call(arguments[0], std::move(lists), context, out);
  return true;
}

/// Without free variables, bagof/3 is findall/3 with at least one answer:
///
///   ( ground(Free), ... -> findall(Template, Goal, Items), Items \== [], Bag = Items ; bagof(...)
///   )
bool Normaliser::all_solutions(const frontend::Predicate& predicate,
                               const std::vector<Value>& arguments, const Context& context,
                               Body& out) {
  std::set<Variable> accounted;
  const auto account = [&](Variable variable) { accounted.insert(variable); };
  for_each_variable(arguments[0], account);
  Value inner = arguments[1];
  for (; inner.is("^", 2); inner = inner.argument(1)) for_each_variable(inner.argument(0), account);
  if (!is_fixed_body(inner) || inner.is(":", 2) || has_quantifier(inner)) return false;

  const Context library{predicate.module, context.cut, context.position};
  Goal choice = make_goal(GoalKind::choice);
  choice.choice = scope_.new_choice();
  choice.alternatives.resize(2);
  Body& direct = choice.alternatives[0];
  for_each_variable(inner, [&](Variable variable) {
    if (accounted.insert(variable).second) call("ground", {Value::of(variable)}, library, direct);
  });
  const bool may_have_free = !direct.empty();
  direct.emplace_back(make_goal(GoalKind::cut)).choice = choice.choice;

  const Value items = Value::of(scope_.new_variable("Items"));
  const Value culprit = Value::compound(
      "/", {atom(predicate.name), Value::constant(compilation_.nodes().integer(3))});
  call(compilation_.roles.player(LibraryRole::partial_list_check).name, {arguments[2], culprit},
       library, direct);
  call("findall", {arguments[0], Value::compound(":", {atom(context.module->name), inner}), items},
       library, direct);
  call("\\==", {items, atom("[]")}, library, direct);
  goal(Value::compound(predicate.name == "setof" ? "sort" : "=", {items, arguments[2]}), library,
       direct);

  if (may_have_free) {
    call_predicate(predicate, arguments, context, choice.alternatives[1]);
  } else {
    choice.alternatives.pop_back();
  }
  out.push_back(std::move(choice));
  return true;
}

}  // namespace hornc::detail::analysis
