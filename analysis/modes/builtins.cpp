// Built-ins: the primitives that become inline code, and calls of the rest by their signatures.
#include <algorithm>
#include <array>
#include <utility>

#include "analysis/ir/signature.hpp"
#include "analysis/modes/body_analysis.hpp"
#include "runtime/builtins/modes.hpp"

namespace hornc::detail::analysis {
namespace {

using ordering::equal;
using ordering::greater;
using ordering::less;

const std::map<std::string_view, Kinds> type_tests{
    {"var", kind::variable},  {"nonvar", kind::nonvar},     {"atom", kind::atom | kind::nil},
    {"number", kind::number}, {"integer", kind::integer},   {"float", kind::floating},
    {"atomic", kind::atomic}, {"compound", kind::compound}, {"callable", kind::callable},
    {"string", kind::string}};

const std::map<std::string_view, Orderings> term_comparisons{
    {"==", equal},   {"\\==", less | greater}, {"@<", less},
    {"@>", greater}, {"@=<", less | equal},    {"@>=", greater | equal}};

const std::map<std::string_view, Orderings> value_comparisons{
    {"=:=", equal},       {"=\\=", less | greater | ordering::unordered},
    {"<", less},          {">", greater},
    {"=<", less | equal}, {">=", greater | equal}};

bool is_one_of(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::ranges::find(names, name) != names.end();
}

}  // namespace

void BodyAnalysis::builtin(const Goal& goal) {
  const Builtin& builtin = *goal.builtin;
  if (builtin.function != nullptr && primitive(builtin, goal.arguments)) return;

  // An argument is an output if it is fresh and occurs in no other argument.
  std::vector<bool> is_output(goal.arguments.size());
  for (std::size_t i = 0; i < goal.arguments.size(); ++i) {
    if (!is_fresh(goal.arguments[i])) continue;
    std::set<Variable> others;
    for (std::size_t j = 0; j < goal.arguments.size(); ++j) {
      if (j != i) state_.collect_variables(goal.arguments[j], others);
    }
    is_output[i] = !others.contains(state_.resolve(goal.arguments[i]).variable);
  }
  const std::vector<Value> arguments = operands(goal.arguments);
  const auto fits = [&](const std::vector<Parameter>& parameters, bool needs_bound) {
    for (std::size_t i = 0; i < parameters.size(); ++i) {
      if (parameters[i].mode == '-' && !is_output[i]) return false;
      if (parameters[i].mode == '+' && needs_bound && !arguments[i].type->is_bound()) return false;
    }
    return true;
  };
  std::vector<Parameter> parameters = parse_signature(builtin.signature);
  bool is_det = builtin.kind == BuiltinKind::det && fits(parameters, false);
  for (const BuiltinMode& mode : builtin_modes) {
    if (mode.name != builtin.name || builtin.function == nullptr) continue;
    std::vector<Parameter> sharper = parse_signature(mode.signature);
    if (sharper.size() != builtin.arity || !fits(sharper, true)) continue;
    parameters = std::move(sharper);
    is_det = mode.kind == BuiltinKind::det;
    break;
  }

  step::CallBuiltin op{.builtin = &builtin, .arguments = arguments, .can_fail = !is_det};
  op.binds = builtin.has(calls_goals) || builtin.has(keeps_heap) || builtin.has(mutates) ||
             builtin.name == "$setarg";
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const bool may_bind = parameters[i].mode != '+' && parameters[i].mode != '@';
    op.binds = op.binds || (may_bind && !is_output[i] && !arguments[i].type->ground);
  }
  const std::size_t first = block_->size();
  emit(std::move(op));
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const Type type = types_.named(parameters[i].type);
    refine(arguments[i],
           parameters[i].mode == '+' ? types_.meet(type, types_.of_kinds(kind::nonvar)) : type);
  }
  if (state_.reachable) follow_terms(builtin, arguments);
  wake_after(first);
}

/// What a signature cannot say: results that are made of the terms that were given.
void BodyAnalysis::follow_terms(const Builtin& builtin, const std::vector<Value>& arguments) {
  const auto type_at = [&](std::size_t index) { return state_.type_of(arguments[index]); };
  const std::string_view name = builtin.name;
  if (is_one_of(name, {"sort", "msort", "keysort"}) && builtin.function != nullptr) {
    const std::size_t input = builtin.arity - 2;
    const Type element = type_at(input)->may_be(kind::cons)
                             ? types_.argument(type_at(input), true, 0)
                             : types_.none();
    refine(arguments[input + 1], types_.list(element));
  } else if (is_one_of(name, {"copy_term", "copy_term_nat"}) && builtin.arity == 2) {
    refine(arguments[1], arguments[0].type);
  } else if (name == "=..") {
    if (type_at(0)->ground) refine(arguments[1], types_.ground());
    if (type_at(1)->ground) refine(arguments[0], types_.ground());
  } else if (name == "$findall_open") {
    bags_[arguments[0].variable] = types_.none();
  } else if (name.starts_with("$findall_") && bags_.contains(arguments[0].variable)) {
    Type& bag = bags_[arguments[0].variable];
    if (name == "$findall_add") bag = types_.join(bag, arguments[1].type);
    if (name == "$findall_collect") {
      const Type longer = types_.compound(".", std::array{bag, type_at(1)});
      refine(arguments[2], types_.join(type_at(1), longer));
    }
  }
}

bool BodyAnalysis::primitive(const Builtin& builtin, const std::vector<Value>& arguments) {
  const auto is = [&](std::string_view name, std::size_t arity) {
    return builtin.name == name && builtin.arity == arity;
  };
  if (const auto test = type_tests.find(builtin.name);
      test != type_tests.end() && builtin.arity == 1) {
    test_kinds(test->second, arguments[0]);
  } else if (const auto order = term_comparisons.find(builtin.name);
             order != term_comparisons.end()) {
    test_order(order->second, arguments[0], arguments[1]);
  } else if (const auto value = value_comparisons.find(builtin.name);
             value != value_comparisons.end()) {
    compare_values(value->second, arguments[0], arguments[1]);
  } else if (is("is", 2)) {
    evaluate(arguments[0], arguments[1]);
  } else if (is("throw", 1)) {
    emit(step::Raise{operand(arguments[0])});
    fail();
  } else if (is("arg", 3)) {
    argument(arguments);
  } else if ((is("copy_term", 2) || is("copy_term_nat", 2)) && state_.is_ground(arguments[0]) &&
             compilation_.features.mutation == Mutation::none) {
    unify(arguments[1], arguments[0]);
  } else if (is("ground", 1) && is_fresh(arguments[0])) {
    fail();
  } else if (is("$check_list", 1)) {
    return is_fresh(arguments[0]);
  } else if (is("is_list", 1)) {
    const Value& term = state_.resolve(arguments[0]);
    return !term.is_compound() && !is_fresh(term) && state_.type_of(term)->is_list();
  } else {
    return (is("ground", 1) && state_.is_ground(arguments[0])) ||
           (is("functor", 3) && functor(arguments)) || (is("compare", 3) && compare(arguments));
  }
  return true;
}

void BodyAnalysis::test_kinds(Kinds kinds, const Value& term) {
  const Kinds possible = kinds_of(term);
  if ((possible & kinds) == 0) return fail();
  if ((possible & ~kinds) == 0) return;
  const Value subject = operand(term);
  emit(step::TestKinds{subject, kinds});
  refine(subject, types_.of_kinds(kinds));
}

void BodyAnalysis::test_order(Orderings orderings, const Value& left, const Value& right) {
  const bool is_identity = orderings == equal || orderings == (less | greater);
  const Value& x = state_.resolve(left);
  const Value& y = state_.resolve(right);
  const bool is_same = x.is_variable() && y.is_variable() && x.variable == y.variable;
  const bool differs = !is_same && (is_fresh(x) || is_fresh(y) || (kinds_of(x) & kinds_of(y)) == 0);
  if (is_same || (is_identity && differs)) {
    if (is_same != ((orderings & equal) != 0)) fail();
    return;
  }
  Value a = operand(left);
  Value b = operand(right);
  if (orderings == equal && a.is_constant()) std::swap(a, b);
  const std::optional<Key> key = b.is_constant() && b.arity() == 0 ? key_of(b) : std::nullopt;
  if (orderings == equal && key && a.is_variable()) return test_key(a, *key);
  if (is_identity && key && (implies(a.type, *key) || types_.meet(a.type, b.type)->is_empty())) {
    if (implies(a.type, *key) != (orderings == equal)) fail();
    return;
  }
  emit(step::TestOrder{{a, b}, orderings});
  if (orderings != equal) return;
  refine(a, b.type);
  refine(b, a.type);
}

Value BodyAnalysis::compute(Primitive function, std::span<const Value> inputs, Type type,
                            const Value& destination) {
  // Building the arguments may use the destination up.
  std::vector<Value> arguments = operands(inputs);
  return result(step::Compute{temporary(destination), function, std::move(arguments)}, type);
}

bool BodyAnalysis::functor(const std::vector<Value>& arguments) {
  const std::span<const Value> all(arguments);
  if ((kinds_of(all[0]) & kind::variable) == 0) {
    const std::array term{operand(all[0])};
    const Kinds atomic = term[0].type->kinds & kind::atomic;
    const Value name = compute(Primitive::functor_name, term,
                               types_.of_kinds(atomic | kind::atom | kind::nil), all[1]);
    const Value arity =
        compute(Primitive::functor_arity, term, types_.of_kinds(kind::small), all[2]);
    unify({{all[1], name}, {all[2], arity}});
    return true;
  }
  if (!is_fresh(all[0]) || ((kinds_of(all[1]) | kinds_of(all[2])) & kind::variable) != 0)
    return false;
  unify(all[0], compute(Primitive::most_general_term, all.subspan(1), types_.of_kinds(kind::nonvar),
                        all[0]));
  return true;
}

void BodyAnalysis::argument(const std::vector<Value>& arguments) {
  const Value term = operand(arguments[1]);
  const Type type = term.type;
  const std::int64_t index = state_.resolve(arguments[0]).small_integer().value_or(0);
  if (type->within(kind::structure) && index >= 1 && index <= std::ssize(type->arguments)) {
    const Value shape = Value::compound(type->name, std::vector<Value>(type->arguments.size()));
    const Value part = load(term, key_of(shape).value_or(Key{}),
                            static_cast<std::size_t>(index - 1), temporary(arguments[2]));
    return unify(arguments[2], part);
  }
  Type element = type->ground ? types_.ground() : types_.any();
  if (type->within(kind::structure) && !type->arguments.empty()) {
    element = types_.none();
    for (const Type part : type->arguments) element = types_.join(element, part);
  }
  const std::array inputs{operand(arguments[0]), term};
  const Value part = compute(Primitive::argument, inputs, element, arguments[2]);
  refine(inputs[0], types_.of_kinds(kind::integer));
  refine(term, types_.of_kinds(kind::compound));
  unify(arguments[2], part);
}

bool BodyAnalysis::compare(const std::vector<Value>& arguments) {
  const Value order = state_.resolve(arguments[0]);
  if (!is_fresh(order) && !order.is("<") && !order.is("=") && !order.is(">")) return false;
  const Type atom = types_.of_kinds(kind::atom);
  unify(order, compute(Primitive::order, std::span(arguments).subspan(1), atom, order));
  return true;
}

void BodyAnalysis::qualify(const std::vector<Value>& arguments) {
  const Value term = operand(arguments[1]);
  const Type wrapped = types_.compound(":", std::array{types_.any(), types_.any()});
  if (types_.meet(term.type, wrapped)->is_empty()) {
    unify(arguments[2], Value::compound(":", {arguments[0], term}));
  } else if (types_.meet(term.type, wrapped) == term.type) {
    unify(arguments[2], term);
  } else {
    const Type type = term.type->ground ? types_.meet(wrapped, types_.ground()) : wrapped;
    compute(Primitive::qualified, std::span(arguments).first(2), type, arguments[2]);
  }
}

}  // namespace hornc::detail::analysis
