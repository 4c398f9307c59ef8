// Unification at compile time, which leaves tests, loads and only the bindings that must remain.
//
// The equations of a head may be solved in any order. Those that only test go first, so that a
// clause is rejected before it binds anything.
#include <algorithm>
#include <utility>

#include "analysis/modes/body_analysis.hpp"

namespace hornc::detail::analysis {
namespace {

/// A larger constant is compared by the runtime, and not argument by argument.
constexpr std::size_t largest_opened_constant = 8;

/// Shared pending terms can multiply equations without end; the runtime takes over after these.
constexpr std::size_t most_steps = 2000;

/// Whether two terms are known to be small structures with one functor, whose arguments are then
/// best unified in line.
bool are_flat_alike(Type a, Type b) {
  constexpr std::size_t widest = 6;
  const auto is_flat = [](Type type) {
    return type->within(kind::structure) && !type->arguments.empty() &&
           type->arguments.size() <= widest &&
           std::ranges::all_of(type->arguments, [](Type part) { return part->arguments.empty(); });
  };
  return is_flat(a) && is_flat(b) && a->name == b->name &&
         a->arguments.size() == b->arguments.size();
}

bool is_simple(Type type) { return type->within(kind::simple); }

}  // namespace

void BodyAnalysis::unify(Value a, Value b) { unify({{std::move(a), std::move(b)}}); }

void BodyAnalysis::unify(std::vector<Equation> equations) {
  const std::size_t first = block_->size();
  for (std::size_t steps = 0; state_.reachable && !equations.empty(); ++steps) {
    const auto next =
        std::ranges::min_element(equations, {}, [&](const Equation& e) { return cost(e); });
    Equation equation = std::move(*next);
    equations.erase(next);
    if (steps < most_steps) {
      solve(std::move(equation), equations);
    } else {
      const Value left = operand(equation.first);
      unify_operands(left, operand(equation.second));
    }
  }
  wake_after(first);
}

/// Runs woken goals if a step from `first` on may have bound an attributed variable.
void BodyAnalysis::wake_after(std::size_t first) {
  const auto binds = [](const Op& op) {
    const auto* const call = op.as<step::CallBuiltin>();
    return is_unification(op) ||
           (call != nullptr && (call->binds || call->builtin->has(asks_constraints)));
  };
  if (is_exposed() && state_.reachable &&
      std::any_of(block_->begin() + static_cast<std::ptrdiff_t>(first), block_->end(), binds)) {
    emit(step::Wake{state_.exposure.cause});
  }
}

int BodyAnalysis::cost(const Equation& equation) const {
  const Value& a = state_.resolve(equation.first);
  const Value& b = state_.resolve(equation.second);
  if (!a.is_variable() && !b.is_variable()) return 0;
  if (is_fresh(a) || is_fresh(b)) return 3;
  if ((kinds_of(a) | kinds_of(b)) & kind::variable)
    return a.is_variable() && b.is_variable() ? 6 : 4;
  if (!a.is_variable() || !b.is_variable()) return 1;
  return state_.type_of(a)->ground && state_.type_of(b)->ground ? 2 : 5;
}

void BodyAnalysis::solve(Equation equation, std::vector<Equation>& pending) {
  auto& [left, right] = equation;
  if (!is_fresh(left) && (is_fresh(right) || !state_.resolve(left).is_variable())) {
    std::swap(left, right);
  }
  const Value a = state_.resolve(left);
  const Value b = state_.resolve(right);
  if (a.is_variable() && b.is_variable() && a.variable == b.variable) return;
  if (is_fresh(a)) {
    std::set<Variable> parts;
    state_.collect_variables(right, parts);
    if (!parts.contains(a.variable)) return state_.define(a.variable, right);
    operand(a);
  }
  if (!a.is_variable()) {
    decompose(a, b, pending);
  } else if (b.is_variable() && are_flat_alike(state_.type_of(a), state_.type_of(b)) &&
             compilation_.enabled(Optimisation::types)) {
    const Value both = open_structure(state_.type_of(a));
    pending.emplace_back(a, both);
    pending.emplace_back(b, both);
  } else if (b.is_variable()) {
    unify_operands(typed(a), typed(b));
  } else {
    match(a.variable, right, pending);
  }
}

/// Neither term is a variable.
void BodyAnalysis::decompose(const Value& a, const Value& b, std::vector<Equation>& pending) {
  if (a.is_constant() && b.is_constant()) {
    if (frontend::identical(a.node, b.node)) return;
    const bool is_plain = a.arity() == 0 && key_of(a) && key_of(b);
    return is_plain ? fail() : unify_operands(typed(a), typed(b));
  }
  if (a.arity() != b.arity() || a.name != b.name) return fail();
  for (std::size_t i = 0; i < a.arity(); ++i) pending.emplace_back(a.argument(i), b.argument(i));
}

/// Unifies a bound variable with a term that is no variable.
void BodyAnalysis::match(Variable subject, const Value& pattern, std::vector<Equation>& pending) {
  const Value term = state_.resolve(pattern);
  const Value variable = typed(Value::of(subject));
  const std::optional<Key> key = key_of(term);
  if (!key ||
      (term.is_constant() && size_of(term, largest_opened_constant) > largest_opened_constant)) {
    return unify_operands(variable, operand(pattern));
  }
  if (const Value* const known = state_.structure_of(subject);
      known != nullptr && compilation_.enabled(Optimisation::reuse)) {
    return decompose(Value(*known), term, pending);
  }
  if (variable.type->is_bound()) {
    test_key(variable, *key);
    if (state_.reachable && term.arity() > 0) take_apart(subject, term, pending);
    return;
  }
  std::vector<Variable> fresh;
  const Value tree = expand(pattern, fresh);
  if (tree.is_variable()) return unify_operands(variable, tree);
  emit(step::Match{{variable, tree}, *key, std::move(fresh)});
  if (tree.is_constant()) return refine(variable, tree.type);
  const Value* const flat = state_.structure_of(tree.variable);
  state_.add_fact({Fact::Kind::equal, subject, flat != nullptr ? *flat : Value::of(tree.variable)});
}

void BodyAnalysis::test_key(const Value& subject, const Key& key) {
  if (implies(subject.type, key)) return;
  const Type type = key.constant != nullptr
                        ? types_.of_constant(key.constant)
                        : types_.compound(key.name, std::vector<Type>(key.arity, types_.any()));
  refine(subject, type);
  if (state_.reachable) emit(step::TestKey{subject, key});
}

Value BodyAnalysis::load(const Value& subject, const Key& key, std::size_t index, Variable target) {
  const Value whole = typed(subject);
  return result(step::Load{target, whole, key, index},
                types_.argument(whole.type, key.kind == kind::cons, index));
}

void BodyAnalysis::take_apart(Variable subject, const Value& pattern,
                              std::vector<Equation>& pending) {
  const Key key = key_of(pattern).value_or(Key{});
  Value flat = Value::compound(pattern.name, {});
  for (std::size_t i = 0; i < pattern.arity(); ++i) {
    Value argument = pattern.argument(i);
    const Value part = load(Value::of(subject), key, i, temporary(argument));
    flat.arguments.push_back(part);
    pending.emplace_back(part, std::move(argument));
  }
  state_.add_fact({Fact::Kind::equal, subject, std::move(flat)});
}

void BodyAnalysis::unify_operands(const Value& a, const Value& b) {
  if (types_.meet(a.type, b.type)->is_empty()) return fail();
  const bool both_bound = a.type->is_bound() && b.type->is_bound();
  if ((a.type->ground && b.type->ground) ||
      (both_bound && (is_simple(a.type) || is_simple(b.type)))) {
    emit(step::TestOrder{{a, b}, ordering::equal});
  } else {
    emit(step::Unify{{a, b}});
  }
  if (a.is_variable() && b.is_variable())
    return state_.add_fact({Fact::Kind::equal, a.variable, b});
  refine(a, b.type);
  refine(b, a.type);
}

}  // namespace hornc::detail::analysis
