// What the solver does when Prolog unifies one of its variables.
//
// One unification may bind many variables before the first of their hooks runs, so a state can lag
// behind its variable. That is safe: the solver unifies whatever it fixes, and the hook of every
// bound variable comes in the end.
#include "library/clp/finite/linear.hpp"
#include "library/clp/finite/solver.hpp"
#include "runtime/attributes/attributes.hpp"
#include "runtime/core/terms.hpp"

namespace hornc::detail::fd {
namespace {

/// Puts `x` in place of `old` among the operands. Tells whether `x` was there already.
bool substitute(Machine& m, Propagator propagator, Variable old, Variable x) {
  bool present = false;
  for (Term& operand : propagator.operands()) {
    present = present || operand == x.state();
    if (operand == old.state()) assign(m, &operand, x.state());
  }
  return present;
}

}  // namespace

bool Solver::unified(Variable x, Term other) {
  other = deref(other);
  if (!is_variable(other)) {
    const bool huge = is_huge(clamped(must_be_integer(m, other)));
    return fix(x, other) && (!huge || took_huge_value(x, other));
  }
  const Term state = state_of(m, other);
  if (state != Term::none) return state == x.state() || merge(x, Variable(state));
  put_attribute(m, other, module, x.state());
  return true;
}

/// Only groups can be among the differences of a variable that was not finite.
bool Solver::took_huge_value(Variable x, Term value) {
  for (Term link = x[Variable::differences]; link != nil; link = argument(link, 3)) {
    for (const Term member : Propagator(argument(link, 1)).operands()) {
      if (member == x.state()) continue;
      if (identical(m, Variable(member).term(), value) || !exclude(Variable(member), value))
        return false;
    }
  }
  wake_all(x);
  return true;
}

bool Solver::move_differences(Variable old, Variable x) {
  for (Term entry = old[Variable::differences]; entry != nil; entry = argument(entry, 3)) {
    const Term other = argument(entry, 1);
    const Term offset = argument(entry, 2);
    if (offset == nil) {
      if (substitute(m, Propagator(other), old, x)) return false;
    } else {
      // Between a variable and itself, a link with an offset does nothing.
      if (other == x.state() && offset == small(0)) return false;
      const Term first = Variable(other)[Variable::differences];
      for (Term back = first; back != nil; back = argument(back, 3)) {
        if (argument(back, 1) == old.state()) assign(m, &argument(back, 1), x.state());
      }
      if (other == x.state()) continue;
    }
    link(x, other, offset);
  }
  if (x.is_fixed()) fixed_.push_back(x);
  return true;
}

bool Solver::merge(Variable old, Variable x) {
  if (old[Variable::far] != nil && !restrict(x, unpack_ranges(m, old[Variable::far]))) return false;
  if (!restrict(x, old.domain()) || !move_differences(old, x)) return false;
  for (const auto event : {Variable::on_value, Variable::on_bounds, Variable::on_domain}) {
    for (Term rest = old[event]; rest != nil; rest = tail_of(rest)) {
      const Propagator propagator(head_of(rest));
      const Kind kind = propagator.kind();
      if (kind == Kind::retired) continue;
      allocate_checked(m, 0);
      if (!substitute(m, propagator, old, x)) {
        assign(m, &x[event], cons(m, propagator.term(), x[event]));
      } else if (kind == Kind::linear || kind == Kind::bounded_linear) {
        Linear(propagator).combine_terms_of(*this, x);
      }
    }
  }
  wake_all(x);
  return true;
}

}  // namespace hornc::detail::fd
