// Operations on lists of intervals, and their form as terms.
#include "library/clp/finite/domain.hpp"

#include <array>

#include "runtime/core/state.hpp"
#include "runtime/core/terms.hpp"

namespace hornc::detail::fd {
namespace {

Exact read_bound(Machine& m, Term bound, Term infinity, Term whole) {
  bound = must_be_bound(m, bound);
  if (bound != infinity && !is_integer(bound)) type_error(m, "clpfd_domain"_atom, whole);
  return {m, bound};
}

Range<Exact> read_interval(Machine& m, Term term, Term whole) {
  if (is_integer(term)) return {{m, term}, {m, term}};
  if (!has_functor(term, ".."_atom / 2)) type_error(m, "clpfd_domain"_atom, whole);
  return {read_bound(m, argument(term, 1), "inf"_atom, whole),
          read_bound(m, argument(term, 2), "sup"_atom, whole)};
}

Term interval_to_term(Machine& m, Range<Exact> interval) {
  return make_compound(m, ".."_atom, std::array{interval.low.term(), interval.high.term()});
}

Value coarse_bound(Exact bound) {
  return bound.is_infinite() ? bound.sign() * sup : clamped(bound.term());
}

}  // namespace

template <class Number>
void normalize(Ranges<Number>& intervals) {
  std::ranges::sort(intervals, {}, &Range<Number>::low);
  std::size_t count = 0;
  for (const Range<Number> interval : intervals) {
    if (interval.low > interval.high) continue;
    if (count > 0 && interval.low <= intervals[count - 1].high + 1) {
      intervals[count - 1].high = std::max(intervals[count - 1].high, interval.high);
    } else {
      intervals[count++] = interval;
    }
  }
  intervals.erase(intervals.begin() + static_cast<std::ptrdiff_t>(count), intervals.end());
}

template <class Number>
Ranges<Number> intersection(const Ranges<Number>& a, const Ranges<Number>& b) {
  Ranges<Number> common;
  for (auto left = a.begin(), right = b.begin(); left != a.end() && right != b.end();) {
    const Range<Number> overlap{std::max(left->low, right->low), std::min(left->high, right->high)};
    if (overlap.low <= overlap.high) common.push_back(overlap);
    ++(left->high < right->high ? left : right);
  }
  return common;
}

template <class Number>
Ranges<Number> negation(const Ranges<Number>& domain) {
  Ranges<Number> mirrored(domain.rbegin(), domain.rend());
  for (Range<Number>& interval : mirrored) interval = {-interval.high, -interval.low};
  return mirrored;
}

template void normalize(Domain&);
template void normalize(ExactDomain&);
template Domain intersection(const Domain&, const Domain&);
template ExactDomain intersection(const ExactDomain&, const ExactDomain&);
template Domain negation(const Domain&);
template ExactDomain negation(const ExactDomain&);

ExactDomain complement(const ExactDomain& domain) {
  ExactDomain gaps;
  Exact next = Exact::infinity(-1);
  for (const auto& [low, high] : domain) {
    if (low > next) gaps.push_back({next, low - 1});
    next = high + 1;
  }
  if (next < Exact::infinity()) gaps.push_back({next, Exact::infinity()});
  return gaps;
}

ExactDomain widened(Machine& m, const Domain& domain) {
  ExactDomain exact;
  exact.reserve(domain.size());
  for (const auto& [low, high] : domain)
    exact.push_back({exact_bound(m, low), exact_bound(m, high)});
  return exact;
}

Domain coarsened(const ExactDomain& domain) {
  Domain coarse;
  coarse.reserve(domain.size());
  for (const Range<Exact>& interval : domain) {
    const Value low = coarse_bound(interval.low);
    const Value high = coarse_bound(interval.high);
    coarse.push_back({low == -edge ? inf : low, high == edge ? sup : high});
  }
  if (coarse.size() > 1) normalize(coarse);
  return coarse;
}

bool is_ordinary(const ExactDomain& domain) {
  return std::ranges::all_of(domain, [](const Range<Exact>& interval) {
    return is_ordinary_bound(interval.low) && is_ordinary_bound(interval.high);
  });
}

Value must_be_ordinary(Machine& m, Term term) {
  const Value value = clamped(must_be_integer(m, term));
  if (is_huge(value)) representation_error(m, "clpfd_bound"_atom);
  return value;
}

ExactDomain domain_from_term(Machine& m, Term term) {
  constexpr Functor union_functor = "\\/"_atom / 2;
  term = must_be_bound(m, term);
  ExactDomain domain;
  if (!has_functor(term, union_functor)) {
    const Range<Exact> interval = read_interval(m, term, term);
    if (interval.low <= interval.high) domain.push_back(interval);
    return domain;
  }
  if (is_cyclic(m, term)) type_error(m, "clpfd_domain"_atom, term);
  for (std::vector<Term> pending{term}; !pending.empty();) {
    interruption_point(m);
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

Term domain_to_term(Machine& m, const ExactDomain& domain) {
  if (domain.size() <= 1)
    return interval_to_term(m, domain.empty() ? Range<Exact>{1, 0} : domain[0]);
  Term term = Term::none;
  for (const Range<Exact>& interval : domain) {
    const Term part =
        interval.low == interval.high ? interval.low.term() : interval_to_term(m, interval);
    term = term == Term::none ? part : make_compound(m, "\\/"_atom, std::array{term, part});
  }
  return term;
}

Term pack_ranges(Machine& m, const ExactDomain& domain) {
  if (domain.empty()) return nil;
  const Term ranges = allocate_compound(m, "$ranges"_atom, 2 * domain.size());
  Term* cell = arguments_of(ranges);
  for (const auto& [low, high] : domain) {
    *cell++ = low.term();
    *cell++ = high.term();
  }
  return ranges;
}

ExactDomain unpack_ranges(Machine& m, Term ranges) {
  ExactDomain domain;
  if (ranges == nil) return domain;
  const std::span<const Term> bounds(arguments_of(ranges), arity_of(ranges));
  for (std::size_t i = 0; i < bounds.size(); i += 2)
    domain.push_back({{m, bounds[i]}, {m, bounds[i + 1]}});
  return domain;
}

}  // namespace hornc::detail::fd
