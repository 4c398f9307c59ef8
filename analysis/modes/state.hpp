// What is known at one point of a clause.
//
// A variable is fresh until something mentions it. Unifying a fresh variable only makes it pending:
// nothing else can see it, so its term is built when it is first needed, or never. Every other
// variable is bound to a run-time term of some type. No variable is ever claimed to be unbound once
// it has been shared, so aliasing needs no tracking.
#pragma once

#include <map>
#include <set>
#include <vector>

#include "analysis/ir/value.hpp"

namespace hornc::detail::analysis {

struct Fact {
  enum class Kind {
    equal,    // `variable` is `value`: a variable, or a compound of variables and constants
    grounds,  // `variable` is ground once the variable `value` is
  };
  Kind kind;
  Variable variable;
  Value value;
};

/// See hazards.cpp.
struct Exposure {
  enum class Level {
    none,
    alarmed,  // the machine may no longer be calm
    exposed,  // and the terms here may hold attributed variables
  };

  void raise(const Exposure& other) {
    if (other.level > level) *this = other;
  }

  Level level = Level::none;
  frontend::Position cause;
};

class State {
 public:
  State(Types& types, Mutation mutation) : types_(&types), mutation_(mutation) {}

  bool reachable = true;
  Exposure exposure;

  [[nodiscard]] bool is_fresh(Variable variable) const {
    return !is_bound(variable) && !definitions_.contains(variable);
  }
  [[nodiscard]] bool is_bound(Variable variable) const;
  [[nodiscard]] const Value* definition_of(Variable variable) const;

  /// Follows pending variables to a constant, a compound, or a fresh or bound variable.
  [[nodiscard]] const Value& resolve(const Value& value) const;

  /// The type of a constant, a bound variable, or a compound that has been given a variable.
  [[nodiscard]] Type type_of(const Value& value) const;

  /// Adds the fresh, pending and bound variables that a term is made of.
  void collect_variables(const Value& value, std::set<Variable>& variables) const;
  [[nodiscard]] bool is_ground(const Value& value) const;

  void define(Variable variable, Value definition);
  void bind(Variable variable, Type type);

  /// Narrows the type of a bound variable, and of all that facts connect it to.
  void refine(Variable variable, Type type);
  void add_fact(Fact fact);

  /// A compound of variables and constants that a bound variable is known to equal.
  [[nodiscard]] const Value* structure_of(Variable variable) const;
  /// A bound variable that is known to equal such a compound.
  [[nodiscard]] Variable holder_of(const Value& compound) const;

  /// The variables that are ground once this one is, but not yet.
  [[nodiscard]] std::set<Variable> grounded_with(Variable variable) const;

  [[nodiscard]] const std::map<Variable, Value>& definitions() const { return definitions_; }
  /// In ascending order.
  [[nodiscard]] std::vector<Variable> ground_variables() const;

 private:
  [[nodiscard]] Type bound_type(Variable variable) const { return bound_.at(index_of(variable)); }
  void narrow(Variable variable, Type type, std::vector<Variable>& changed);
  void apply(const Fact& fact, std::vector<Variable>& changed);
  void propagate(std::vector<Variable> changed);

  Types* types_;
  Mutation mutation_;
  // Every branch copies the state, so what grows with the length of a clause is flat.
  std::vector<Type> bound_;  // by variable; null for one that is fresh or pending
  std::map<Variable, Value> definitions_;
  std::vector<Fact> facts_;
};

}  // namespace hornc::detail::analysis
