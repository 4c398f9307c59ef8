// The expressions of linear code: typed trees over local variables and the functions of the
// runtime.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

#include "analysis/ir/code.hpp"

namespace hornc::detail::codegen {

/// What an expression gives, and a local variable holds.
struct Type {
  enum class Kind : std::uint8_t {
    nothing,
    term,  // the only kind that the collector updates, and that frames and choice points hold
    terms,
    floating,
    boolean,
    integer,
    functor,
    code,
    image,
    mark,      // void after a collection
    heap_top,  // likewise
    next,      // what a generator returns to its driver loop
  };

  Kind kind = Kind::nothing;
  std::uint32_t count = 0;  // of terms

  friend auto operator<=>(const Type&, const Type&) = default;
};

namespace type {
inline constexpr Type nothing{};
inline constexpr Type term{Type::Kind::term};
inline constexpr Type floating{Type::Kind::floating};
inline constexpr Type boolean{Type::Kind::boolean};
inline constexpr Type integer{Type::Kind::integer};
inline constexpr Type functor{Type::Kind::functor};
inline constexpr Type code{Type::Kind::code};
inline constexpr Type image{Type::Kind::image};
inline constexpr Type mark{Type::Kind::mark};
inline constexpr Type heap_top{Type::Kind::heap_top};
inline constexpr Type next{Type::Kind::next};
constexpr Type terms(std::size_t count) {
  return {Type::Kind::terms, static_cast<std::uint32_t>(count)};
}
}  // namespace type

/// What the function of a version returns.
Type result_type_of(const analysis::Version& version);

/// A local variable.
enum class Slot : std::uint32_t {};

enum class Label : std::uint32_t {
  give_up = 0,    // a plain function fails
  backtrack = 1,  // a generator does
};

constexpr std::size_t index_of(Slot slot) { return static_cast<std::size_t>(slot); }
constexpr std::size_t index_of(Label label) { return static_cast<std::size_t>(label); }

/// What evaluating an expression may do besides giving a value.
using Traits = unsigned;

namespace trait {
inline constexpr Traits uses_machine = 1U << 0;
inline constexpr Traits acts = 1U << 1;  // has an effect or raises an error, so must not be dropped
inline constexpr Traits allocates = 1U << 2;
inline constexpr Traits collects = 1U << 3;
inline constexpr Traits sees_choice_points = 1U << 4;
inline constexpr Traits raises = 1U << 5;  // so it is told its place
}  // namespace trait

struct Expression;
using Expressions = std::vector<Expression>;

/// A function of the runtime. They are listed in intrinsics.hpp.
struct Intrinsic {
  std::string_view name;
  Type result;
  std::array<Type, 5> parameters;  // without the machine, up to the first that is nothing
  Traits traits = 0;
  bool takes_more_terms = false;

  /// Its call. Operands in braces are made from left to right, which the lowering relies on.
  Expression operator()(Expressions operands) const;
  Expression operator()() const;
};

enum class Relation : std::uint8_t { equal, unequal, less, at_least, greater, at_most };

/// What is at the root of an expression. A comment names any operands.
namespace node {

struct Constant {
  const frontend::Node* term;  // ground
};
/// The image of a term, whose first variables stand for terms that exist.
struct Packed {
  const frontend::Node* term;
  std::size_t known_count;
  std::size_t variable_count;
};
struct Atom {
  std::string_view name;
};
struct Functor {
  std::string_view name;
  std::size_t arity;
};
struct Integer {
  std::size_t value;
};
struct Floating {
  double value;  // finite
};

enum class Special : std::uint8_t {
  success,   // of a plain function with no outputs
  failure,   // of the same
  no_term,   // the failure of one with outputs
  fresh,     // as an argument of a new term: a variable in that very cell
  heap_top,  // of the machine, now
  frame,     // that the continuation at hand was called with
  no_code,   // the alternative of a choice point that is never resumed
};

/// One of the terms that the machine holds for an entry or a continuation.
struct Argument {
  std::size_t index;
};

/// The operands as one value. With none, it is the failure of a plain function.
struct Bundle {};

/// One of the terms of its operand, which is a bundle.
struct Member {
  std::size_t index;
};

/// The variable that lives in its operand, which is an argument of a term.
struct Reference {};

/// A new frame for a continuation. What it holds follows from liveness.
struct Frame {
  Label continuation;
};

/// The code of the routine at hand.
struct OwnCode {};

/// The code at a label that starts a function. Only the printer knows which do.
struct CodeAt {
  Label label;
};

/// The call of that code, with its parameters.
struct Enter {
  Label label;
};

/// With the continuation if it is a generator, the inputs, and a generator's destinations.
struct Call {
  const analysis::Version* callee;
};

/// With its arguments, or the continuation if it is a control built-in.
struct CallBuiltin {
  const Builtin* builtin;
};

struct Apply {
  const Intrinsic* function;
};

/// Of two terms as words, or two integers.
struct Compare {
  Relation relation;
};

/// Of two doubles. Beside a NaN, the opposite relation is no negation.
struct CompareFloats {
  Relation relation;
};

enum class Logic : std::uint8_t { negation, conjunction, disjunction };

/// On doubles, with no check.
enum class Arithmetic : std::uint8_t { negate, add, subtract, multiply, divide };

using Any = analysis::OneOf<Slot, Constant, Packed, Atom, Functor, Integer, Floating, Special,
                            Argument, Bundle, Member, Reference, Frame, OwnCode, CodeAt, Enter,
                            Call, CallBuiltin, Apply, Compare, CompareFloats, Logic, Arithmetic>;

}  // namespace node

struct Expression : node::Any {
  /// A node with no operands is an expression as it is.
  template <class Leaf>
    requires(!std::is_same_v<Leaf, Expression> && std::is_constructible_v<node::Any, Leaf>)
  Expression(Leaf leaf) : node::Any(leaf) {}

  Expression(node::Any root, Expressions parts) : node::Any(root), operands(std::move(parts)) {}

  [[nodiscard]] bool is_slot(Slot slot) const { return is<Slot>() && *as<Slot>() == slot; }

  Expressions operands;
  frontend::Position position;  // of its goal
};

Expression compare(Expression a, Relation relation, Expression b);
Expression negated(Expression condition);

/// Those of all its nodes together.
Traits traits_of(const Expression& expression);

/// Calls `visit` on an expression and on all within it, outer ones first.
template <class AnyExpression, class Visit>
void for_each_node(AnyExpression& expression, Visit&& visit) {
  visit(expression);
  for (auto& operand : expression.operands) for_each_node(operand, visit);
}

/// The slots that an expression names, in order and with repetitions.
std::vector<Slot> slots_in(const Expression& expression);

}  // namespace hornc::detail::codegen
