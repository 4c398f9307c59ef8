// Option lists, and atoms that name the values of an enumeration.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>

#include "runtime/builtins/dicts.hpp"
#include "runtime/core/state.hpp"
#include "runtime/core/terms.hpp"

namespace hornc::detail {

template <class Value>
struct Named {
  Term name;
  Value value;
};

template <class Value, std::size_t Size>
std::optional<Value> value_named(const Named<Value> (&table)[Size], Term name) {
  for (const Named<Value>& entry : table) {
    if (entry.name == name) return entry.value;
  }
  return std::nullopt;
}

/// The first name of a value that is in the table.
template <class Value, std::size_t Size>
Term name_for(const Named<Value> (&table)[Size], Value value) {
  for (const Named<Value>& entry : table) {
    if (entry.value == value) return entry.name;
  }
  return nil;
}

inline constexpr Named<bool> boolean_names[] = {{"true"_atom, true}, {"false"_atom, false}};

/// An element Name(Value) of an option list. A bad one raises domain_error(Domain, Option).
class Option {
 public:
  Option(Machine& m, Term term, Term domain)
      : m_(m), term_(must_be_bound(m, term)), domain_(domain) {
    if (is_structure(term_) && arity_of(term_) == 1) {
      name_ = name_of(term_);
      value_ = argument_at(term_, 1);
    } else if (has_functor(term_, "="_atom / 2) && m.state->options.swi_dialect) {
      name_ = argument_at(term_, 1);
      value_ = argument_at(term_, 2);
    } else if (is_atom(term_) && m.state->options.swi_dialect) {
      name_ = term_;
      value_ = "true"_atom;
    } else {
      refuse();
    }
  }

  [[nodiscard]] bool is(Term name) const { return name_ == name; }
  [[nodiscard]] Term name() const { return name_; }
  [[nodiscard]] Term value() const { return value_; }

  template <class Value, std::size_t Size>
  [[nodiscard]] Value one_of(const Named<Value> (&table)[Size]) const {
    const std::optional<Value> value = value_named(table, must_be_bound(m_, value_));
    if (!value) refuse();
    return *value;
  }
  [[nodiscard]] bool boolean() const { return one_of(boolean_names); }
  [[nodiscard]] Term atom() const {
    if (!is_atom(must_be_bound(m_, value_))) refuse();
    return value_;
  }
  [[nodiscard]] std::int64_t natural(std::int64_t most = largest_small) const {
    if (!is_small(must_be_bound(m_, value_))) refuse();
    if (small_value(value_) < 0 || small_value(value_) > most) refuse();
    return small_value(value_);
  }

  [[noreturn]] void refuse() const { domain_error(m_, domain_, term_); }

  /// For an option that nobody knows: ISO refuses it, and SWI-Prolog ignores it.
  void unknown() const {
    if (!m_.state->options.swi_dialect) refuse();
  }

  /// For the options of SWI-Prolog that have no code here. Each row is a value that asks for what
  /// happens anyway, or `Term::none` if there is none. Any other value is refused.
  template <std::size_t Size>
  void unknown(const Named<Term> (&fixed)[Size]) const {
    unknown();
    const auto is_met = [&](const Named<Term>& row) { return is(row.name) && row.value == value_; };
    if (value_named(fixed, name_) && std::ranges::none_of(fixed, is_met)) refuse();
  }

 private:
  Machine& m_;
  Term term_;
  Term domain_;
  Term name_ = Term::none;
  Term value_ = Term::none;
};

/// The elements of an option list, none of them a variable. A dict may stand for the list.
inline std::vector<Term> option_items(Machine& m, Term list) {
  if (is_dict(deref(list))) {
    const Dict dict(deref(list));
    std::vector<Term> items;
    for (std::size_t index = 0; index < dict.size(); ++index)
      items.push_back(structure(m, must_be_atom(m, dict.key(index)), deref(dict.value(index))));
    return items;
  }
  std::vector<Term> items = list_items(m, list);
  for (const Term item : items) must_be_bound(m, item);
  return items;
}

}  // namespace hornc::detail
