// What the checker knows of a term: its type and its instantiation, in one lattice.
//
// A type is a set of terms. Apart from `free`, and sets that hold only unbound variables, every
// type stays true when its term is bound further. Types are interned, and compare as pointers.
#pragma once

#include "analysis/check/symbol.hpp"

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace hornc::detail::analysis::check {

struct TypeInfo;
using Type = const TypeInfo*;

/// A constructor and the types of its arguments.
struct Case {
  Symbol symbol = nullptr;
  std::vector<Type> arguments;
};

/// A `:- type` declaration. Its cases may mention its parameters.
struct Definition {
  std::string_view name;
  std::size_t parameter_count = 0;
  std::vector<Case> cases;
};

enum class Form : std::uint8_t {
  open,       ///< every term of the given kinds, or every ground one
  free,       ///< an unbound variable that occurs nowhere else
  choice,     ///< one of `cases`
  defined,    ///< `definition` applied to `arguments`; lists are of this form
  parameter,  ///< only inside a definition
  text,       ///< an atom, a string, or a list of codes or characters
};

struct TypeInfo {
  Form form = Form::open;
  Kinds kinds = 0;
  bool is_ground = false;
  bool has_free = false;  ///< only `free` and choices of one case have
  std::size_t parameter = 0;
  const Definition* definition = nullptr;
  std::vector<Type> arguments;
  mutable std::vector<Case> cases;  ///< sorted by symbol; a defined type unfolds on demand

  [[nodiscard]] bool is_empty() const { return kinds == 0; }
  [[nodiscard]] bool is_free() const { return form == Form::free; }
  [[nodiscard]] bool is_bound() const { return (kinds & kind::variable) == 0; }
  [[nodiscard]] bool is_only(Kinds wanted) const { return (kinds & ~wanted) == 0; }
  [[nodiscard]] bool has_cases() const { return form == Form::choice || form == Form::defined; }
};

class Types {
 public:
  Types();
  Types(const Types&) = delete;
  Types& operator=(const Types&) = delete;

  Symbols symbols;

  Type open(Kinds kinds, bool is_ground = false);
  Type none() { return open(0); }
  Type any() { return open(kind::all); }
  Type bound() { return open(kind::bound); }
  Type ground() { return open(kind::bound, true); }
  Type integer() { return open(kind::integer); }
  Type free();
  Type text();
  Type parameter(std::size_t index);
  Type list(Type element) { return defined(list_, {element}); }
  Type defined(const Definition& definition, std::vector<Type> arguments);
  Type choice(std::vector<Case> cases);
  Type term(Symbol symbol, std::vector<Type> arguments = {});
  /// Lets `widen` and `join` recognise terms of a complete definition.
  void offer(const Definition& definition);

  /// The cases of a choice or of a defined type.
  const std::vector<Case>& cases(Type type);
  /// The types of the arguments of a term of the type with this functor, if there can be one.
  std::optional<std::vector<Type>> arguments(Type type, Symbol symbol);
  /// The type of the elements, if every term of the type is a list; else null.
  Type element(Type type);

  bool is_subtype(Type type, Type of);
  /// These two give at least the union and at least the intersection.
  Type join(Type left, Type right);
  Type meet(Type left, Type right);
  Type without(Type type, std::span<const Symbol> excluded);
  /// Forgets that variables are free.
  Type loosen(Type type);
  /// A supertype that spells out terms to the given depth only. There are finitely many.
  Type widen(Type type, int depth);

  /// As in a declaration: `list(int)`.
  std::string describe(Type type);

 private:
  using Pair = std::pair<Type, Type>;

  Type intern(TypeInfo type);
  Type instantiate(Type type, const std::vector<Type>& parameters);
  bool has_cases_within(Type type, Type of);
  Type join_anew(Type left, Type right);
  Type meet_anew(Type left, Type right);
  Type widen_anew(Type type, int depth);
  Type recognise(Type type);
  Type as_instance(Type type, const Definition& definition);
  bool fit(Type type, Type pattern, std::vector<Type>& parameters, int depth);

  std::map<std::vector<std::uintptr_t>, TypeInfo> types_;
  std::vector<Type> open_types_;
  Definition list_;
  std::multimap<Symbol, const Definition*> definitions_;
  std::vector<Pair> assumed_subtypes_;
  std::map<Pair, bool> subtypes_;
  std::map<Pair, Type> joins_;
  std::map<Pair, Type> meets_;
  std::map<std::pair<Type, int>, Type> widenings_;
};

}  // namespace hornc::detail::analysis::check
