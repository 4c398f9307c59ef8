// Identical values are merged into groups; then come functors and types, relations between two
// groups, and last the comparisons of numbers.
#include "analysis/check/model.hpp"

#include "frontend/reader/printer.hpp"

#include <algorithm>
#include <cmath>

namespace hornc::detail::analysis::check {
namespace {

constexpr std::size_t max_unknowns = 24;

std::optional<Bounds::Number> number_of(Symbol symbol) {
  if (symbol == nullptr || symbol->constant == nullptr) return std::nullopt;
  if (symbol->constant->is_integer()) return symbol->constant->integer();
  if (symbol->kind != kind::floating || !std::isfinite(symbol->constant->floating())) {
    return std::nullopt;
  }
  return symbol->constant->floating();
}

Orders mirrored(Orders orders) {
  return (orders & (order::equal | order::unordered)) |
         ((orders & order::less) != 0 ? order::greater : 0) |
         ((orders & order::greater) != 0 ? order::less : 0);
}

const Node* outline(Symbol symbol, frontend::Arena& arena) {
  if (symbol->constant != nullptr) return symbol->constant;
  const frontend::NodeBuilder build(arena);
  return build.compound(symbol->name,
                        std::vector<const Node*>(symbol->arity, build.variable("_", 0)));
}

std::string_view kind_name(Kinds kinds) {
  if ((kinds & kind::variable) != 0) return "unbound";
  if ((kinds & kind::atom) != 0) return "an atom";
  if ((kinds & kind::integer) != 0) return "an integer";
  if ((kinds & kind::floating) != 0) return "a float";
  if ((kinds & kind::compound) != 0) return "a compound term";
  return (kinds & kind::string) != 0 ? "a string" : "a rational";
}

}  // namespace

Model::Model(Types& types, std::span<const Fact> facts) : types_(&types) {
  for (const Fact& fact : facts) {
    if (fact.kind == Fact::Kind::order && fact.set == order::equal) merge(fact.value, fact.other);
  }
  for (const Fact& fact : facts) learn(fact);
  for (Group& known : groups_) {
    if (known.functor == nullptr) {
      if (!known.excluded.empty()) known.type = types.without(known.type, known.excluded);
      is_possible_ = is_possible_ && !known.type->is_empty();
    } else if (std::ranges::count(known.excluded, known.functor) != 0 ||
               (known.type->kinds & known.functor->kind) == 0 ||
               !types.arguments(known.type, known.functor)) {
      is_possible_ = false;
    }
  }
  if (is_possible_) check_pairs(facts);
  if (is_possible_) check_numbers(facts);
}

Model::Group& Model::group(Value value) {
  Group*& known = group_of_[value];
  if (known == nullptr) {
    known = &groups_.emplace_back();
    known->members = {value};
    known->type = value->type;
    if (!value->is_evaluated) known->functor = value->symbol;
  }
  return *known;
}

void Model::merge(Value left, Value right) {
  Group& kept = group(left);
  Group& other = group(right);
  if (&kept == &other) return;
  kept.type = types_->meet(kept.type, other.type);
  if (other.functor != nullptr) set_functor(kept, other.functor);
  for (const Value member : other.members) {
    kept.members.push_back(member);
    group_of_[member] = &kept;
  }
}

void Model::set_functor(Group& group, Symbol symbol) {
  if (group.functor != nullptr && group.functor != symbol) is_possible_ = false;
  group.functor = symbol;
}

void Model::learn(const Fact& fact) {
  Group& known = group(fact.value);
  switch (fact.kind) {
    case Fact::Kind::functor:
      if (fact.is_true) return set_functor(known, fact.symbol);
      return known.excluded.push_back(fact.symbol);
    case Fact::Kind::kind:
      known.type = types_->meet(known.type, types_->open(fact.set));
      known.is_tested = true;
      return;
    case Fact::Kind::type: known.type = types_->meet(known.type, fact.type); return;
    case Fact::Kind::arithmetic:
      if ((fact.set & order::unordered) == 0)
        known.is_ordered = group(fact.other).is_ordered = true;
      return;
    case Fact::Kind::order:
    case Fact::Kind::succeeds: return;
  }
}

/// Intersects what the facts allow of each pair of values, and of each goal.
void Model::check_pairs(std::span<const Fact> facts) {
  std::map<std::tuple<Fact::Kind, const Group*, const Group*>, Orders> allowed;
  const auto restrict = [&](Fact::Kind kind, const Group* a, const Group* b, Orders orders) {
    Orders& rest = allowed.try_emplace({kind, a, b}, orders).first->second;
    rest &= orders;
    is_possible_ = is_possible_ && rest != 0;
  };
  for (const Fact& fact : facts) {
    Group& left = group(fact.value);
    if (fact.kind == Fact::Kind::succeeds) {
      restrict(fact.kind, &left, nullptr, fact.is_true ? order::equal : order::less);
    }
    if (fact.other == nullptr) continue;
    Group& right = group(fact.other);
    restrict(fact.kind, &left, &right, fact.set);
    restrict(fact.kind, &right, &left, mirrored(fact.set));
    if (fact.kind != Fact::Kind::order) continue;
    const bool is_same_constant =
        left.functor != nullptr && left.functor == right.functor && left.functor->arity == 0;
    if (&left == &right || is_same_constant) restrict(fact.kind, &left, &right, order::equal);
  }
}

std::optional<Bounds::Sum> Model::sum_of(Value value) {
  Group& known = group(value);
  if (const auto constant = number_of(known.functor); constant && !value->is_evaluated) {
    return Bounds::Sum{0, *constant};
  }
  // Floats are rounded, so only a sum of integers is taken apart.
  if (value->is_evaluated && value->type->is_only(kind::integer) && value->arguments.size() == 2) {
    const bool adds = value->symbol->name == "+";
    const auto step = number_of(value->arguments[1]->symbol);
    if (step && (adds || value->symbol->name == "-") && known.members.size() == 1 &&
        known.functor == nullptr && known.excluded.empty()) {
      auto sum = sum_of(value->arguments[0]);
      if (sum) sum->offset += adds ? *step : -*step;
      return sum;
    }
  }
  if (known.unknown == 0) {
    if (bounds_.size() > max_unknowns) return std::nullopt;
    known.unknown = bounds_.add_unknown(known.type->is_only(kind::integer));
    bound_unknown(value);
  }
  return Bounds::Sum{known.unknown, 0};
}

/// Tells the bounds what else is known of a value that has just become an unknown.
void Model::bound_unknown(Value value) {
  const Group& known = group(value);
  const Bounds::Sum self{known.unknown, 0};
  if (const auto constant = number_of(known.functor)) {
    bounds_.require(self, {0, *constant}, order::equal);
  }
  if (!known.type->is_only(kind::integer)) return;
  for (const Symbol symbol : known.excluded) {
    const auto constant = number_of(symbol);
    if (constant && symbol->kind == kind::integer) {
      bounds_.require(self, {0, *constant}, order::less | order::greater);
    }
  }
  if (value->is_evaluated && value->symbol->is("mod", 2)) {
    if (const auto modulus = number_of(value->arguments[1]->symbol); modulus && *modulus > 0) {
      bounds_.require(self, {0, 0}, order::equal | order::greater);
      bounds_.require(self, {0, *modulus}, order::less);
    }
  }
}

void Model::check_numbers(std::span<const Fact> facts) {
  const auto is_integer = [&](Value value) { return type_of(value)->is_only(kind::integer); };
  const auto excuses = [&](Value value) {
    Group& known = group(value);
    const bool may_be_nan = !known.is_ordered && !number_of(known.functor) &&
                            !known.type->is_only(kind::integer | kind::fraction);
    known.may_be_nan = known.may_be_nan || may_be_nan;
    return may_be_nan;
  };
  std::vector<const Fact*> excused;
  for (const Fact& fact : facts) {
    if (fact.kind == Fact::Kind::functor && is_integer(fact.value)) sum_of(fact.value);
    const bool is_numeric =
        fact.kind == Fact::Kind::arithmetic ||
        (fact.kind == Fact::Kind::order && is_integer(fact.value) && is_integer(fact.other));
    if (!is_numeric) continue;
    if ((fact.set & order::unordered) != 0 && (excuses(fact.value) || excuses(fact.other))) {
      excused.push_back(&fact);
      continue;
    }
    const auto left = sum_of(fact.value);
    const auto right = sum_of(fact.other);
    if (left && right) bounds_.require(*left, *right, fact.set);
  }
  is_possible_ = bounds_.settle();
  if (!is_possible_ || excused.empty()) return;

  // NaN is the example only if no ordinary number will do.
  std::vector<std::tuple<Bounds::Sum, Bounds::Sum, Orders>> comparisons;
  for (const Fact* fact : excused) {
    const auto left = sum_of(fact->value);
    const auto right = sum_of(fact->other);
    if (left && right) comparisons.emplace_back(*left, *right, fact->set);
  }
  Bounds ordinary = bounds_;
  for (const auto& [left, right, orders] : comparisons) ordinary.require(left, right, orders);
  if (!ordinary.settle()) return;
  bounds_ = std::move(ordinary);
  for (Group& known : groups_) known.may_be_nan = false;
}

const Node* Model::example(Value value, const Values& values, frontend::Arena& arena) {
  Group& known = group(value);
  if (known.example == nullptr) {
    known.example = frontend::NodeBuilder(arena).variable("_", 0);  // if it is a part of itself
    known.example = make_example(known, values, arena);
  }
  return known.example;
}

const Node* Model::make_example(Group& known, const Values& values, frontend::Arena& arena) {
  const frontend::NodeBuilder build(arena);
  if (known.functor == nullptr && known.type->has_cases() &&
      (!known.excluded.empty() || known.is_tested)) {
    known.functor = types_->cases(known.type).front().symbol;
  }
  if (known.functor != nullptr) {
    const Node* term = outline(known.functor, arena);
    std::vector<const Node*> arguments(term->arguments().begin(), term->arguments().end());
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      for (const Value member : known.members) {
        const Value part = values.find_part(member, known.functor, i);
        if (part != nullptr) arguments[i] = example(part, values, arena);
      }
    }
    return arguments.empty() ? term : build.compound(term->name(), arguments);
  }
  if (known.may_be_nan) {
    wants_type_ = true;
    return build.atom("nan");
  }
  if (Bounds::Number number = 0; known.unknown != 0 && bounds_.choose(known.unknown, number)) {
    const bool is_whole = number == std::floor(number) && std::abs(number) < 0x1p63L;
    const auto is_this = [&](Symbol symbol) { return number_of(symbol) == number; };
    if (is_whole && !known.type->is_only(kind::floating) &&
        std::ranges::none_of(known.excluded, is_this)) {
      return build.integer(static_cast<std::int64_t>(number));
    }
    wants_type_ = wants_type_ || !known.type->is_only(kind::floating);
    return build.floating(static_cast<double>(number));
  }
  return describe_open(known, arena);
}

const Node* Model::describe_open(const Group& known, frontend::Arena& arena) {
  const frontend::NodeBuilder build(arena);
  if (known.excluded.empty() && !known.is_tested && known.members.size() == 1) {
    return build.variable("_", 0);
  }
  const std::string name = variable_count_ < 3 ? std::string(1, "XYZ"[variable_count_])
                                               : "X" + std::to_string(variable_count_);
  std::string remark = known.is_tested ? std::string(kind_name(known.type->kinds)) : "";
  constexpr std::size_t max_shown = 4;
  const std::size_t shown = std::min(known.excluded.size(), max_shown);
  for (std::size_t i = 0; i < shown; ++i) {
    if (i == 0) {
      remark += known.is_tested ? " other than " : "not ";
    } else {
      remark += i + 1 == known.excluded.size() ? " or " : ", ";
    }
    remark += frontend::to_text(outline(known.excluded[i], arena));
  }
  if (shown < known.excluded.size()) remark += ", ...";
  if (!remark.empty()) remarks_ += (remarks_.empty() ? "" : " and ") + name + " is " + remark;
  wants_type_ = wants_type_ || !known.excluded.empty();
  return build.variable(name, ++variable_count_);
}

}  // namespace hornc::detail::analysis::check
