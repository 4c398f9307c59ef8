// A comparison of library(clpfd) is plain arithmetic when its variables are integers:
//
//   X #= Y // Z   becomes   (   integer(X), integer(Y), integer(Z), Z =\= 0 -> X =:= Y // Z
//                           ;   var(X), \+ attvar(X), integer(Y), integer(Z), Z =\= 0 -> X is Y //
//                           Z ;   X #= Y // Z
//                           )
//
// The analysis then drops the alternatives that the types rule out.
#include <algorithm>
#include <array>
#include <set>

#include "analysis/normal/normaliser.hpp"

namespace hornc::detail::analysis {
namespace {

using frontend::Indicator;

constexpr auto comparisons = std::to_array<std::pair<std::string_view, std::string_view>>(
    {{"#=", "=:="}, {"#\\=", "=\\="}, {"#<", "<"}, {"#>", ">"}, {"#=<", "=<"}, {"#>=", ">="}});

constexpr auto total_functions = std::to_array<Indicator>(
    {{"+", 2}, {"-", 2}, {"*", 2}, {"-", 1}, {"abs", 1}, {"min", 2}, {"max", 2}});
constexpr auto divisions =
    std::to_array<Indicator>({{"//", 2}, {"div", 2}, {"mod", 2}, {"rem", 2}});

/// What must hold for is/2 to agree with the solver on some expressions.
struct Conditions {
  /// False for an expression that only the solver can take.
  bool add(const Value& expression) {
    constexpr std::size_t most_parts = 40;
    if (++parts > most_parts) return false;
    if (expression.is_variable()) {
      integers.insert(expression.variable);
      return true;
    }
    if (!expression.is_callable()) return expression.small_integer().has_value();
    const Indicator function{expression.name, expression.arity()};
    const bool divides = std::ranges::count(divisions, function) != 0;
    if (!divides && std::ranges::count(total_functions, function) == 0) return false;
    for (std::size_t i = 0; i < expression.arity(); ++i) {
      if (!add(expression.argument(i))) return false;
    }
    if (divides && expression.argument(1).small_integer().value_or(0) == 0)
      divisors.push_back(expression.argument(1));
    return true;
  }

  std::set<Variable> integers;
  std::vector<Value> divisors;  // inner ones first
  std::size_t parts = 0;
};

}  // namespace

bool Normaliser::integer_constraint(const frontend::Predicate& predicate,
                                    const std::vector<Value>& arguments, const Context& context,
                                    Body& out) {
  const auto* const comparison =
      std::ranges::find(comparisons, predicate.name, &decltype(comparisons)::value_type::first);
  Conditions both;
  if (comparison == comparisons.end() || !both.add(arguments[0]) || !both.add(arguments[1]))
    return false;

  const Context library{predicate.module, context.cut, context.position};
  Goal choice = make_goal(GoalKind::choice);
  choice.choice = scope_.new_choice();
  const auto commit_if = [&](const Conditions& conditions, Body& body) {
    for (const Variable variable : conditions.integers)
      call("integer", {Value::of(variable)}, library, body);
    for (const Value& divisor : conditions.divisors)
      call("=\\=", {divisor, Value::constant(compilation_.nodes().integer(0))}, library, body);
    body.emplace_back(make_goal(GoalKind::cut)).choice = choice.choice;
  };

  commit_if(both, choice.alternatives.emplace_back());
  call(comparison->second, arguments, library, choice.alternatives.back());
  for (std::size_t side = 0; predicate.name == "#=" && side < 2; ++side) {
    const Value& result = arguments[side];
    Conditions other;
    other.add(arguments[1 - side]);
    if (!result.is_variable() || other.integers.contains(result.variable)) continue;
    Body& body = choice.alternatives.emplace_back();
    call("var", {result}, library, body);
    goal(Value::compound("\\+", {Value::compound("attvar", {result})}), library, body);
    commit_if(other, body);
    call("is", {result, arguments[1 - side]}, library, body);
  }
  call_predicate(predicate, arguments, context, choice.alternatives.emplace_back());
  out.push_back(std::move(choice));
  return true;
}

}  // namespace hornc::detail::analysis
