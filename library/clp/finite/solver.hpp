// Narrowing domains and propagating to a fixpoint.
//
// All that must survive backtracking is on the Prolog heap. The solver holds only its queues, which
// are empty between runs. Whatever narrows a domain returns false if that would leave it empty.
#pragma once

#include <vector>

#include "library/clp/finite/propagator.hpp"
#include "runtime/arithmetic/operands.hpp"
#include "runtime/core/state.hpp"

namespace hornc::detail::fd {

/// A coefficient and what it multiplies, while an expression is being read.
struct Summand {
  Term coefficient;
  Term term;
};

class Solver final : public Service {
 public:
  static constexpr ServiceId id = ServiceId::finite_domains;
  static constexpr Term module = "clpfd"_atom;

  explicit Solver(Machine& machine) : m(machine) {}

  /// Lets `change` narrow domains and add propagators, then propagates.
  template <class Change>
  static bool run(Machine& m, Change change) {
    struct Run {
      Solver& solver;
      ~Run() { solver.finish(); }
    } const run{service<Solver>(m)};
    return change(run.solver) && run.solver.propagate();
  }

  /// The state of a dereferenced variable, or `Term::none` if it has none.
  static Term state_of(Machine& m, Term variable);

  /// The state of a variable, made if need be, or a new fixed state for an integer.
  Variable variable_for(Term term);

  bool raise_min(Variable x, Value value) {
    return value <= x.min() || (value <= x.max() && set_bounds(x, x.next_from(value), x.max()));
  }
  bool lower_max(Variable x, Value value) {
    return value >= x.max() || (value >= x.min() && set_bounds(x, x.min(), x.previous_from(value)));
  }

  /// These take bounds of any size, where the two above are for values that are not huge. The
  /// infinity on the far side stands for a huge bound that was not worked out.
  bool at_least(Variable x, Exact value) {
    if (is_small(value.term()) && !is_huge(small_value(value.term())))
      return raise_min(x, small_value(value.term()));
    return limit_far(x, value, 1);
  }
  bool at_most(Variable x, Exact value) {
    if (is_small(value.term()) && !is_huge(small_value(value.term())))
      return lower_max(x, small_value(value.term()));
    return limit_far(x, value, -1);
  }
  bool within(Variable x, Exact low, Exact high) { return at_least(x, low) && at_most(x, high); }

  [[nodiscard]] Exact exact(Value value) const { return {m, integer_result(m, value)}; }

  /// Takes a value that is not huge, or that lies outside the bounds.
  [[gnu::always_inline]] bool remove(Variable x, Value value) {
    if (value < x.min() || value > x.max()) return true;
    if (value == x.min()) return raise_min(x, value + 1);
    if (value == x.max()) return lower_max(x, value - 1);
    if (x.punch(m, value)) wake(x[Variable::on_domain]);
    return true;
  }

  // These take dereferenced integers of any size.
  bool fix(Variable x, Term integer);
  bool exclude(Variable x, Term integer);

  bool restrict(Variable x, const Domain& domain);
  bool restrict(Variable x, const ExactDomain& domain);

  /// x + offset differs from y, both of them finite. This commonest of constraints is a link in
  /// each variable's `differences`, which is followed as soon as the variable is fixed.
  bool differ(Variable x, Value offset, Variable y);

  /// The variables of a group all differ. Its links have [] for an offset.
  bool all_differ(Propagator group);

  /// Makes a new propagator run now, and whenever `event` happens to one of its variables.
  void install(Propagator propagator, Variable::Field event);
  bool retire(Propagator propagator) {
    propagator.become(m, Kind::retired);
    return true;
  }

  /// Catches up with Prolog, which has unified the variable of a state with a term.
  bool unified(Variable x, Term other);

  Machine& m;

  // Work space for reading expressions.
  std::vector<Summand> summands;
  std::vector<Summand> unread;

 private:
  /// First in, first out.
  class Queue {
   public:
    [[nodiscard]] bool empty() const { return next_ == items_.size(); }
    [[nodiscard]] Propagator front() const { return items_[next_]; }
    void push(Propagator propagator) {
      propagator.set_queued(true);
      items_.push_back(propagator);
    }
    void pop();

   private:
    std::vector<Propagator> items_;
    std::size_t next_ = 0;
  };

  void schedule(Propagator propagator) {
    if (propagator.is_queued() || propagator.kind() == Kind::retired) return;
    (propagator.kind() < Kind::element ? quick_ : costly_).push(propagator);
  }
  void wake(Term propagators) {
    for (; propagators != nil; propagators = tail_of(propagators))
      schedule(Propagator(head_of(propagators)));
  }
  void wake_all(Variable x);

  bool set_bounds(Variable x, Value min, Value max);
  bool limit_far(Variable x, Exact bound, int direction);
  bool fix_last_huge_value(Variable x);
  bool bind_variable(Variable x);
  void link(Variable x, Term other, Term offset);
  bool spread_value(Variable x);
  bool took_huge_value(Variable x, Term value);
  bool merge(Variable old, Variable x);
  bool move_differences(Variable old, Variable x);
  bool propagate();
  bool run_next(Queue& queue);
  void finish();

  std::vector<Variable> fixed_;  // whose differences are still to be followed
  Queue quick_;
  Queue costly_;
  Value run_stamp_ = stamps_per_run;

  static constexpr Value stamps_per_run = 128;
};

/// Integers of any size, gathered in any order, to which a variable is then restricted.
class Support {
 public:
  void add(Machine& m, Term integer) {
    if (const Value value = clamped(integer); is_huge(value)) {
      huge_.push_back({{m, integer}, {m, integer}});
    } else if (ordinary_.empty() || ordinary_.back().low != value) {
      ordinary_.push_back({value, value});
    }
  }

  /// Leaves it empty.
  bool impose(Solver& solver, Variable x);

 private:
  Domain ordinary_;
  ExactDomain huge_;
};

}  // namespace hornc::detail::fd
