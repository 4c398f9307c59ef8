#include "library/tabling/delays.hpp"

#include <algorithm>

#include "runtime/core/collector.hpp"

namespace hornc::detail {

Delays DelayList::copy() const {
  Delays delays;
  for (Term rest = list(); rest != nil; rest = deref(tail_of(rest))) {
    const Literal literal = Literal::of(head_of(rest));
    if (std::ranges::count(delays, literal) == 0) delays.push_back(literal);
  }
  std::ranges::reverse(delays);
  return delays;
}

void DelayList::restore(Machine& m, const Delays& delays) {
  set(m, nil);
  for (const Literal literal : delays) add(m, literal);
}

void DelayList::replace(Machine& m, Term literals) {
  if (holder_ == Term::none) {
    holder_ = structure(m, "$delays"_atom, nil);
    keep_on_backtracking(m);
  }
  assign(m, &argument(holder_, 1), literals);
}

}  // namespace hornc::detail
