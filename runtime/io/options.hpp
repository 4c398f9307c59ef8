// Option lists, and atoms that name the values of an enumeration.
#pragma once

#include <cstddef>
#include <optional>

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

  /// For an option of SWI-Prolog of which only the default is supported.
  void only(Term value) const {
    if (!m_.state->options.swi_dialect || must_be_bound(m_, value_) != value) refuse();
  }

  /// For an option that nobody knows: ISO refuses it, and SWI-Prolog ignores it.
  void unknown() const {
    if (!m_.state->options.swi_dialect) refuse();
  }

 private:
  Machine& m_;
  Term term_;
  Term domain_;
  Term name_ = Term::none;
  Term value_ = Term::none;
};

/// The elements of an option list, none of them a variable.
inline std::vector<Term> option_items(Machine& m, Term list) {
  std::vector<Term> items = list_items(m, list);
  for (const Term item : items) must_be_bound(m, item);
  return items;
}

}  // namespace hornc::detail
