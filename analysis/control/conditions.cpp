#include "analysis/control/conditions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "runtime/arithmetic/evaluables.hpp"

namespace hornc::detail::analysis {
namespace {

bool is_number(Kinds kinds) { return (kinds & ~kind::number) == 0; }

/// The value of a key, if a double holds it with room for the points beside it.
std::optional<double> number_in(const std::optional<Key>& key) {
  if (!key || (key->kind & kind::number) == 0) return std::nullopt;
  const double value = key->kind == kind::small ? static_cast<double>(small_value(key->word))
                                                : immediate_float_value(key->word);
  return std::abs(value) < 0x1p50 ? std::optional(value) : std::nullopt;
}

/// A relation with its constant, if it has one, on the right.
Condition oriented(Condition relation) {
  if (relation.a.key) {
    std::swap(relation.a, relation.b);
    relation.orderings = ordering::mirrored(relation.orderings);
  }
  return relation;
}

bool shapes_conflict(const Condition& x, const Condition& y) {
  if (x.a.path != y.a.path || (x.kinds & y.kinds & kind::variable) != 0) return false;
  return (x.kinds & y.kinds) == 0 || (x.key && y.key && x.key != y.key);
}

/// `is_bound` says that the subject of the shape is known not to be a variable.
bool conflicts_with_shape(const Condition& relation, const Condition& shape, bool is_bound) {
  if (relation.a.path != shape.a.path || !shape.key || !relation.b.key) return false;
  if (!is_bound && (shape.kinds & kind::variable) != 0) return false;
  if (relation.kind == Condition::Kind::order) {
    return shape.key == relation.b.key && (relation.orderings & ordering::equal) == 0;
  }
  const auto value = number_in(shape.key);
  const auto limit = number_in(relation.b.key);
  return value && limit && (relation.orderings & ordering::between(*value, *limit)) == 0;
}

/// Two comparisons of one subject with constants: any value that passes both lies beside one of
/// them.
bool ranges_conflict(const Condition& x, const Condition& y) {
  const auto first = number_in(x.b.key);
  const auto second = number_in(y.b.key);
  if (x.a.path != y.a.path || !first || !second) return false;
  const bool is_integer = (x.a.kinds & ~kind::integer) == 0;
  for (const double base : {*first, *second, (*first + *second) / 2}) {
    for (const double offset : {-1.0, 0.0, 1.0}) {
      const double point = (is_integer ? std::floor(base) : base) + offset;
      if ((x.orderings & ordering::between(point, *first)) != 0 &&
          (y.orderings & ordering::between(point, *second)) != 0) {
        return false;
      }
    }
  }
  // Constants too close to have a double between them may still have a rational there.
  return *first == *second || std::abs(*first - *second) > 1e-3;
}

bool relations_conflict(const Condition& x, const Condition& y) {
  const std::optional<Orderings> other = on_same_pair(x, y);
  if (x.kind == y.kind) {
    if (other) return (x.orderings & *other) == 0;
    return x.kind == Condition::Kind::values && ranges_conflict(x, y);
  }
  // Identical terms have equal values, unless those are NaN.
  const Condition& identity = x.kind == Condition::Kind::order ? x : y;
  const Condition& values = x.kind == Condition::Kind::order ? y : x;
  const Orderings if_identical =
      ordering::equal | ((values.a.kinds & kind::floating) != 0 ? ordering::unordered : 0);
  return other && identity.orderings == ordering::equal && (values.orderings & if_identical) == 0;
}

bool conflicts(const Condition& known, const Condition& demanded) {
  const bool known_shape = known.kind == Condition::Kind::shape;
  if (demanded.kind == Condition::Kind::shape) {
    return known_shape
               ? shapes_conflict(known, demanded)
               : conflicts_with_shape(known, demanded, known.kind == Condition::Kind::values);
  }
  return known_shape ? conflicts_with_shape(demanded, known, false)
                     : relations_conflict(known, demanded);
}

bool has_value(const Subject& subject, const Knowledge& knowledge) {
  return is_number(subject.kinds) ||
         std::ranges::find(knowledge.evaluated, subject.path) != knowledge.evaluated.end() ||
         std::ranges::any_of(knowledge.conditions, [&](const Condition& known) {
           return known.kind == Condition::Kind::shape && known.a.path == subject.path &&
                  is_number(known.kinds);
         });
}

}  // namespace

void Knowledge::add(const Demand& demand) {
  if (demand.condition) conditions.push_back(*demand.condition);
  for (const Subject& subject : demand.evaluated) evaluated.push_back(subject.path);
}

std::optional<Orderings> on_same_pair(const Condition& condition, const Condition& other) {
  if (condition.a.path == other.a.path && condition.b.path == other.b.path) return other.orderings;
  if (condition.a.path != other.b.path || condition.b.path != other.a.path) return std::nullopt;
  return ordering::mirrored(other.orderings);
}

bool is_excluded(std::span<const Demand> demands, const Knowledge& knowledge) {
  for (const Demand& demand : demands) {
    for (const Subject& subject : demand.evaluated) {
      if (!has_value(subject, knowledge)) return false;
    }
    if (!demand.condition) continue;
    for (const Condition& known : knowledge.conditions) {
      if (conflicts(known, *demand.condition)) return true;
    }
  }
  return false;
}

std::vector<const Condition*> root_keys(std::span<const Demand> demands) {
  std::vector<const Condition*> keys;
  for (const Demand& demand : demands) {
    const auto is_safe = [](const Subject& subject) { return is_number(subject.kinds); };
    if (!std::ranges::all_of(demand.evaluated, is_safe)) break;
    if (demand.condition && demand.condition->key && demand.condition->a.root != Variable::none) {
      keys.push_back(&*demand.condition);
    }
  }
  return keys;
}

std::size_t Openings::path(const std::string& text) {
  return paths_.try_emplace(text, paths_.size()).first->second;
}

Openings::Name Openings::unique() { return {path(fmt::format("#{}", paths_.size())), false}; }

Openings::Name Openings::name_of(const Value& value) {
  if (value.is_constant()) {
    const std::optional<Key> key = value.arity() == 0 ? key_of(value) : std::nullopt;
    return {key ? path(fmt::format("={}", word(key->word))) : unique().path, true};
  }
  if (const auto known = names_.find(value.variable); known != names_.end()) return known->second;
  return {path(fmt::format("v{}", index_of(value.variable))),
          std::ranges::binary_search(choice_.ground, value.variable)};
}

Openings::Name Openings::name_of_expression(const Value& expression) {
  if (!expression.is_compound()) {
    const bool may_change = !expression.type->within(kind::number) &&
                            (expression.is_constant() || features_.volatile_arithmetic);
    return may_change ? unique() : name_of(expression);
  }
  if (find_evaluable(expression.name, expression.arity())->is_volatile) return unique();
  std::string text = fmt::format("({}", expression.name);
  bool is_ground = true;
  for (const Value& argument : expression.arguments) {
    const Name part = name_of_expression(argument);
    text += fmt::format(" {}", part.path);
    is_ground = is_ground && part.is_ground;
  }
  return {path(text), is_ground};
}

Subject Openings::subject(const Value& value, Name name) const {
  Subject result;
  result.path = name.path;
  result.kinds = value.type->kinds;
  if (value.is_constant() && value.arity() == 0) result.key = key_of(value);
  if (value.is_variable() && !names_.contains(value.variable)) result.root = value.variable;
  return result;
}

Demand Openings::shape(const Value& term, Kinds kinds, std::optional<Key> key) {
  const Name name = name_of(term);
  Condition condition;
  condition.a = subject(term, name);
  // After a binding, a term that passes a test may have been unbound at the start.
  condition.kinds = has_bound_ && !name.is_ground ? kinds | kind::variable : kinds;
  condition.key = key;
  return {condition, {}};
}

Demand Openings::relation(std::span<const Value> sides, Orderings orderings, Condition::Kind kind) {
  Demand demand;
  std::vector<Subject> subjects;
  bool is_stable = true;
  for (const Value& operand : sides) {
    Name name = kind == Condition::Kind::values ? name_of_expression(operand) : name_of(operand);
    if (has_bound_ && !name.is_ground) {
      name = unique();
      is_stable = false;
    }
    subjects.push_back(subject(operand, name));
    if (kind != Condition::Kind::values) continue;
    // An operation can raise an error although its value would be a number.
    Subject& evaluated = demand.evaluated.emplace_back(subjects.back());
    if (operand.is_compound()) evaluated.kinds = kind::all;
    subjects.back().kinds = value_kinds(operand);
  }
  if (is_stable && subjects.size() == 2) {
    Condition condition;
    condition.kind = kind;
    condition.a = subjects[0];
    condition.b = subjects[1];
    condition.orderings = orderings;
    demand.condition = oriented(condition);
  }
  return demand;
}

Demand Openings::demand_of(const Op& op) {
  using Kind = Condition::Kind;
  Name result = unique();
  Demand demand = op.visit(
      [&](const step::Load& load) {
        if (mutation_ == Mutation::none) {
          const Name whole = name_of(load.subject);
          result = {path(fmt::format("{}/{}.{}", whole.path, word(load.key.word), load.index)),
                    whole.is_ground};
        }
        return Demand();
      },
      [&](const step::Evaluate&) {
        Demand value = relation(operands_of(op), 0, Kind::values);
        result = {path(fmt::format("is {}", value.evaluated[0].path)), true};
        return value;
      },
      [&](const step::Compute&) {
        Demand unknown;
        unknown.evaluated.emplace_back().path = unique().path;
        return unknown;
      },
      [&](const step::TestKey& test) { return shape(test.subject, test.key.kind, test.key); },
      [&](const step::MayMatch& test) {
        return shape(test.subject, test.key.kind | kind::variable, test.key);
      },
      [&](const step::Match& match) {
        return shape(match.subject(), match.key.kind | kind::variable, match.key);
      },
      [&](const step::TestKinds& test) { return shape(test.subject, test.kinds, std::nullopt); },
      [&](const step::TestOrder& test) {
        return relation(test.sides, test.orderings, Kind::order);
      },
      [&](const step::TestValues& test) {
        return relation(test.sides, test.orderings, Kind::values);
      },
      [](const auto&) { return Demand(); });
  for_each_definition(op, [&](Variable variable) { names_[variable] = unique(); });
  if (const Variable target = target_of(op); target != Variable::none) names_[target] = result;
  has_bound_ = has_bound_ || is_unification(op);
  return demand;
}

std::vector<Demand> Openings::demands_of(const Block& block) {
  names_.clear();
  has_bound_ = false;
  std::vector<Demand> demands;
  for (const Op& op : block) {
    if (!is_inline(op)) break;
    demands.push_back(demand_of(op));
  }
  return demands;
}

}  // namespace hornc::detail::analysis
