// Making values and facts.
#include "analysis/check/facts.hpp"

namespace hornc::detail::analysis::check {

Value Values::fresh(Type type) {
  return &values_.emplace_back(ValueInfo{type, nullptr, {}, false});
}

Value Values::intern(const ValueInfo& value) {
  Value& known = built_[{value.symbol, value.arguments, value.type}];
  if (known == nullptr) known = &values_.emplace_back(value);
  return known;
}

Value Values::term(Symbol symbol, std::vector<Value> arguments) {
  return intern({types_->open(symbol->kind, true), symbol, std::move(arguments), false});
}

Value Values::evaluation(Symbol symbol, std::vector<Value> arguments, Type type) {
  return intern({type, symbol, std::move(arguments), true});
}

Value Values::part(Value parent, Symbol symbol, std::size_t index, Type type) {
  Value& known = parts_[{parent, symbol, index}];
  if (known == nullptr) {
    // A clause may have narrowed the parent, but all clauses share the part.
    const auto general = types_->arguments(parent->type, symbol);
    known = fresh(general ? (*general)[index] : type);
  }
  return known;
}

Value Values::find_part(Value parent, Symbol symbol, std::size_t index) const {
  const auto found = parts_.find({parent, symbol, index});
  return found == parts_.end() ? nullptr : found->second;
}

Fact Fact::has_functor(Value value, Symbol symbol) {
  return {.kind = Kind::functor, .value = value, .symbol = symbol};
}

Fact Fact::has_kind(Value value, Kinds kinds) {
  return {.kind = Kind::kind, .value = value, .set = kinds};
}

Fact Fact::has_type(Value value, Type type) {
  return {.kind = Kind::type, .value = value, .type = type};
}

Fact Fact::compares(Kind kind, Value left, Value right, Orders orders) {
  return {.kind = kind, .value = left, .other = right, .set = orders};
}

Fact Fact::has_answer(Value goal) { return {.kind = Kind::succeeds, .value = goal}; }

Fact Fact::negated() const {
  Fact opposite = *this;
  switch (kind) {
    case Kind::kind: opposite.set = check::kind::all & ~set; break;
    case Kind::order: opposite.set = order::ordered & ~set; break;
    case Kind::arithmetic: opposite.set = (order::ordered | order::unordered) & ~set; break;
    default: opposite.is_true = !is_true;
  }
  return opposite;
}

}  // namespace hornc::detail::analysis::check
