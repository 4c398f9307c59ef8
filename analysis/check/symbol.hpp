// Constants and functors, interned so that they compare as pointers.
#pragma once

#include "frontend/reader/node.hpp"

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <tuple>

namespace hornc::detail::analysis::check {

using frontend::Node;

/// A set of the kinds of term.
using Kinds = unsigned;

namespace kind {
constexpr Kinds variable = 1U << 0;
constexpr Kinds atom = 1U << 1;
constexpr Kinds integer = 1U << 2;
constexpr Kinds floating = 1U << 3;
constexpr Kinds fraction = 1U << 4;
constexpr Kinds string = 1U << 5;
constexpr Kinds compound = 1U << 6;
constexpr Kinds number = integer | floating | fraction;
constexpr Kinds atomic = atom | number | string;
constexpr Kinds callable = atom | compound;
constexpr Kinds bound = atomic | compound;
constexpr Kinds all = bound | variable;
}  // namespace kind

struct SymbolInfo {
  std::size_t index = 0;  ///< in order of creation, so that no order depends on addresses
  Kinds kind = kind::atom;
  std::string_view name;
  std::size_t arity = 0;
  const Node* constant = nullptr;  ///< for a number, a string or a lambda

  [[nodiscard]] bool is(std::string_view functor, std::size_t count = 0) const {
    return (kind & kind::callable) != 0 && arity == count && name == functor;
  }
};

using Symbol = const SymbolInfo*;

/// Names are copied, since some come from goals that a walk makes up and then drops.
class Symbols {
 public:
  Symbols() : nil(functor("[]")), cons(functor(".", 2)) {}

  Symbol functor(std::string_view name, std::size_t arity = 0);
  /// The principal functor of a term that is not a variable.
  Symbol of(const Node* term);
  /// These two make functors that no term of the program has.
  Symbol lambda(const Node* term, std::size_t arity);
  Symbol predicate(std::size_t index);

 private:
  Symbol intern(SymbolInfo symbol, std::uint64_t detail);

  std::map<std::tuple<std::uint64_t, Kinds, std::string>, SymbolInfo, std::less<>> symbols_;

 public:
  const Symbol nil;
  const Symbol cons;
};

}  // namespace hornc::detail::analysis::check
