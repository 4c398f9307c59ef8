// The ways to record holes: bits, ranges, and exact ranges among the huge values.
#include "library/clp/finite/variable.hpp"

#include <bit>

#include "runtime/core/terms.hpp"

namespace hornc::detail::fd {
namespace {

Word bits_in(const Term* cell) { return static_cast<Word>(small_value(*cell)); }
Word bits_up_to(Word bit) { return (Word{2} << bit) - 1; }

/// Faster than std::popcount where the target is not known to have the instruction.
Value count_bits(Word bits) {
  bits -= (bits >> 1) & 0x5555555555555555;
  bits = (bits & 0x3333333333333333) + ((bits >> 2) & 0x3333333333333333);
  return static_cast<Value>((((bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101) >>
                            56);
}

/// The first of the packed bounds that is at least `value`. An odd place is the end of an interval.
struct RangePlace {
  RangePlace(Term holes, Value value) {
    const Term ranges = head_of(holes);
    const Term* const first = arguments_of(ranges);
    bound = std::ranges::lower_bound(first, first + arity_of(ranges), value, {}, small_value);
    is_member = (bound - first) % 2 == 1 || small_value(*bound) == value;
  }

  const Term* bound;
  bool is_member;
};

Term pack_intervals(Machine& m, const Domain& domain) {
  const Term ranges = allocate_compound(m, "$ranges"_atom, 2 * domain.size());
  Term* cell = arguments_of(ranges);
  for (const Interval interval : domain) {
    *cell++ = small(interval.low);
    *cell++ = small(interval.high);
  }
  return ranges;
}

Domain unpack_intervals(Term ranges) {
  Domain domain(arity_of(ranges) / 2);
  const Term* cell = arguments_of(ranges);
  for (Interval& interval : domain) {
    interval = {small_value(cell[0]), small_value(cell[1])};
    cell += 2;
  }
  return domain;
}

}  // namespace

Variable Variable::make(Machine& m, Term owner, Value min, Value max) {
  allocate_checked(m, 0);
  return Variable(structure(m, name_of(functor), owner, small(min), small(max), nil, nil, small(0),
                            nil, nil, nil, nil));
}

Value Variable::scan_up(Value value) const {
  if (is_cons(cells_[holes])) {
    const RangePlace place(cells_[holes], value);
    return place.is_member ? value : small_value(*place.bound);
  }
  auto [cell, bit] = place_of(value);
  if (const Word rest = bits_in(cell) >> bit; rest != 0) return value + std::countr_zero(rest);
  value += static_cast<Value>(word_bits - bit);
  while (bits_in(++cell) == 0) value += word_bits;
  return value + std::countr_zero(bits_in(cell));
}

Value Variable::scan_down(Value value) const {
  if (is_cons(cells_[holes])) {
    const RangePlace place(cells_[holes], value);
    return place.is_member ? value : small_value(place.bound[-1]);
  }
  auto [cell, bit] = place_of(value);
  value -= static_cast<Value>(bit);
  Word rest = bits_in(cell) & bits_up_to(bit);
  for (; rest == 0; rest = bits_in(--cell)) value -= word_bits;
  return value + 63 - std::countl_zero(rest);
}

Value Variable::size() const {
  if (!is_finite()) return 2 * sup;
  if (!may_have_holes()) return max() - min() + 1;
  Value count = 0;
  if (is_cons(cells_[holes])) {
    for (const Interval interval : domain()) count += interval.high - interval.low + 1;
    return count;
  }
  auto [cell, first_bit] = place_of(min());
  const Place last = place_of(max());
  Word bits = bits_in(cell) >> first_bit << first_bit;
  for (; cell != last.cell; bits = bits_in(++cell)) count += count_bits(bits);
  return count + count_bits(bits & bits_up_to(last.bit));
}

Domain Variable::domain() const {
  if (!may_have_holes()) return {{min(), max()}};
  if (is_cons(cells_[holes]))
    return intersection(unpack_intervals(head_of(cells_[holes])), {{min(), max()}});
  Domain members;
  for_each_value([&](Value value) { append(members, value); });
  return members;
}

ExactDomain Variable::exact_domain(Machine& m) const {
  if (const Term value = known_value(); value != Term::none) return {{{m, value}, {m, value}}};
  const ExactDomain coarse = widened(m, domain());
  return cells_[far] == nil ? coarse : intersection(coarse, unpack_ranges(m, cells_[far]));
}

Range<Exact> Variable::exact_bounds(Machine& m) const {
  if (cells_[far] == nil && known_value() == Term::none)
    return {exact_bound(m, min()), exact_bound(m, max())};
  const ExactDomain members = exact_domain(m);
  return {members.front().low, members.back().high};
}

Exact Variable::exact_size(Machine& m) const {
  if (is_finite()) return {m, make_integer(m, size())};
  Exact count = 0;
  for (const Range<Exact>& interval : exact_domain(m))
    count = count + (interval.high - interval.low + 1);
  return count;
}

bool Variable::admits_huge(Machine& m, Term integer) const {
  const Exact value(m, integer);
  return cells_[far] == nil ||
         std::ranges::any_of(unpack_ranges(m, cells_[far]), [&](const Range<Exact>& interval) {
           return interval.low <= value && value <= interval.high;
         });
}

void Variable::start_bits(Machine& m, Interval span, Term filling) const {
  const std::size_t words = static_cast<Word>(span.high - span.low) / word_bits + 1;
  Term* const cells = allocate_checked(m, 2 + words);
  cells[0] = as_cell("$bits"_atom / (1 + words));
  cells[1] = small(span.low);
  std::fill_n(cells + 2, words, filling);
  assign(m, &cells_[holes], tagged(cells, Tag::structure));
}

bool Variable::punch_without_bits(Machine& m, Value value) const {
  if (!contains(value)) return false;
  if (!may_have_holes() && is_finite() && max() - min() < widest_bitset) {
    start_bits(m, {min(), max()}, small(largest_small));
    return punch(m, value);
  }
  set_holes(m, intersection(domain(), {{inf, value - 1}, {value + 1, sup}}));
  return true;
}

void Variable::set_holes(Machine& m, const Domain& domain) const {
  const Interval span{domain.front().low, domain.back().high};
  if (domain.size() == 1) {
    if (may_have_holes()) assign(m, &cells_[holes], nil);
  } else if (span.high - span.low >= widest_bitset || span.low == inf || span.high == sup) {
    assign(m, &cells_[holes], cons(m, pack_intervals(m, domain), nil));
  } else {
    start_bits(m, span, small(0));
    for (const Interval interval : domain) {
      for (Value value = interval.low; value <= interval.high; ++value) {
        const auto [cell, bit] = place_of(value);
        *cell = small(small_value(*cell) | (Value{1} << bit));
      }
    }
  }
}

}  // namespace hornc::detail::fd
