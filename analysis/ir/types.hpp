// The types of the analysis: sets of terms that stay true however the terms are bound later.
//
// A type lists the kinds that a term may be of, and may know more: that it is ground, which atom it
// is, that it is a proper list of something, or which structure it is and with what arguments.
// Types are interned, so equal types have one address, and their depth is bounded, so fixpoints
// end.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <vector>

#include "frontend/reader/node.hpp"

namespace hornc::detail::analysis {

using Kinds = unsigned;

namespace kind {
inline constexpr Kinds small = 1U << 0;
inline constexpr Kinds big = 1U << 1;
inline constexpr Kinds rational = 1U << 2;
inline constexpr Kinds floating = 1U << 3;
inline constexpr Kinds atom = 1U << 4;  // other than []
inline constexpr Kinds nil = 1U << 5;
inline constexpr Kinds string = 1U << 6;
inline constexpr Kinds cons = 1U << 7;
inline constexpr Kinds structure = 1U << 8;
inline constexpr Kinds variable = 1U << 9;

inline constexpr Kinds integer = small | big;
inline constexpr Kinds number = integer | rational | floating;
inline constexpr Kinds simple = small | atom | nil;  // equal exactly when their words are
inline constexpr Kinds atomic = number | atom | nil | string;
inline constexpr Kinds compound = cons | structure;
inline constexpr Kinds callable = compound | atom | nil;
inline constexpr Kinds nonvar = atomic | compound;
inline constexpr Kinds all = nonvar | variable;
}  // namespace kind

struct TypeInfo;
using Type = const TypeInfo*;

struct TypeInfo {
  Kinds kinds = 0;
  bool ground = true;
  std::optional<std::string_view> atom;  // the only atom that it can be
  Type element = nullptr;                // if set, a list cell starts a proper list of these
  std::string_view name;                 // with `arguments`, the only structure that it can be
  std::vector<Type> arguments;
  bool is_private = false;  // setarg/3 cannot reach that structure

  [[nodiscard]] bool is_empty() const { return kinds == 0; }
  [[nodiscard]] bool within(Kinds allowed) const { return (kinds & ~allowed) == 0; }
  [[nodiscard]] bool may_be(Kinds some) const { return (kinds & some) != 0; }
  [[nodiscard]] bool is_bound() const { return !may_be(kind::variable); }
  [[nodiscard]] bool is_list() const {
    return within(kind::nil) || (within(kind::nil | kind::cons) && element != nullptr);
  }

  friend bool operator==(const TypeInfo&, const TypeInfo&) = default;
};

/// What setarg/3 may do to the arguments of compound terms in some code.
enum class Mutation { none, ground_values, any_values };

class Types {
 public:
  static constexpr int max_depth = 4;

  Types();
  Types(const Types&) = delete;
  Types& operator=(const Types&) = delete;

  [[nodiscard]] Type none() const { return none_; }
  [[nodiscard]] Type any() const { return any_; }
  [[nodiscard]] Type ground() const { return ground_; }
  Type of_kinds(Kinds kinds);
  Type atom(std::string_view name);
  Type list(Type element);
  Type compound(std::string_view name, std::span<const Type> arguments);
  /// The type of a term in the source, whose variables may be anything.
  Type of_node(const frontend::Node* node);
  /// `of_node`, remembered.
  Type of_constant(const frontend::Node* node);
  /// A type of runtime/builtins/table.hpp other than a list, or `any` if it has none that narrow.
  Type named(std::string_view text);

  /// The type of an argument, counted from 0, given that the term is a list cell or a structure.
  Type argument(Type type, bool is_cons, std::size_t index);

  Type join(Type a, Type b);
  Type meet(Type a, Type b);
  /// Forgets what lies deeper than `depth` compound terms.
  Type limit(Type type, int depth);
  /// Keeps only what says which predicates a closure of this type calls.
  Type skeleton(Type type);
  /// What stays true of a term that setarg/3 may change.
  Type mutable_form(Type type, Mutation mutation);
  Type private_form(Type type);

 private:
  struct Hash {
    std::size_t operator()(const TypeInfo& info) const;
    std::size_t operator()(const std::pair<Type, Type>& pair) const;
  };
  using Memo = std::unordered_map<std::pair<Type, Type>, Type, Hash>;

  Type intern(TypeInfo info);
  Type of_node(const frontend::Node* node, int depth);
  Type of_list_node(const frontend::Node* node, int depth);
  Type compute_join(Type a, Type b);
  Type compute_meet(Type a, Type b);

  std::unordered_set<TypeInfo, Hash> interned_;
  Memo joins_;
  Memo meets_;
  std::map<std::pair<Type, int>, Type> limits_;
  std::unordered_map<const frontend::Node*, Type> constants_;
  Type none_ = nullptr;
  Type any_ = nullptr;
  Type ground_ = nullptr;
};

/// Such as `list(integer)` or `nil|node(ground,any)`.
std::string to_text(Type type);

}  // namespace hornc::detail::analysis
