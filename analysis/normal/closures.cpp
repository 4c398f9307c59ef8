// Lambdas and compound goals that are passed to the library become procedures of their own, so
// that they are compiled and not interpreted.
#include <algorithm>
#include <set>

#include "analysis/normal/normaliser.hpp"

namespace hornc::detail::analysis {
namespace {

std::vector<Value> variables_in(const Value& term, std::set<Variable> seen = {}) {
  std::vector<Value> variables;
  for_each_variable(term, [&](Variable variable) {
    if (seen.insert(variable).second) variables.push_back(Value::of(variable));
  });
  return variables;
}

Value renamed(const Value& term, const std::map<Variable, Variable>& renaming) {
  Value result = term;
  if (const auto entry = renaming.find(term.variable); entry != renaming.end()) {
    result.variable = entry->second;
  }
  for (Value& argument : result.arguments) argument = renamed(argument, renaming);
  return result;
}

constexpr std::size_t most_captured = 64;

}  // namespace

bool has_quantifier(const Value& term) {
  return term.is("^", 2) ||
         (is_transparent_control(term.name, term.arity()) &&
          (has_quantifier(term.argument(0)) || has_quantifier(term.argument(1))));
}

Value Normaliser::close_over(std::string_view stem, const std::vector<Value>& captured,
                             const std::vector<Value>& parameters, const Value& body,
                             const Context& context) {
  std::vector<const frontend::Node*> head;
  for (const Value& value : captured) head.push_back(node_of(value));
  for (const Value& value : parameters) head.push_back(node_of(value));
  Procedure& procedure =
      compilation_.make_procedure(stem_for(stem), head, node_of(body), *context.module);
  procedure.can_be_interpreted = !procedure.is_library;
  return captured.empty() ? atom(procedure.name) : Value::compound(procedure.name, captured);
}

/// Free/[X, ...]>>Body becomes lambda(Free..., Shared...), with the clause
///
///   lambda(Free..., Shared..., X', ...) :- copy_term_nat(Free+Shared, Free+Shared'), Body'.
///
/// Variables that occur nowhere but in the lambda are unbound at each call, so they need no copy.
std::optional<Value> Normaliser::lift_lambda(const Value& closure, std::size_t extra,
                                             const Context& context) {
  if (!closure.is(">>", 2) || !may_inline_ || !compilation_.enabled(Optimisation::closures))
    return std::nullopt;
  const auto* const yall = compilation_.program.resolve(*context.module, ">>", extra + 2).predicate;
  if (yall == nullptr || !yall->is_library) return std::nullopt;

  Value list = closure.argument(0);
  std::vector<Value> free;
  if (list.is("/", 2)) {
    free = variables_in(list.argument(0));
    list = list.argument(1);
  }
  std::vector<Value> parameters;
  for (; list.is(".", 2); list = list.argument(1)) parameters.push_back(list.argument(0));
  const Value body = closure.argument(1);
  if (!list.is("[]") || parameters.size() != extra || !is_fixed_body(body)) return std::nullopt;

  std::map<Variable, std::size_t> inside;
  for_each_variable(closure, [&](Variable variable) { ++inside[variable]; });
  std::vector<Value> captured = free;
  std::vector<Value> copies = free;
  std::map<Variable, Variable> renaming;
  for (const Value& shared : variables_in(closure)) {
    const auto uses = occurrences_.find(shared.variable);
    const bool is_local = uses != occurrences_.end() && uses->second == inside[shared.variable];
    if (is_local ||
        std::ranges::any_of(free, [&](const Value& v) { return same_operand(v, shared); })) {
      continue;
    }
    const Variable copy = scope_.new_variable(scope_.names[index_of(shared.variable)]);
    renaming.emplace(shared.variable, copy);
    captured.push_back(shared);
    copies.push_back(Value::of(copy));
  }
  if (captured.size() > most_captured) return std::nullopt;

  Value steps = Value::compound("call", {renamed(body, renaming)});
  if (!renaming.empty()) {
    // The arguments are unified after the copy is made, since they may share variables with it.
    for (std::size_t i = parameters.size(); i-- > 0;) {
      const Value argument = Value::of(scope_.new_variable("Argument"));
      steps = Value::compound(
          ",", {Value::compound("=", {argument, renamed(parameters[i], renaming)}), steps});
      parameters[i] = argument;
    }
    const Value copy = Value::compound(
        "copy_term_nat", {Value::compound("v", captured), Value::compound("v", copies)});
    steps = Value::compound(",", {copy, steps});
  }
  return close_over("lambda", captured, parameters, steps, context);
}

/// A control construct becomes goal(Variable...), which keeps any `Variable^` before it.
std::optional<Value> Normaliser::lift_goal(const Value& term, const Context& context) {
  if (!may_inline_ || !compilation_.enabled(Optimisation::closures)) return std::nullopt;
  if (term.is("^", 2)) {
    const std::optional<Value> inner = lift_goal(term.argument(1), context);
    if (!inner) return std::nullopt;
    return Value::compound("^", {term.argument(0), *inner});
  }
  const bool is_control = is_transparent_control(term.name, term.arity()) || term.is("\\+", 1);
  if (!is_control || !is_fixed_body(term) || has_quantifier(term)) return std::nullopt;
  const std::vector<Value> captured = variables_in(term);
  if (captured.size() > most_captured) return std::nullopt;
  return close_over("goal", captured, {}, term, context);
}

}  // namespace hornc::detail::analysis
