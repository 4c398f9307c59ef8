// Operations on lists of intervals, and their form as terms.
#include "library/clp/finite/domain.hpp"

#include <array>

#include "runtime/core/terms.hpp"

namespace hornc::detail::fd {
namespace {

Value read_bound(Machine& m, Term bound, Term whole) {
  bound = must_be_bound(m, bound);
  if (bound == "inf"_atom) return inf;
  if (bound == "sup"_atom) return sup;
  if (!is_integer(bound)) type_error(m, "clpfd_domain"_atom, whole);
  return must_be_ordinary(m, bound);
}

Interval read_interval(Machine& m, Term term, Term whole) {
  if (is_integer(term)) return {must_be_ordinary(m, term), small_value(term)};
  if (!has_functor(term, ".."_atom / 2)) type_error(m, "clpfd_domain"_atom, whole);
  // Residual goals show these two for a variable that can only be huge.
  if (argument_at(term, 1) == small(edge) && argument_at(term, 2) == "sup"_atom) return {edge, sup};
  if (argument_at(term, 1) == "inf"_atom && argument_at(term, 2) == small(-edge))
    return {inf, -edge};
  const Interval interval{read_bound(m, argument(term, 1), whole),
                          read_bound(m, argument(term, 2), whole)};
  if (interval.low == sup || interval.high == inf) type_error(m, "clpfd_domain"_atom, whole);
  return interval;
}

Term interval_to_term(Machine& m, Interval interval) {
  return make_compound(m, ".."_atom,
                       std::array{bound_to_term(interval.low), bound_to_term(interval.high)});
}

}  // namespace

void normalize(Domain& intervals) {
  std::ranges::sort(intervals, {}, &Interval::low);
  std::size_t count = 0;
  for (const Interval interval : intervals) {
    if (interval.low > interval.high) continue;
    if (count > 0 && interval.low <= intervals[count - 1].high + 1) {
      intervals[count - 1].high = std::max(intervals[count - 1].high, interval.high);
    } else {
      intervals[count++] = interval;
    }
  }
  intervals.resize(count);
}

Domain intersection(const Domain& a, const Domain& b) {
  Domain common;
  for (auto left = a.begin(), right = b.begin(); left != a.end() && right != b.end();) {
    const Interval overlap{std::max(left->low, right->low), std::min(left->high, right->high)};
    if (overlap.low <= overlap.high) common.push_back(overlap);
    ++(left->high < right->high ? left : right);
  }
  return common;
}

Domain complement(const Domain& domain) {
  Domain gaps;
  Value next = inf;
  for (const Interval interval : domain) {
    if (interval.low > next) gaps.push_back({next, interval.low - 1});
    next = interval.high + 1;
  }
  if (next <= sup) gaps.push_back({next, sup});
  return gaps;
}

Domain negation(const Domain& domain) {
  Domain mirrored(domain.rbegin(), domain.rend());
  for (Interval& interval : mirrored) interval = {-interval.high, -interval.low};
  return mirrored;
}

Value must_be_ordinary(Machine& m, Term term) {
  const Value value = clamped(must_be_integer(m, term));
  if (is_huge(value)) representation_error(m, "clpfd_bound"_atom);
  return value;
}

Domain domain_from_term(Machine& m, Term term) {
  constexpr Functor union_functor = "\\/"_atom / 2;
  term = must_be_bound(m, term);
  Domain domain;
  if (!has_functor(term, union_functor)) {
    const Interval interval = read_interval(m, term, term);
    if (interval.low <= interval.high) domain.push_back(interval);
    return domain;
  }
  if (is_cyclic(m, term)) type_error(m, "clpfd_domain"_atom, term);
  for (std::vector<Term> pending{term}; !pending.empty();) {
    const Term part = must_be_bound(m, pending.back());
    pending.pop_back();
    if (has_functor(part, union_functor)) {
      pending.insert(pending.end(), {argument(part, 2), argument(part, 1)});
    } else {
      domain.push_back(read_interval(m, part, term));
    }
  }
  normalize(domain);
  return domain;
}

Term domain_to_term(Machine& m, const Domain& domain) {
  if (domain.size() <= 1) return interval_to_term(m, domain.empty() ? Interval{1, 0} : domain[0]);
  Term term = Term::none;
  for (const Interval interval : domain) {
    const Term part =
        interval.low == interval.high ? small(interval.low) : interval_to_term(m, interval);
    term = term == Term::none ? part : make_compound(m, "\\/"_atom, std::array{term, part});
  }
  return term;
}

Term bound_to_term(Value bound) {
  if (bound == inf) return "inf"_atom;
  return bound == sup ? "sup"_atom : small(bound);
}

}  // namespace hornc::detail::fd
