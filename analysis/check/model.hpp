// Decides whether facts can hold together, and gives an example if they can.
//
// "Impossible" is always right. "Possible" may be wrong, which makes a proof fail and no more.
#pragma once

#include "analysis/check/bounds.hpp"
#include "analysis/check/facts.hpp"

#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace hornc::detail::analysis::check {

class Model {
 public:
  Model(Types& types, std::span<const Fact> facts);

  [[nodiscard]] bool is_possible() const { return is_possible_; }
  /// The type that the facts leave to the value.
  Type type_of(Value value) { return group(value).type; }

  /// A term that the value can be, with `_` where it does not matter.
  const Node* example(Value value, const Values& values, frontend::Arena& arena);
  /// What the variables in the examples stand for, as in "X is not 0", or empty text.
  [[nodiscard]] const std::string& remarks() const { return remarks_; }
  /// Whether an example lies outside what the clauses expect only for want of a declared type.
  [[nodiscard]] bool wants_type() const { return wants_type_; }

 private:
  /// What is known of a set of identical values.
  struct Group {
    std::vector<Value> members;
    Type type = nullptr;
    Symbol functor = nullptr;
    std::vector<Symbol> excluded;
    std::size_t unknown = 0;  ///< in `bounds_`, if it is compared as a number
    bool is_ordered = false;  ///< it is not NaN
    bool may_be_nan = false;  ///< a comparison was taken to fail for that reason
    bool is_tested = false;   ///< by a type test
    const Node* example = nullptr;
  };

  Group& group(Value value);
  void merge(Value left, Value right);
  void set_functor(Group& group, Symbol symbol);
  void learn(const Fact& fact);
  void check_pairs(std::span<const Fact> facts);
  void check_numbers(std::span<const Fact> facts);
  std::optional<Bounds::Sum> sum_of(Value value);
  void bound_unknown(Value value);
  const Node* make_example(Group& known, const Values& values, frontend::Arena& arena);
  const Node* describe_open(const Group& known, frontend::Arena& arena);

  Types* types_;
  std::deque<Group> groups_;
  std::map<Value, Group*> group_of_;
  Bounds bounds_;
  bool is_possible_ = true;
  std::string remarks_;
  std::uint32_t variable_count_ = 0;
  bool wants_type_ = false;
};

}  // namespace hornc::detail::analysis::check
