// The built-ins whose failure can be put as a fact: unification, type tests and comparisons.
#include "analysis/check/model.hpp"
#include "analysis/check/walker.hpp"

#include <algorithm>

namespace hornc::detail::analysis::check {
namespace {

constexpr int max_expression_depth = 12;
constexpr std::size_t max_recent_facts = 16;

struct Named {
  std::string_view name;
  unsigned set;
};

constexpr Named type_tests[] = {
    {"var", kind::variable},
    {"nonvar", kind::bound},
    {"atom", kind::atom},
    {"integer", kind::integer},
    {"float", kind::floating},
    {"number", kind::number},
    {"atomic", kind::atomic},
    {"compound", kind::compound},
    {"string", kind::string},
    {"callable", kind::callable},
    {"rational", kind::integer | kind::fraction},
};

constexpr Named number_comparisons[] = {
    {"<", order::less},
    {">", order::greater},
    {"=<", order::less | order::equal},
    {">=", order::greater | order::equal},
    {"=:=", order::equal},
    {"=\\=", order::less | order::greater | order::unordered},
};

constexpr Named term_comparisons[] = {
    {"@<", order::less},
    {"@>", order::greater},
    {"@=<", order::less | order::equal},
    {"@>=", order::greater | order::equal},
};

unsigned look_up(std::span<const Named> table, std::string_view name) {
  const auto found = std::ranges::find(table, name, &Named::name);
  return found == table.end() ? 0 : found->set;
}

/// The names are separated, and surrounded, by spaces.
bool is_among(std::string_view name, std::string_view names) {
  return names.find(" " + std::string(name) + " ") != std::string_view::npos;
}

Kinds result_kinds(Symbol function, const std::vector<Value>& operands, frontend::Dialect dialect) {
  const auto is_only = [](Kinds kinds) { return [=](Value v) { return v->type->is_only(kinds); }; };
  const bool are_integers = std::ranges::all_of(operands, is_only(kind::integer));
  const bool are_floats = std::ranges::all_of(operands, is_only(kind::floating));
  const bool has_float = std::ranges::any_of(operands, is_only(kind::floating));
  const std::string_view name = function->name;
  if (function->is("random")) return kind::floating;
  if (is_among(name,
               " // mod rem div >> << /\\ \\/ \\ xor gcd msb truncate round integer ceiling floor "
               "random max_integer min_integer ")) {
    return kind::integer;
  }
  if (is_among(name,
               " sqrt sin cos tan asin acos atan atan2 exp log log2 sinh cosh tanh float pi e inf "
               "nan epsilon random_float cputime float_integer_part float_fractional_part ")) {
    return name.starts_with("float_") && !has_float ? kind::number : kind::floating;
  }
  if (is_among(name, " min max ")) {
    return are_integers ? kind::integer : are_floats ? kind::floating : kind::number;
  }
  if (!is_among(name, " + - * / ** ^ abs sign ")) return kind::number;
  if (has_float) return kind::floating;
  if (!are_integers) return kind::number;
  if (!is_among(name, " / ** ^ ")) return kind::integer;
  if (dialect != frontend::Dialect::iso) return kind::number;
  return name == "^" ? kind::integer : kind::floating;
}

}  // namespace

bool Walker::may_fail(Call& call, ReasonPointer cause) {
  Reason reason = Reason::at(Reason::Kind::can_fail, call.goal);
  reason.cause = std::move(cause);
  call.branch.steps.push_back({std::nullopt, share(std::move(reason))});
  return true;
}

bool Walker::must_fail(Call& call) {
  call.branch.steps.push_back(
      {std::nullopt, share(Reason::at(Reason::Kind::must_fail, call.goal))});
  return false;
}

bool Walker::unify(Call& call, Cell left, Cell right) {
  Conditions conditions;
  if (!call.path.store.unify(left, right, conditions)) return must_fail(call);
  conditions.is_unclear =
      conditions.is_unclear &&
      (purpose_ != Purpose::documentation || call.rest.is_test || call.goal == clause_->head);
  if (conditions.facts.empty() && !conditions.is_unclear) return true;
  const bool is_head = call.goal == clause_->head;
  const ReasonPointer reason =
      share(Reason::at(is_head ? Reason::Kind::head_differs : Reason::Kind::can_fail, call.goal));
  for (const Fact& fact : conditions.facts) {
    call.branch.steps.push_back({fact, reason});
    call.path.facts.push_back(fact);
  }
  if (conditions.is_unclear) call.branch.steps.push_back({std::nullopt, reason});
  return true;
}

bool Walker::test(Call& call, const Fact& fact) {
  Facts& facts = call.path.facts;
  facts.push_back(fact);
  const auto recent = std::span(facts).last(std::min(facts.size(), max_recent_facts));
  if (!call.path.store.assume(fact) || !Model(*types_, recent).is_possible())
    return must_fail(call);
  call.branch.steps.push_back({fact, share(Reason::at(Reason::Kind::can_fail, call.goal))});
  return true;
}

bool Walker::test_identity(Call& call, Cell left, Cell right) {
  const Store& store = call.path.store;
  if (store.find(left) == store.find(right)) return true;
  if (store.is_free(left) || store.is_free(right)) return must_fail(call);
  if (!store.is_ground(left) && !store.is_ground(right)) return may_fail(call);
  if (store.has_free(left) || store.has_free(right)) return must_fail(call);
  return unify(call, left, right);
}

bool Walker::test_kind(Call& call, Cell cell, Kinds kinds) {
  Store& store = call.path.store;
  const Kinds known = store.kinds(cell);
  if ((known & kinds) == 0) return must_fail(call);
  if ((known & ~kinds) == 0) return true;
  if (!store.is_bound(cell)) store.renew_values();
  return test(call, Fact::has_kind(store.value_of(cell), kinds));
}

bool Walker::test_opposite(Call& call, const std::function<bool(Call&)>& attempt) {
  Branch inner;
  Path path = call.path;
  Call trial{call.goal, path, inner, call.rest};
  if (attempt(trial)) inner.exits.push_back(std::move(path));
  return run_negation(call, std::move(inner));
}

Value Walker::operand(Call& call, Cell cell, int depth) {
  const Store& store = call.path.store;
  const Symbol symbol = store.symbol(cell);
  if (symbol == nullptr) {
    const Type type = store.type_of(cell);
    if ((type->kinds & kind::number) == 0 &&
        (type->is_only(kind::atom) || type->form == Form::defined)) {
      report_type(call, cell, types_->open(kind::number));
    }
    const Value value = store.value_of(cell);
    // The path may know the type better than the value does, and the type of the result rests on
    // it.
    if (depth == 0 || type == value->type || !type->is_only(kind::number)) return value;
    return values_.evaluation(types_->symbols.functor("+", 1), {value}, types_->open(type->kinds));
  }
  if ((symbol->kind & kind::number) != 0) return values_.term(symbol);
  if (depth > max_expression_depth) return values_.fresh(types_->open(kind::number));
  std::vector<Value> operands;
  for (const Cell part : store.arguments(cell)) operands.push_back(operand(call, part, depth + 1));
  const Type type = types_->open(result_kinds(symbol, operands, world_->program->dialect));
  if (is_among(symbol->name, " random random_float cputime realtime ")) {
    summary_.has_effects = true;
    return values_.fresh(type);
  }
  return values_.evaluation(symbol, std::move(operands), type);
}

Value Walker::evaluate(Call& call, Cell expression) {
  Store& store = call.path.store;
  if (!store.is_ground(expression)) {
    report(lack(call, Reason::Kind::unbound, {expression}, true));
    store.narrow(expression, types_->ground(), call.path.facts);
  }
  return operand(call, expression, 0);
}

std::optional<bool> Walker::run_primitive(Call& call, Symbol predicate, const Cells& arguments) {
  Store& store = call.path.store;
  const std::string_view name = predicate->name;
  if (predicate->is("true") || predicate->is("otherwise")) return true;
  if (predicate->is("fail") || predicate->is("false")) return must_fail(call);
  if (predicate->is("throw", 1) || (name == "halt" && arguments.size() <= 1)) return false;
  if (const Kinds kinds = look_up(type_tests, name); kinds != 0 && arguments.size() == 1) {
    return test_kind(call, arguments[0], kinds);
  }
  if (arguments.size() != 2) return std::nullopt;

  const Cell left = arguments[0];
  const Cell right = arguments[1];
  if (name == "=") return unify(call, left, right);
  if (name == "==") return test_identity(call, left, right);
  if (name == "\\=") return test_opposite(call, [&](Call& c) { return unify(c, left, right); });
  if (name == "\\==")
    return test_opposite(call, [&](Call& c) { return test_identity(c, left, right); });
  if (name == "is") {
    const Value value = evaluate(call, right);
    const Type type = store.symbol(right) == nullptr ? store.type_of(right) : value->type;
    if (type->is_only(kind::number)) return unify(call, left, store.add_leaf(type, value));
    return unify(call, left, store.add(types_->open(kind::number)));
  }
  if (const Orders orders = look_up(number_comparisons, name)) {
    const Value first = evaluate(call, left);
    return test(call, Fact::compares(Fact::Kind::arithmetic, first, evaluate(call, right), orders));
  }
  if (const Orders orders = look_up(term_comparisons, name)) {
    if (!store.is_ground(left) || !store.is_ground(right)) return may_fail(call);
    return test(call, Fact::compares(Fact::Kind::order, store.value_of(left), store.value_of(right),
                                     orders));
  }
  return std::nullopt;
}

}  // namespace hornc::detail::analysis::check
