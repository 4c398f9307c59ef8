// Terms as flat sequences of symbols, which are equal exactly when the terms are variants.
//
// A term is written in prefix order. A constant is itself, a compound term its functor, a variable
// its number by first occurrence, and a box its header and its words.
#pragma once

#include <span>
#include <vector>

#include "hornc/detail/machine.hpp"

namespace hornc::detail {

using Symbols = std::span<const Term>;

/// Whether a symbol that starts a term is all of it, and is that term.
constexpr bool is_constant_symbol(Term symbol) {
  return is_immediate_number(symbol) ||
         (is_atom(symbol) && !is_box_header(symbol) && arity_of(as_functor(symbol)) == 0);
}

/// Holds the scratch space. A result is valid until the next call.
class SymbolCoder {
 public:
  /// Raises a type error for a term that is cyclic or has attributed variables.
  Symbols encode(Machine& m, std::span<const Term> terms);

  /// The variables of the terms encoded last.
  [[nodiscard]] std::span<const Term> variables() const { return variables_; }

  /// Builds `count` terms with new variables.
  std::span<const Term> decode(Machine& m, Symbols symbols, std::size_t count);

 private:
  enum class Outcome { done, too_long, has_attributes };

  Outcome write(std::span<const Term> terms, std::size_t limit);
  Outcome write_term(Term root, std::size_t limit);
  const Term* read_term(Machine& m, const Term* symbol, Term& result);

  std::vector<Term> symbols_;
  std::vector<Term> variables_;
  std::vector<Term> pending_;
  std::vector<Term*> holes_;
  std::vector<Term> terms_;
};

/// How many symbols the first `count` terms take.
std::size_t length_of_terms(Symbols symbols, std::size_t count);

}  // namespace hornc::detail
