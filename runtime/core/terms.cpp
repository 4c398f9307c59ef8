#include "runtime/core/terms.hpp"

#include <algorithm>
#include <cstring>
#include <limits>

#include "runtime/core/utf8.hpp"

namespace hornc::detail {

Term allocate_compound(Machine& m, Term name, std::size_t arity) {
  if (arity == 2 && name == "."_atom) return tagged(allocate_checked(m, 2), Tag::list);
  const bool is_large = arity >= large_arity;
  if (arity > static_cast<std::size_t>(largest_small)) out_of_memory(m);
  Term* cells = allocate_checked(m, arity + (is_large ? 2 : 1));
  if (is_large) *cells++ = small(static_cast<std::int64_t>(arity));
  *cells = as_cell(name / std::min(arity, large_arity));
  return tagged(cells, Tag::structure);
}

Term make_compound(Machine& m, Term name, std::span<const Term> arguments) {
  if (arguments.empty()) return name;
  const Term compound = allocate_compound(m, name, arguments.size());
  std::ranges::copy(arguments, arguments_of(compound));
  return compound;
}

Term make_list(Machine& m, std::span<const Term> items, Term tail) {
  if (items.empty()) return tail;
  Term* const first = allocate_checked(m, 2 * items.size());
  Term* cells = first;
  for (const Term item : items) {
    cells[0] = item;
    cells[1] = tagged(cells + 2, Tag::list);
    cells += 2;
  }
  cells[-1] = tail;
  return tagged(first, Tag::list);
}

Term allocate_box(Machine& m, BoxKind kind, std::size_t words) {
  Term* const cells = allocate_checked(m, 1 + words);
  *cells = box_header(kind, words);
  return tagged(cells, Tag::box);
}

Term make_integer(Machine& m, std::int64_t value) {
  if (fits_small(value)) return small(value);
  const auto bits = static_cast<Word>(value);
  const Term box =
      allocate_box(m, value < 0 ? BoxKind::negative_integer : BoxKind::positive_integer, 1);
  *contents_of(box) = static_cast<Term>(value < 0 ? 0 - bits : bits);
  return box;
}

Term box_float(Machine& m, double value) {
  const Term box = allocate_box(m, BoxKind::floating, 1);
  *contents_of(box) = __builtin_bit_cast(Term, value);
  return box;
}

Term make_string(Machine& m, std::string_view text) {
  const std::size_t words = 2 + (text.size() + sizeof(Term) - 1) / sizeof(Term);
  const Term box = allocate_box(m, BoxKind::string, words);
  Term* const contents = contents_of(box);
  contents[words - 2] = Term::none;
  contents[words - 1] = static_cast<Term>(count_code_points(text));
  contents[0] = static_cast<Term>(text.size());
  if (!text.empty()) std::memcpy(contents + 1, text.data(), text.size());
  return box;
}

std::string_view string_text(Term string) {
  const Term* const contents = contents_of(string);
  return {reinterpret_cast<const char*>(contents + 1), word(contents[0])};
}

Term make_attributed(Machine& m, Term attributes) {
  Term* const cells = allocate_checked(m, 2);
  cells[1] = attributes;
  return cells[0] = tagged(cells, Tag::attributed);
}

ListSpine skip_list(Term term) {
  // Brent's cycle detection.
  term = deref(term);
  Term landmark = term;
  std::size_t length = 0;
  while (is_cons(term)) {
    term = deref(tail_of(term));
    ++length;
    if (term == landmark) break;
    if ((length & (length - 1)) == 0) landmark = term;
  }
  return {length, term};
}

std::vector<Term> list_items(Machine& m, Term list) {
  const ListSpine spine = skip_list(list);
  if (is_variable(spine.tail)) instantiation_error(m);
  if (spine.tail != nil) type_error(m, "list"_atom, list);
  std::vector<Term> items(spine.length);
  for (Term& item : items) {
    list = deref(list);
    item = deref(head_of(list));
    list = tail_of(list);
  }
  return items;
}

bool get_int64(Term term, std::int64_t& value) {
  term = deref(term);
  if (is_small(term)) {
    value = small_value(term);
    return true;
  }
  if (!is_big_integer(term) || size_of_box(term) != 1) return false;
  const bool negative = kind_of_box(term) == BoxKind::negative_integer;
  const Word magnitude = word(*contents_of(term));
  const auto candidate = static_cast<std::int64_t>(negative ? 0 - magnitude : magnitude);
  if ((candidate < 0) != negative) return false;
  value = candidate;
  return true;
}

Term strip_module(Term term, Term& module) {
  term = deref(term);
  Term landmark = term;
  for (std::size_t depth = 1; has_functor(term, ":"_atom / 2); ++depth) {
    const Term qualifier = deref(argument(term, 1));
    if (!is_atom(qualifier)) break;
    module = qualifier;
    term = deref(argument(term, 2));
    if (term == landmark) break;
    if ((depth & (depth - 1)) == 0) landmark = term;
  }
  return term;
}

Term must_be_bound(Machine& m, Term term) {
  term = deref(term);
  if (is_variable(term)) instantiation_error(m);
  return term;
}

Term must_be_atom(Machine& m, Term term) {
  term = must_be_bound(m, term);
  if (!is_atom(term)) type_error(m, "atom"_atom, term);
  return term;
}

Term must_be_callable(Machine& m, Term term) {
  term = must_be_bound(m, term);
  if (!is_callable(term)) type_error(m, "callable"_atom, term);
  return term;
}

Term must_be_integer(Machine& m, Term term) {
  term = must_be_bound(m, term);
  if (!is_integer(term)) type_error(m, "integer"_atom, term);
  return term;
}

std::int64_t integer_value(Machine& m, Term term) {
  term = must_be_integer(m, term);
  std::int64_t value = 0;
  if (get_int64(term, value)) return value;
  using Limits = std::numeric_limits<std::int64_t>;
  return kind_of_box(term) == BoxKind::negative_integer ? Limits::min() : Limits::max();
}

std::size_t natural_value(Machine& m, Term term) {
  const std::int64_t value = integer_value(m, term);
  if (value < 0) domain_error(m, "not_less_than_zero"_atom, term);
  return static_cast<std::size_t>(value);
}

void must_be_list_or_partial(Machine& m, Term term) {
  const Term tail = skip_list(term).tail;
  if (tail != nil && !is_variable(tail)) type_error(m, "list"_atom, term);
}

}  // namespace hornc::detail
