// Dicts and compounds without arguments, in the form that frontend/reader/swi_terms.hpp gives them.
#pragma once

#include <cstddef>

#include "hornc/detail/machine.hpp"

namespace hornc::detail {

/// The term must be dereferenced, here and below.
inline bool is_dict(Term term) {
  return is_structure(term) && name_of(functor_of(term)) == "$dict"_atom && arity_of(term) % 2 == 1;
}

inline bool is_nullary(Term term) {
  return has_functor(term, "$nullary"_atom / 1) && is_atom(deref(argument(term, 1)));
}

/// The parts of a dict. Entries are counted from 0, in the standard order of their keys.
class Dict {
 public:
  explicit Dict(Term term) : term_(term), size_(arity_of(term) / 2) {}

  [[nodiscard]] Term term() const { return term_; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] Term tag() const { return deref(argument(term_, 1)); }
  [[nodiscard]] Term value(std::size_t index) const { return argument(term_, value_place(index)); }
  [[nodiscard]] Term key(std::size_t index) const {
    return deref(argument(term_, value_place(index) + 1));
  }

  /// Which argument of the term holds a value.
  static std::size_t value_place(std::size_t index) { return 2 * index + 2; }

 private:
  Term term_;
  std::size_t size_;
};

/// The value of a key. Raises the errors for what is no dict, no key, or not among its keys.
Term dict_field_value(Machine& m, Term dict, Term key);

}  // namespace hornc::detail
