// The state of a finite-domain variable: a structure on the heap, which is the `clpfd` attribute of
// the Prolog variable and is changed in place with trailing. Propagators point straight at it.
//
// Both bounds are always members of the domain. What lies between them is told by `holes`, which
// may also describe values that the bounds have since left behind:
//
//   []                       nothing is missing
//   '$bits'(Base, Word...)   a bit for each value from Base, changed in place; for narrow domains
//   ['$ranges'(L, H, ...)]   the intervals, replaced as a whole
//
// Those three fields are a `Domain`. If it does not tell which huge values are members, `far` has
// an `ExactDomain`, and the members are those of both.
#pragma once

#include "library/clp/finite/domain.hpp"

namespace hornc::detail::fd {

class Variable {
 public:
  enum Field : std::size_t {
    self = 1,  // the Prolog variable
    low,
    high,
    holes,
    far,          // [] or packed ranges
    stamp,        // see `Solver::set_bounds`
    differences,  // a chain of '$differs'(Other, Offset, Next): see `Solver::differ`
    on_value,     // the lists of propagators that each kind of change wakes
    on_bounds,
    on_domain,
  };
  static constexpr Functor functor = "$fd"_atom / on_domain;

  explicit Variable(Term state) : cells_(cell_of(state, Tag::structure)) {}

  /// A new state, not yet attached to anything.
  static Variable make(Machine& m, Term owner, Value min, Value max);

  bool operator==(const Variable&) const = default;
  Term& operator[](Field field) const { return cells_[field]; }
  [[nodiscard]] Term state() const { return tagged(cells_, Tag::structure); }
  [[nodiscard]] Term term() const { return deref(cells_[self]); }

  [[nodiscard]] Value min() const { return small_value(cells_[low]); }
  [[nodiscard]] Value max() const { return small_value(cells_[high]); }
  [[nodiscard]] bool is_fixed() const { return cells_[low] == cells_[high]; }
  /// Whether all its members are ordinary.
  [[nodiscard]] bool is_finite() const { return min() != inf && max() != sup; }
  [[nodiscard]] bool may_have_holes() const { return cells_[holes] != nil; }

  /// Its value, even a huge one, or `Term::none` if it has none yet.
  [[nodiscard]] Term known_value() const {
    if (is_fixed()) return cells_[low];
    return (min() == edge || max() == -edge) && is_integer(term()) ? term() : Term::none;
  }

  [[nodiscard]] bool contains(Value value) const {
    return min() <= value && value <= max() && (!may_have_holes() || next_from(value) == value);
  }

  /// `contains` for a dereferenced integer of any size.
  [[nodiscard]] bool admits(Machine& m, Term integer) const {
    const Value value = clamped(integer);
    return contains(value) && (!is_huge(value) || admits_huge(m, integer));
  }

  [[nodiscard]] Exact least(Machine& m) const {
    return is_finite() ? Exact(m, cells_[low]) : exact_bounds(m).low;
  }
  [[nodiscard]] Exact greatest(Machine& m) const {
    return is_finite() ? Exact(m, cells_[high]) : exact_bounds(m).high;
  }
  [[nodiscard]] ExactDomain exact_domain(Machine& m) const;
  [[nodiscard]] Exact exact_size(Machine& m) const;

  /// The nearest member at or above, or at or below, a value that is within the bounds.
  [[nodiscard]] Value next_from(Value value) const {
    return may_have_holes() ? scan_up(value) : value;
  }
  [[nodiscard]] Value previous_from(Value value) const {
    return may_have_holes() ? scan_down(value) : value;
  }

  /// The number of members, in which an infinite domain exceeds every finite one.
  [[nodiscard]] Value size() const;
  [[nodiscard]] Domain domain() const;

  /// Calls `visit` on each member of a finite domain, in ascending order.
  template <class Visit>
  void for_each_value(Visit visit) const {
    for (Value value = min(); value < max(); value = next_from(value + 1)) visit(value);
    visit(max());
  }

  /// Removes a value that is strictly between the bounds, and tells whether it was a member.
  [[gnu::always_inline]] bool punch(Machine& m, Value value) const {
    if (!is_structure(cells_[holes])) return punch_without_bits(m, value);
    const auto [cell, bit] = place_of(value);
    const Value mask = Value{1} << bit;
    if ((small_value(*cell) & mask) == 0) return false;
    assign(m, cell, small(small_value(*cell) & ~mask));
    return true;
  }

  /// Makes `holes` describe a domain. The bounds are left to the caller.
  void set_holes(Machine& m, const Domain& domain) const;

 private:
  static constexpr Word word_bits = 60;
  static constexpr Value widest_bitset = 64 * word_bits;

  struct Place {
    Term* cell;
    Word bit;
  };

  [[nodiscard]] Place place_of(Value value) const {
    Term* const base = &argument(cells_[holes], 1);
    const auto index = static_cast<Word>(value - small_value(*base));
    return {base + 1 + index / word_bits, index % word_bits};
  }

  [[nodiscard]] bool admits_huge(Machine& m, Term integer) const;
  [[nodiscard]] Range<Exact> exact_bounds(Machine& m) const;
  [[nodiscard]] Value scan_up(Value value) const;
  [[nodiscard]] Value scan_down(Value value) const;
  bool punch_without_bits(Machine& m, Value value) const;
  void start_bits(Machine& m, Interval span, Term filling) const;

  Term* cells_;
};

}  // namespace hornc::detail::fd
