// Terms in the compiler's own forms.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "analysis/ir/types.hpp"
#include "frontend/reader/node.hpp"
#include "hornc/detail/term.hpp"

namespace hornc::detail::analysis {

/// Numbered within a procedure. Its parameters come first.
enum class Variable : std::uint32_t { none = ~std::uint32_t{0} };

constexpr Variable variable_at(std::size_t index) { return static_cast<Variable>(index); }
constexpr std::size_t index_of(Variable variable) { return static_cast<std::size_t>(variable); }

enum class ValueKind : std::uint8_t {
  variable,
  constant,  // an atomic term, or a ground one that is kept as data
  compound,
};

struct Value {
  ValueKind kind = ValueKind::variable;
  /// In moded code a compound has one too, which holds it once it is built or matched.
  Variable variable = Variable::none;
  const frontend::Node* node = nullptr;  // a constant itself; where a compound came from, if known
  std::string_view name;                 // of an atom or a compound term
  std::vector<Value> arguments;
  Type type = nullptr;  // in moded code, at this use
  /// It is built and matched from an image, so the compounds written in it have no variables.
  bool is_packed = false;

  static Value of(Variable variable, Type type = nullptr);
  static Value constant(const frontend::Node* node);
  static Value compound(std::string_view name, std::vector<Value> arguments);

  [[nodiscard]] bool is_variable() const { return kind == ValueKind::variable; }
  [[nodiscard]] bool is_constant() const { return kind == ValueKind::constant; }
  [[nodiscard]] bool is_compound() const { return kind == ValueKind::compound; }
  [[nodiscard]] bool is_atom() const { return is_constant() && node->is_atom(); }

  // These see through a ground compound term.
  [[nodiscard]] std::size_t arity() const {
    return is_constant() ? node->arity() : arguments.size();
  }
  [[nodiscard]] bool is_callable() const { return is_atom() || arity() > 0; }
  [[nodiscard]] bool is(std::string_view functor, std::size_t count = 0) const {
    return is_callable() && arity() == count && name == functor;
  }
  [[nodiscard]] Value argument(std::size_t index) const;
  [[nodiscard]] std::vector<Value> all_arguments() const;

  /// The value of a small integer.
  [[nodiscard]] std::optional<std::int64_t> small_integer() const;
};

/// The outside of a term, on which clauses are selected: a functor or an immediate constant.
struct Key {
  Term word = Term::none;  // as `key_of` gives it at run time
  Kinds kind = 0;
  std::string_view name;
  std::size_t arity = 0;
  const frontend::Node* constant = nullptr;

  friend bool operator==(const Key& a, const Key& b) { return a.word == b.word; }
};

/// Nothing for a variable, a boxed constant or a structure of large arity.
std::optional<Key> key_of(const Value& value);

/// Whether every term of the type has the key.
bool implies(Type type, const Key& key);

/// Calls `visit` on each occurrence of a variable. The names of compounds are not visited.
template <class Visit>
void for_each_variable(const Value& value, Visit&& visit) {
  if (value.is_variable()) visit(value.variable);
  for (const Value& argument : value.arguments) for_each_variable(argument, visit);
}

/// The number of subterms, or some number above `enough` if there are more than that.
std::size_t size_of(const Value& value, std::size_t enough);

/// The same variable, or identical constants. Compounds are compared by their names.
bool same_operand(const Value& a, const Value& b);

}  // namespace hornc::detail::analysis
