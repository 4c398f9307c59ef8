// Building, testing and unifying terms.
#include <algorithm>

#include "codegen/lower/lowering.hpp"

namespace hornc::detail::codegen {
namespace {

namespace kind = analysis::kind;
namespace ordering = analysis::ordering;

/// Each level of a pattern repeats the code that builds those below it, so deeper ones are built
/// first.
constexpr int deepest_match = 3;

Expression cell_in(const Expression& compound, bool is_cons, std::size_t index) {
  if (is_cons) return (index == 0 ? runtime::head_of : runtime::tail_of)({compound});
  return runtime::argument({compound, node::Integer{index + 1}});
}

bool is_simple(const analysis::Value& value) {
  return value.type->within(kind::simple) ||
         (value.is_constant() && value.arity() == 0 && key_of(value));
}

/// The cheapest function that tells the kinds that pass from the others that a term may have.
const Intrinsic& kind_test(analysis::Kinds wanted, analysis::Kinds possible) {
  static constexpr std::pair<analysis::Kinds, const Intrinsic*> tests[] = {
      {kind::variable, &runtime::is_variable},     {kind::small, &runtime::is_small},
      {kind::atom | kind::nil, &runtime::is_atom}, {kind::compound, &runtime::is_compound},
      {kind::atomic, &runtime::is_atomic},         {kind::integer, &runtime::is_integer},
      {kind::floating, &runtime::is_float},        {kind::callable, &runtime::is_callable},
      {kind::number, &runtime::is_number},         {kind::string, &runtime::is_string}};
  const auto* const test =
      std::ranges::find(tests, wanted & possible, [&](auto row) { return row.first & possible; });
  return *test->second;
}

const Intrinsic& function_of(analysis::Primitive primitive) {
  using analysis::Primitive;
  switch (primitive) {
    case Primitive::functor_name: return runtime::functor_name;
    case Primitive::functor_arity: return runtime::functor_arity;
    case Primitive::most_general_term: return runtime::most_general_term;
    case Primitive::argument: return runtime::argument_or_none;
    case Primitive::order: return runtime::order_of;
    case Primitive::qualified: break;
  }
  return runtime::qualified;
}

}  // namespace

Expression Lowering::term(const Value& value) {
  if (value.is_constant()) return node::Constant{value.node};
  if (const auto copy = path_.copies.find(value.variable); copy != path_.copies.end())
    return copy->second;
  const Expression slot = slot_of(value.variable);
  return member_->unboxed.contains(value.variable) ? runtime::make_float({slot}) : slot;
}

Expression Lowering::dereferenced(const Value& value) {
  if (value.is_constant() || path_.settled.contains(value.variable) ||
      member_->unboxed.contains(value.variable)) {
    return term(value);
  }
  if (!path_.dereferenced.contains(value.variable)) {
    const Expression chain = term(value);
    Slot slot = std::get<Slot>(chain);
    // What is found now may be undone, while the variable itself is needed afterwards.
    if (in_region_ || std::ranges::any_of(path_.open, [](const Open& open) {
          return open.mark || open.has_stacked_mark;
        })) {
      slot = path_.copies[value.variable] =
          new_slot(std::string(routine_[slot_of(value.variable)].name));
    }
    assign(slot, (value.type->is_bound() ? runtime::deref_bound : runtime::deref)({chain}));
  }
  (value.type->is_bound() ? path_.settled : path_.dereferenced).insert(value.variable);
  return term(value);
}

void Lowering::define(Variable variable, Expression value, bool is_settled) {
  assign(slot_of(variable), std::move(value));
  if (is_settled) path_.settled.insert(variable);
}

void Lowering::note_bindings() { path_.dereferenced.clear(); }

/// Builds a term, and defines those of the `undefined` variables that it holds as new ones.
Expression Lowering::build(const Value& value, Variables& undefined) {
  if (value.is_variable() && undefined.erase(value.variable) != 0)
    define(value.variable, runtime::new_variable(), false);
  if (value.is_packed) build_packed(value, undefined);
  if (!value.is_compound() || value.is_packed) return term(value);

  const std::vector<Value>& arguments = value.arguments;
  for (const Value& argument : arguments) {
    // A variable lives in the cell of its only occurrence here, unless setarg/3 could overwrite it.
    const bool is_embedded =
        argument.is_variable() && member_->version->setting.mutation == analysis::Mutation::none &&
        std::ranges::count(arguments, argument.variable, &Value::variable) == 1;
    if (!is_embedded) build(argument, undefined);
  }
  const bool is_cons = value.is(".", 2);
  Expressions parts;
  if (!is_cons) parts.emplace_back(node::Atom{value.name});
  for (const Value& argument : arguments) {
    parts.push_back(argument.is_variable() && undefined.contains(argument.variable)
                        ? Expression(node::Special::fresh)
                        : term(argument));
  }
  define(value.variable, (is_cons ? runtime::cons : runtime::structure)(std::move(parts)), true);
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (!arguments[i].is_variable() || undefined.erase(arguments[i].variable) == 0) continue;
    define(arguments[i].variable, Expression(node::Reference{}, {cell_in(term(value), is_cons, i)}),
           false);
  }
  return term(value);
}

Expression Lowering::has_key(const Expression& subject, const analysis::Key& key,
                             analysis::Type type) {
  if (key.arity == 0) return compare(subject, Relation::equal, node::Constant{key.constant});
  if (key.kind == kind::cons) return runtime::is_cons({subject});
  if (type != nullptr && type->name == key.name && type->arguments.size() == key.arity)
    return runtime::is_structure({subject});
  return runtime::has_functor({subject, node::Functor{key.name, key.arity}});
}

Expression Lowering::may_match(const Expression& subject, const analysis::Key& key) {
  if (key.arity == 0) return runtime::may_be({subject, node::Constant{key.constant}});
  if (key.kind == kind::cons) return runtime::may_be_cons({subject});
  return runtime::may_have_functor({subject, node::Functor{key.name, key.arity}});
}

/// Unifies with a constant or with a variable that is defined.
void Lowering::unify(const Expression& subject, const Value& other) {
  const Expression operand = term(other);
  if (is_careful_) return require(runtime::unify({subject, operand}));
  if (!is_simple(other)) return require(runtime::unify_inline({subject, operand}));
  const bool is_settled = other.is_constant() || path_.settled.contains(other.variable);
  require(
      runtime::unify_constant({subject, is_settled ? operand : runtime::deref_bound({operand})}));
}

/// Reads a dereferenced term that has the pattern's functor, or binds a variable to the pattern.
void Lowering::match(const Expression& subject, const Value& pattern, Variables& undefined,
                     int depth) {
  if (pattern.is_packed) return match_packed(subject, pattern, undefined);
  const Label if_unbound = routine_.new_label("unbound");
  const Label end = routine_.new_label("matched");
  const Variables settled = path_.settled;
  Variables unbuilt = undefined;
  jump_if(runtime::is_variable({subject}), if_unbound);
  require(has_key(subject, key_of(pattern).value_or(analysis::Key{}), nullptr));
  define(pattern.variable, subject, false);
  for (std::size_t i = 0; i < pattern.arity(); ++i) {
    match_argument(cell_in(subject, pattern.is(".", 2), i), pattern.arguments[i], undefined,
                   depth + 1);
  }
  jump(end);
  place(if_unbound);
  const Expression built = build(pattern, unbuilt);
  if (is_careful_) {
    require(runtime::bind_carefully({subject, built}));
  } else {
    perform(runtime::bind({subject, built}));
  }
  place(end);
  path_.settled = settled;
}

void Lowering::match_argument(const Expression& cell, const Value& pattern, Variables& undefined,
                              int depth) {
  if (pattern.is_variable() && undefined.erase(pattern.variable) != 0) {
    define(pattern.variable, cell, false);
  } else if (pattern.is_compound() && depth < deepest_match) {
    match(temporary("t", type::term, runtime::deref({cell})), pattern, undefined, depth);
  } else {
    build(pattern, undefined);
    Value whole = pattern.is_compound() ? Value::of(pattern.variable, pattern.type) : pattern;
    unify(cell, whole);
  }
}

Expression Lowering::order_test(const step::TestOrder& op) {
  const Expression a = dereferenced(op.sides[0]);
  const Expression b = dereferenced(op.sides[1]);
  if (op.orderings == ordering::equal || op.orderings == (ordering::less | ordering::greater)) {
    const Expression same = std::ranges::any_of(op.sides, is_simple)
                                ? compare(a, Relation::equal, b)
                                : runtime::identical({a, b});
    return op.orderings == ordering::equal ? same : negated(same);
  }
  return compare(runtime::standard_order({a, b}), relation_of(op.orderings), node::Integer{0});
}

void Lowering::test(const Op& op) {
  if (is_implied(op)) return;
  if (const auto* const order = op.as<step::TestOrder>()) return require(order_test(*order));
  if (const auto* const values = op.as<step::TestValues>()) return require(value_test(*values));
  const Value& operand = operands_of(op)[0];
  const Expression subject = dereferenced(operand);
  if (const auto* const filter = op.as<step::MayMatch>())
    return require(may_match(subject, filter->key));
  if (const auto* const by_key = op.as<step::TestKey>()) {
    require(has_key(subject, by_key->key, operand.type));
    path_.settled.insert(operand.variable);
    return;
  }
  const analysis::Kinds kinds = std::get<step::TestKinds>(op).kinds;
  require(kinds == kind::nonvar ? negated(runtime::is_variable({subject}))
                                : kind_test(kinds, operand.type->kinds)({subject}));
  if (kinds != kind::variable) path_.settled.insert(operand.variable);
}

void Lowering::assign_term(const step::Assign& op) {
  if (member_->unboxed.contains(op.target)) return define(op.target, float_number(op.term), true);
  if (op.is_instance) return define(op.target, runtime::instance_of({term(op.term)}), true);
  Variables undefined(op.fresh.begin(), op.fresh.end());
  const Expression value = build(op.term, undefined);
  const bool is_settled = op.term.is_constant() || path_.settled.contains(op.term.variable);
  if (op.target != op.term.variable) define(op.target, value, is_settled);
}

void Lowering::load(const step::Load& op) {
  define(op.target, cell_in(dereferenced(op.subject), op.key.kind == kind::cons, op.index), false);
}

void Lowering::compute(const step::Compute& op) {
  Expressions arguments;
  for (const Value& argument : op.arguments) arguments.push_back(dereferenced(argument));
  define(op.target, function_of(op.function)(std::move(arguments)), !op.can_fail());
  if (op.can_fail())
    require(compare(slot_of(op.target), Relation::unequal, node::Special::no_term));
}

void Lowering::match(const step::Match& op) {
  if (op.pattern().is_compound()) {
    Variables undefined(op.fresh.begin(), op.fresh.end());
    match(dereferenced(op.subject()), op.pattern(), undefined, 0);
  } else {
    unify(term(op.subject()), op.pattern());
  }
  note_bindings();
}

void Lowering::unify(const step::Unify& op) {
  const std::size_t simple = is_simple(op.sides[0]) ? 0 : 1;
  unify(term(op.sides[1 - simple]), op.sides[simple]);
  note_bindings();
}

}  // namespace hornc::detail::codegen
