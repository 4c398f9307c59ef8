// What the opening steps of an alternative demand of the terms that exist when its choice starts.
//
// Subterms and expressions are named by paths, such as "argument 2 of variable 0", so that the
// demands of different alternatives can be compared.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "analysis/ir/compilation.hpp"

namespace hornc::detail::analysis {

/// A term or an expression in a condition.
struct Subject {
  std::size_t path = 0;
  Kinds kinds = kind::all;
  std::optional<Key> key;          // of a constant
  Variable root = Variable::none;  // if it is a variable from before the choice
};

struct Condition {
  enum class Kind {
    shape,   // `a` is of one of `kinds` and, unless it is unbound, has `key`
    order,   // `a` and `b` stand in one of `orderings` in the standard order
    values,  // they do so by value
  };
  Kind kind = Kind::shape;
  Subject a;
  Subject b;
  Kinds kinds = 0;
  std::optional<Key> key;
  Orderings orderings = 0;
};

/// One step of an alternative's opening.
struct Demand {
  std::optional<Condition> condition;
  std::vector<Subject> evaluated;  // raises an error unless all of these have values
};

/// What is known once some steps have succeeded.
struct Knowledge {
  std::vector<Condition> conditions;
  std::vector<std::size_t> evaluated;

  void add(const Demand& demand);
};

/// Names paths for all the alternatives of one choice.
class Openings {
 public:
  Openings(const Features& features, Mutation mutation, const step::Choice& choice)
      : features_(features), mutation_(mutation), choice_(choice) {}

  /// A demand for each leading step that has no effect but to bind, to fail or to raise an error.
  std::vector<Demand> demands_of(const Block& block);

 private:
  struct Name {
    std::size_t path;
    bool is_ground;  // when the choice starts
  };

  Demand demand_of(const Op& op);
  Demand shape(const Value& term, Kinds kinds, std::optional<Key> key);
  Demand relation(std::span<const Value> sides, Orderings orderings, Condition::Kind kind);
  Name name_of(const Value& value);
  Name name_of_expression(const Value& expression);
  Subject subject(const Value& value, Name name) const;
  std::size_t path(const std::string& text);
  Name unique();

  const Features& features_;
  Mutation mutation_;
  const step::Choice& choice_;
  std::map<std::string, std::size_t> paths_;
  std::map<Variable, Name> names_;  // defined in the alternative at hand
  bool has_bound_ = false;
};

/// Whether an alternative with these demands is sure to fail, with no error.
bool is_excluded(std::span<const Demand> demands, const Knowledge& knowledge);

/// The keys that an alternative demands of variables from before the choice, ahead of any error.
std::vector<const Condition*> root_keys(std::span<const Demand> demands);

/// The orderings of `other` as a relation between the subjects of `condition`, if it is one.
std::optional<Orderings> on_same_pair(const Condition& condition, const Condition& other);

}  // namespace hornc::detail::analysis
