// Writing terms as symbols and reading them back, at any depth.
#include "library/tabling/symbols.hpp"

#include <algorithm>

#include "runtime/core/state.hpp"
#include "runtime/core/terms.hpp"

namespace hornc::detail {
namespace {

/// A longer sequence is checked for cycles.
constexpr std::size_t unchecked_length = std::size_t{1} << 20;

constexpr Term variable_symbol(std::size_t number) { return static_cast<Term>(number << 3); }
constexpr std::size_t variable_number(Term symbol) { return word(symbol) >> 3; }

/// While terms are written, each of their variables is bound to a word that is no term.
constexpr Term variable_mark(std::size_t number) { return box_header(BoxKind::floating, number); }

/// How many terms follow as the arguments of the symbol. It is left at its last word.
std::size_t read_arity(const Term*& symbol) {
  if (!is_atom(*symbol)) return 0;
  const std::size_t arity = arity_of(as_functor(*symbol));
  return arity == large_arity ? static_cast<std::size_t>(small_value(*++symbol)) : arity;
}

}  // namespace

Symbols SymbolCoder::encode(Machine& m, std::span<const Term> terms) {
  Outcome outcome = write(terms, unchecked_length);
  if (outcome == Outcome::too_long) [[unlikely]] {
    for (const Term term : terms) {
      if (is_cyclic(m, term)) representation_error(m, "acyclic_term"_atom);
    }
    // In rounds, since shared parts can make a small term as long as the limit.
    const std::size_t most = m.state->areas.limit() / sizeof(Term);
    for (std::size_t limit = unchecked_length; outcome == Outcome::too_long;) {
      if (limit == most) out_of_memory(m);
      interruption_point(m);
      limit = std::min(4 * limit, most);
      outcome = write(terms, limit);
    }
  }
  if (outcome == Outcome::has_attributes) type_error(m, "free_of_attvar"_atom, pending_.back());
  return symbols_;
}

SymbolCoder::Outcome SymbolCoder::write(std::span<const Term> terms, std::size_t limit) {
  struct Unmark {
    const std::vector<Term>& variables;
    ~Unmark() {
      for (const Term variable : variables) *cell_of(variable) = variable;
    }
  };
  symbols_.clear();
  variables_.clear();
  const Unmark unmark{variables_};
  for (const Term each : terms) {
    const Term term = deref(each);
    if (!is_pointer(term) && !is_box_header(term)) {
      symbols_.push_back(term);
    } else if (const Outcome outcome = write_term(term, limit); outcome != Outcome::done) {
      return outcome;
    }
  }
  return Outcome::done;
}

/// Leaves an attributed variable that it meets on top of `pending_`.
SymbolCoder::Outcome SymbolCoder::write_term(Term root, std::size_t limit) {
  pending_.assign(1, root);
  while (!pending_.empty()) {
    if (symbols_.size() > limit) return Outcome::too_long;
    const Term term = deref(pending_.back());
    if (is_attributed(term)) return Outcome::has_attributes;
    pending_.pop_back();
    if (is_variable(term)) {
      symbols_.push_back(variable_symbol(variables_.size()));
      variables_.push_back(term);
      *cell_of(term) = variable_mark(variables_.size() - 1);
    } else if (is_box_header(term)) {
      symbols_.push_back(variable_symbol(words_after(term)));
    } else if (is_box(term)) {
      symbols_.insert(symbols_.end(), cell_of(term), contents_of(term) + size_of_box(term));
    } else if (is_compound(term)) {
      const std::size_t arity = arity_of(term);
      symbols_.push_back(as_cell(principal_functor(term)));
      if (arity >= large_arity) symbols_.push_back(small(static_cast<std::int64_t>(arity)));
      for (std::size_t i = arity; i-- > 0;) pending_.push_back(arguments_of(term)[i]);
    } else {
      symbols_.push_back(term);
    }
  }
  return Outcome::done;
}

std::span<const Term> SymbolCoder::decode(Machine& m, Symbols symbols, std::size_t count) {
  terms_.resize(count);
  variables_.clear();
  const Term* symbol = symbols.data();
  for (Term& term : terms_) {
    if (is_small(*symbol)) {
      term = *symbol++;
    } else {
      symbol = read_term(m, symbol, term);
    }
  }
  return terms_;
}

/// Gives the symbol after the term.
const Term* SymbolCoder::read_term(Machine& m, const Term* symbol, Term& result) {
  holes_.clear();
  for (Term* hole = &result;; hole = holes_.back(), holes_.pop_back()) {
    const Term first = *symbol;
    if (is_variable(first)) {
      if (variable_number(first) == variables_.size()) {
        variables_.push_back(unbound(allocate_checked(m, 1)));
      }
      *hole = variables_[variable_number(first)];
    } else if (is_box_header(first)) {
      Term* const cells = allocate_checked(m, 1 + words_after(first));
      std::copy_n(symbol, 1 + words_after(first), cells);
      symbol += words_after(first);
      *hole = tagged(cells, Tag::box);
    } else if (const std::size_t arity = read_arity(symbol); arity > 0) {
      *hole = allocate_compound(m, name_of(as_functor(first)), arity);
      for (std::size_t i = arity; i-- > 0;) holes_.push_back(arguments_of(*hole) + i);
    } else {
      *hole = first;
    }
    ++symbol;
    if (holes_.empty()) return symbol;
  }
}

std::size_t length_of_terms(Symbols symbols, std::size_t count) {
  const Term* symbol = symbols.data();
  for (; count > 0; --count, ++symbol) {
    if (is_box_header(*symbol)) {
      symbol += words_after(*symbol);
    } else {
      count += read_arity(symbol);
    }
  }
  return static_cast<std::size_t>(symbol - symbols.data());
}

}  // namespace hornc::detail
