// Building terms, taking them apart and checking arguments, for built-ins. Nothing here expects a
// dereferenced term, every term returned is dereferenced, and all allocation is checked.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "hornc/detail/unify.hpp"
#include "runtime/core/atoms.hpp"
#include "runtime/core/errors.hpp"

namespace hornc::detail {

// Building.

/// A compound term whose arguments the caller must fill in through `arguments_of`.
Term allocate_compound(Machine& m, Term name, std::size_t arity);

/// A compound term, or the name itself if there are no arguments.
Term make_compound(Machine& m, Term name, std::span<const Term> arguments);
Term make_list(Machine& m, std::span<const Term> items, Term tail = nil);

/// A small or a big integer.
Term make_integer(Machine& m, std::int64_t value);

/// A box whose words the caller must fill in through `contents_of`.
Term allocate_box(Machine& m, BoxKind kind, std::size_t words);

Term make_string(Machine& m, std::string_view text);
/// The UTF-8 text of a dereferenced string, valid until the next safe point or backtracking.
std::string_view string_text(Term string);

/// A new unbound variable with attributes.
Term make_attributed(Machine& m, Term attributes);

inline Term make_boolean(bool value) { return value ? "true"_atom : "false"_atom; }

/// Builds a list from front to back.
class ListBuilder {
 public:
  explicit ListBuilder(Machine& m) : m_(m) {}
  ListBuilder(const ListBuilder&) = delete;
  ListBuilder& operator=(const ListBuilder&) = delete;

  void add(Term item) {
    Term* const cells = allocate_checked(m_, 2);
    cells[0] = item;
    cells[1] = nil;
    *tail_ = tagged(cells, Tag::list);
    tail_ = cells + 1;
  }
  Term finish(Term tail = nil) {
    *tail_ = tail;
    return list_;
  }

 private:
  Machine& m_;
  Term list_ = nil;
  Term* tail_ = &list_;
};

// Taking apart.

/// An argument of any compound term, counted from 1.
inline Term argument_at(Term compound, std::size_t index) {
  return deref(arguments_of(deref(compound))[index - 1]);
}

/// Whether two dereferenced compound terms have the same name and arity.
inline bool same_functor(Term a, Term b) {
  return principal_functor(a) == principal_functor(b) && arity_of(a) == arity_of(b);
}

/// The list cells at the front of a term: how many, and what follows them. The tail of a cyclic
/// list is a list cell.
struct ListSpine {
  std::size_t length;
  Term tail;
};
ListSpine skip_list(Term term);

/// The items of a list. Raises instantiation_error for a partial list, type_error(list, _) for
/// anything else.
std::vector<Term> list_items(Machine& m, Term list);

/// The value of an integer, if it is one that fits 64 bits.
bool get_int64(Term term, std::int64_t& value);

/// Removes Module: qualifiers with an atom on the left, leaving the innermost in `module`.
Term strip_module(Term term, Term& module);

// Walking.

/// The distinct variables of a term, from left to right. Attributes are not entered.
std::vector<Term> variables_of(Machine& m, Term term);
bool is_ground(Machine& m, Term term);
bool is_cyclic(Machine& m, Term term);
bool occurs_in(Machine& m, Term variable, Term term);

// Checking arguments. Each raises instantiation_error for a variable, otherwise a type_error.

Term must_be_bound(Machine& m, Term term);
Term must_be_atom(Machine& m, Term term);
Term must_be_callable(Machine& m, Term term);
Term must_be_integer(Machine& m, Term term);

/// The value of an integer. One beyond 64 bits saturates, which suits counts and positions.
std::int64_t integer_value(Machine& m, Term term);

/// As `integer_value`, with domain_error(not_less_than_zero, _) for a negative one.
std::size_t natural_value(Machine& m, Term term);

/// Raises type_error(list, _) unless the term is a list or a partial list.
void must_be_list_or_partial(Machine& m, Term term);

}  // namespace hornc::detail
