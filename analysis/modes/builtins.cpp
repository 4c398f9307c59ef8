// Built-ins: the primitives that become inline code, and calls of the rest by their signatures.
#include <algorithm>
#include <array>
#include <utility>

#include "analysis/modes/body_analysis.hpp"
#include "analysis/predefined/signature.hpp"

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

using Sign = Parameter::Sign;

Type in_lists(Types& types, Type innermost, const Parameter& parameter) {
  for (int depth = 0; depth < parameter.list_depth; ++depth) innermost = types.list(innermost);
  return innermost;
}

Type stated_type(Types& types, const Parameter& parameter) {
  return in_lists(types, types.named(parameter.innermost), parameter);
}

/// Whether no part of an argument can come to where setarg/3 might change it.
bool only_reads(const Builtin& builtin, const Signature& signature) {
  constexpr unsigned keeps = calls_goals | keeps_heap | mutates | mutates_own | attributes;
  return builtin.name == "format" ||
         (builtin.kind != BuiltinKind::control && (builtin.traits & keeps) == 0 &&
          std::ranges::all_of(signature.parameters, &Parameter::is_input));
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
  const Signature general = signature_of(builtin);
  std::vector<Value> arguments;
  for (const Value& argument : goal.arguments) {
    const bool stays = is_mutable() && argument.is_constant() && only_reads(builtin, general);
    arguments.push_back(stays ? typed(argument) : operand(argument));
  }
  const auto fits = [&](const Signature& mode, bool needs_inputs) {
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      const Parameter& parameter = mode.parameters[i];
      const Type type = arguments[i].type;
      if (parameter.is_result() && !is_output[i]) return false;
      if (parameter.sign == Sign::needed && needs_inputs && !type->is_bound()) return false;
      if (parameter.sign == Sign::selector &&
          types_.meet(type, stated_type(types_, parameter)) != type)
        return false;
    }
    return true;
  };
  const std::vector<Signature> modes = modes_of(builtin);
  const auto sharper = std::ranges::find_if(modes, [&](const auto& m) { return fits(m, true); });
  const Signature& mode = sharper != modes.end() ? *sharper : general;

  step::CallBuiltin op{
      .builtin = &builtin, .arguments = arguments, .can_fail = mode.can_fail || !fits(mode, false)};
  op.binds = builtin.has(calls_goals) || builtin.has(keeps_heap) || builtin.has(mutates) ||
             builtin.has(mutates_own);
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const bool may_bind = !mode.parameters[i].is_input();
    op.binds = op.binds || (may_bind && !is_output[i] && !arguments[i].type->ground);
  }
  const std::size_t first = block_->size();
  emit(op);
  refine_by(general.parameters, arguments);
  if (&mode != &general) refine_by(mode.parameters, arguments);
  if (state_.reachable) follow_bags(builtin.role, arguments);
  after_builtin(op);
  wake_after(first);
}

/// Takes in what a signature says of the arguments of a call that has succeeded.
void BodyAnalysis::refine_by(std::span<const Parameter> parameters,
                             const std::vector<Value>& arguments) {
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const Type type = stated_type(types_, parameters[i]);
    const bool is_bound = parameters[i].sign == Sign::needed;
    refine(arguments[i], is_bound ? types_.meet(type, types_.of_kinds(kind::nonvar)) : type);
  }
  for (std::size_t i = 0; i < arguments.size() && state_.reachable; ++i) {
    const Parameter& parameter = parameters[i];
    if (parameter.flow == Parameter::Flow::none || parameter.is_input()) continue;
    Type same = types_.none();
    bool are_others_ground = true;
    for (std::size_t j = 0; j < arguments.size(); ++j) {
      if (j == i || parameters[j].is_result()) continue;
      Type type = state_.type_of(arguments[j]);
      are_others_ground = are_others_ground && type->ground;
      if (parameters[j].flow != Parameter::Flow::same) continue;
      for (int depth = 0; depth < parameters[j].list_depth; ++depth)
        type = type->may_be(kind::cons) ? types_.argument(type, true, 0) : types_.none();
      same = types_.join(same, type);
    }
    if (parameter.flow == Parameter::Flow::same) {
      refine(arguments[i], in_lists(types_, same, parameter));
    } else if (are_others_ground) {
      refine(arguments[i], types_.ground());
    }
  }
}

/// The result of findall/3 is made of what has been added to its bag.
void BodyAnalysis::follow_bags(BuiltinRole role, const std::vector<Value>& arguments) {
  if (role == BuiltinRole::opens_bag) bags_[arguments[0].variable] = types_.none();
  if (role != BuiltinRole::adds_to_bag && role != BuiltinRole::collects_bag) return;
  const auto bag = bags_.find(arguments[0].variable);
  if (bag == bags_.end()) return;
  if (role == BuiltinRole::adds_to_bag) {
    bag->second = types_.join(bag->second, arguments[1].type);
  } else {
    const Type tail = state_.type_of(arguments[1]);
    refine(arguments[2], types_.join(tail, types_.compound(".", std::array{bag->second, tail})));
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
             !is_mutable()) {
    unify(arguments[1], arguments[0]);
  } else if ((is("ground", 1) || is("attvar", 1)) && is_fresh(arguments[0])) {
    fail();
  } else if (builtin.role == BuiltinRole::checks_if_bound) {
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
