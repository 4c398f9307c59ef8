// The terms of a clause at one point of its abstract execution.
//
// A cell is a structure, whose arguments are cells, or a leaf that has a type. Unified cells are
// linked, so aliasing is exact as far as it is visible. A leaf of type `free` is certainly unbound,
// and is not hidden inside any other leaf: whatever may hide it makes it `any` first. The one
// exception is the end of a difference list, which stays free until its front is touched.
#pragma once

#include "analysis/check/facts.hpp"

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace hornc::detail::analysis::check {

using Cell = std::uint32_t;
using Cells = std::vector<Cell>;

/// A difference list: `front` is a list of such elements that ends in `back`.
struct Segment {
  Cell front = 0;
  Cell back = 0;
  Type element = nullptr;
};

/// When a unification succeeds.
struct Conditions {
  Facts facts;              ///< it needs these
  bool is_unclear = false;  ///< and may fail even so
};

class Store {
 public:
  Store(Types& types, Values& values) : types_(&types), values_(&values) {}

  [[nodiscard]] std::size_t size() const { return cells_.size(); }
  /// A new term of the type.
  Cell add(Type type);
  Cell add_leaf(Type type, Value value);
  Cell add_structure(Symbol symbol, const Cells& arguments);
  /// A term from the source, whose variable number 0 is the cell `variables`.
  Cell build(const Node* term, Cell variables, int depth = 0);

  [[nodiscard]] Cell find(Cell cell) const;
  /// Null for a leaf.
  [[nodiscard]] Symbol symbol(Cell cell) const { return at(cell).symbol; }
  [[nodiscard]] Cells arguments(Cell cell) const;
  /// The leaves of the terms; one that occurs more than once is listed at least twice.
  [[nodiscard]] Cells leaves(const Cells& cells) const;
  /// What follows the list cells that the term is known to start with.
  [[nodiscard]] Cell end_of_list(Cell list) const;
  [[nodiscard]] Kinds kinds(Cell cell) const;
  [[nodiscard]] bool is_free(Cell cell) const;
  [[nodiscard]] bool is_bound(Cell cell) const { return (kinds(cell) & kind::variable) == 0; }
  [[nodiscard]] bool is_ground(Cell cell) const;
  [[nodiscard]] bool has_free(Cell cell) const;

  /// A type that mentions no free variable.
  [[nodiscard]] Type type_of(Cell cell) const;
  /// The types of the arguments of a call, where a variable that occurs once is `free`.
  [[nodiscard]] std::vector<Type> pattern(const Cells& cells) const;
  /// The value of a leaf that is not free, or of a ground term.
  [[nodiscard]] Value value_of(Cell cell, int depth = 0) const;
  /// The type of the elements that certainly lead from `front` to `back`, or null.
  [[nodiscard]] Type segment_between(Cell front, Cell back) const;

  /// False if it certainly fails.
  bool unify(Cell left, Cell right, Conditions& conditions);
  /// Takes in what a goal has made of a term, and adds to `learned` what that says of inputs.
  /// False if the term cannot be of that type.
  bool narrow(Cell cell, Type type, Facts& learned);
  /// Takes in a fact that is known to hold; false if it cannot.
  bool assume(const Fact& fact);
  void add_segment(Segment segment);
  /// Passes what is known of either end of a difference list on to the other.
  void settle_segments();
  /// Forgets that the variables of the term are free.
  void hide_variables(Cell cell);
  /// Forgets the arguments of a term that setarg/3 may have changed. Gives the leaves that
  /// now stand for it and for its compound parts.
  Cells forget_arguments(Cell cell);
  /// Gives new values to the leaves that may have been bound through an alias.
  void renew_values();
  /// Makes this store, from which all the others grew, say what is true of each of them.
  void merge(std::span<const Store* const> branches);

 private:
  struct Content {
    Cell link = 0;
    std::uint32_t first_argument = 0;
    Symbol symbol = nullptr;
    Type type = nullptr;
    Value value = nullptr;
  };

  class TypeReader;

  [[nodiscard]] const Content& at(Cell cell) const { return cells_[find(cell)]; }
  Content& at(Cell cell) { return cells_[find(cell)]; }
  Cell summarise(const Node* term, Cell variables);
  void set_type(Cell cell, Type type);
  void expand(Cell leaf, Symbol symbol, const std::vector<Type>& arguments);
  bool unify_leaves(Cell left, Cell right, Conditions& conditions);
  bool open_leaf(Cell leaf, Symbol symbol, Conditions& conditions);

  Types* types_;
  Values* values_;
  std::vector<Content> cells_;
  Cells arguments_;
  std::vector<Segment> segments_;
  bool may_have_bound_alias_ = false;
};

}  // namespace hornc::detail::analysis::check
