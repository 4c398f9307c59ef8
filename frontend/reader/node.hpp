// Terms as they are read: immutable trees in an arena, each node with its place in the source.
//
// Lists are '.'/2 and the atom [] in both dialects. A tree may be a million deep, so a walk over
// one keeps its own stack; `for_each_subterm` and `substitute` do.
#pragma once

#include "frontend/reader/arena.hpp"
#include "frontend/reader/position.hpp"

#include <cstddef>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <span>
#include <string_view>
#include <vector>

namespace hornc::detail::frontend {

enum class NodeKind : std::uint8_t {
  variable,     ///< `name()` and `variable_index()`; each `_` has an index of its own
  atom,         ///< `name()`
  integer,      ///< `integer()`
  big_integer,  ///< outside 64 bits: `name()` is its decimal text, with `-` if it is negative
  rational,     ///< `name()` is decimal text such as `-2/6`, not reduced, denominator above zero
  floating,     ///< `floating()`
  string,       ///< `name()` is its text
  compound,     ///< `name()` and at least one of `arguments()`
};

struct Node;
using Nodes = std::span<const Node* const>;

/// All text is UTF-8, and may contain NUL. Nodes are made by a `NodeBuilder`.
struct Node {
 public:
  [[nodiscard]] NodeKind kind() const { return kind_; }
  [[nodiscard]] Position position() const { return position_; }
  [[nodiscard]] std::string_view name() const { return {name_, name_size_}; }

  /// Zero for everything but a compound.
  [[nodiscard]] std::size_t arity() const { return arity_; }
  [[nodiscard]] Nodes arguments() const {
    return arity_ == 0 ? Nodes() : Nodes(value_.arguments, arity_);
  }
  /// Counts from zero.
  [[nodiscard]] const Node* argument(std::size_t index) const { return value_.arguments[index]; }

  [[nodiscard]] std::int64_t integer() const { return value_.integer; }
  [[nodiscard]] double floating() const { return value_.floating; }
  /// Variables are numbered from zero within their clause.
  [[nodiscard]] std::uint32_t variable_index() const { return value_.variable_index; }

  [[nodiscard]] bool is_variable() const { return kind_ == NodeKind::variable; }
  [[nodiscard]] bool is_atom() const { return kind_ == NodeKind::atom; }
  /// True of 64-bit integers only.
  [[nodiscard]] bool is_integer() const { return kind_ == NodeKind::integer; }
  [[nodiscard]] bool is_string() const { return kind_ == NodeKind::string; }
  [[nodiscard]] bool is_compound() const { return kind_ == NodeKind::compound; }
  [[nodiscard]] bool is_callable() const { return is_atom() || is_compound(); }
  [[nodiscard]] bool is_atomic() const { return !is_variable() && !is_compound(); }
  [[nodiscard]] bool is_number() const { return is_atomic() && !is_atom() && !is_string(); }

  /// Is this the atom or compound `name/arity`?
  [[nodiscard]] bool is(std::string_view functor, std::size_t count = 0) const {
    return arity_ == count && is_callable() && name() == functor;
  }
  [[nodiscard]] bool is_nil() const { return is("[]"); }
  [[nodiscard]] bool is_cons() const { return is(".", 2); }

 private:
  friend class NodeBuilder;

  union Value {
    const Node* const* arguments;
    std::int64_t integer;
    double floating;
    std::uint32_t variable_index;
  };

  const char* name_ = "";
  Value value_{};
  std::uint32_t name_size_ = 0;
  std::uint32_t arity_ = 0;
  Position position_;
  NodeKind kind_ = NodeKind::atom;
};

/// Makes nodes in an arena, all at one position. Names and argument arrays are copied.
class NodeBuilder {
 public:
  explicit NodeBuilder(Arena& arena, Position position = {})
      : arena_(&arena), position_(position) {}

  [[nodiscard]] NodeBuilder at(Position position) const { return NodeBuilder(*arena_, position); }
  [[nodiscard]] NodeBuilder at(const Node* node) const { return at(node->position()); }

  [[nodiscard]] const Node* variable(std::string_view name, std::uint32_t index) const;
  [[nodiscard]] const Node* atom(std::string_view name) const;
  [[nodiscard]] const Node* integer(std::int64_t value) const;
  [[nodiscard]] const Node* big_integer(std::string_view decimal) const;
  [[nodiscard]] const Node* rational(std::string_view fraction) const;
  [[nodiscard]] const Node* floating(double value) const;
  [[nodiscard]] const Node* string(std::string_view text) const;

  /// Gives an atom if there are no arguments.
  [[nodiscard]] const Node* compound(std::string_view name, Nodes arguments) const;
  [[nodiscard]] const Node* compound(std::string_view name,
                                     std::initializer_list<const Node*> arguments) const;
  /// A null `tail` stands for [].
  [[nodiscard]] const Node* list(Nodes elements, const Node* tail = nullptr) const;
  /// The callable term with more arguments at its end.
  [[nodiscard]] const Node* extend(const Node* callable,
                                   std::initializer_list<const Node*> extra) const;
  /// The goals joined by commas, or `true` if there are none.
  [[nodiscard]] const Node* conjunction(Nodes goals) const;

  /// A node that is no compound, from any arena.
  [[nodiscard]] const Node* leaf(const Node* original) const;

 private:
  [[nodiscard]] Node* make(NodeKind kind, std::string_view name) const;

  Arena* arena_;
  Position position_;
};

struct ListParts {
  std::vector<const Node*> elements;
  const Node* tail = nullptr;  ///< [] for a proper list
};

ListParts split_list(const Node* list);

/// The operands of a nest of `name/2` terms from left to right: the goals of a conjunction, say.
std::vector<const Node*> flatten(const Node* term, std::string_view name);

/// Visits the term and all its subterms, parents first and from left to right.
void for_each_subterm(const Node* term, const std::function<void(const Node*)>& visit);

/// Replaces each subterm for which `replacement` gives a node; the rest of the tree is shared.
const Node* substitute(Arena& arena, const Node* term,
                       const std::function<const Node*(const Node*)>& replacement);

/// The term in another arena, with its positions.
const Node* copy_node(Arena& arena, const Node* term);

/// One more than the highest variable index in the term.
std::uint32_t count_variables(const Node* term);

/// The list of `Name = Variable` for the named variables of the term, from left to right.
const Node* variable_names(Arena& arena, const Node* term);

/// Compares as ==/2 does, taking variables with one index to be the same.
bool identical(const Node* left, const Node* right);

}  // namespace hornc::detail::frontend
