// Statements about the inputs of a call.
//
// A value names a term that is not known while checking: an input, a part of one, the result of a
// goal, or an expression over those. Equal constructions give the same value, which is how a test
// in one clause is related to a test in another.
#pragma once

#include "analysis/check/types.hpp"

#include <cstdint>
#include <deque>
#include <map>
#include <span>
#include <string>
#include <vector>

namespace hornc::detail::analysis::check {

struct ValueInfo;
using Value = const ValueInfo*;

struct ValueInfo {
  Type type = nullptr;
  Symbol symbol = nullptr;  ///< of a constant, a compound term or an arithmetic operation
  std::vector<Value> arguments;
  bool is_evaluated = false;  ///< it stands for the number that the expression gives
};

class Values {
 public:
  explicit Values(Types& types) : types_(&types) {}

  Value fresh(Type type);
  Value term(Symbol symbol, std::vector<Value> arguments = {});
  Value evaluation(Symbol symbol, std::vector<Value> arguments, Type type);
  /// An argument of the parent, given that its functor is `symbol`.
  Value part(Value parent, Symbol symbol, std::size_t index, Type type);
  /// Null if nothing has asked for that part.
  [[nodiscard]] Value find_part(Value parent, Symbol symbol, std::size_t index) const;

 private:
  Value intern(const ValueInfo& value);

  Types* types_;
  std::deque<ValueInfo> values_;
  std::map<std::tuple<Symbol, std::vector<Value>, Type>, Value> built_;
  std::map<std::tuple<Value, Symbol, std::size_t>, Value> parts_;
};

/// A set of the outcomes of a comparison. Floats are unordered when one is NaN.
using Orders = unsigned;

namespace order {
constexpr Orders less = 1U << 0;
constexpr Orders equal = 1U << 1;
constexpr Orders greater = 1U << 2;
constexpr Orders unordered = 1U << 3;
constexpr Orders ordered = less | equal | greater;
}  // namespace order

struct Fact {
  enum class Kind : std::uint8_t {
    functor,     ///< `value` has the functor `symbol`
    kind,        ///< `value` is of one of the kinds in `set`
    type,        ///< `value` is of `type`; never negated
    order,       ///< `value` and `other` compare as `set` allows in the standard order
    arithmetic,  ///< likewise as numbers
    succeeds,    ///< `value` is a goal without side effects that has an answer
  };

  Kind kind = Kind::functor;
  Value value = nullptr;
  Value other = nullptr;
  Symbol symbol = nullptr;
  Type type = nullptr;
  unsigned set = 0;
  bool is_true = true;  ///< for `functor` and `succeeds`

  static Fact has_functor(Value value, Symbol symbol);
  static Fact has_kind(Value value, Kinds kinds);
  static Fact has_type(Value value, Type type);
  static Fact compares(Kind kind, Value left, Value right, Orders orders);
  static Fact has_answer(Value goal);

  [[nodiscard]] Fact negated() const;
};

using Facts = std::vector<Fact>;

}  // namespace hornc::detail::analysis::check
