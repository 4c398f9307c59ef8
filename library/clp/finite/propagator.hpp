// Propagators, which are structures on the heap: '$propagator'(Kind, Queued, Goal, Operand...).
//
// The states of its variables are among a propagator's direct operands, so that unifying two
// variables can put one state in place of the other, whatever the kind. Every propagator decides
// its constraint at the latest when all its variables are known.
#pragma once

#include <span>

#include "library/clp/finite/variable.hpp"

namespace hornc::detail::fd {

class Solver;

enum class Kind : Value {
  retired,         // its constraint holds whatever happens
  bounded_linear,  // see linear.hpp
  linear,
  function,    // Name, X, Y, Result; Y is X for a function of one operand
  membership,  // X, Truth, Ranges
  element,     // Index, Value, Item...; this and the rest are costly, and wait for the others
  table,       // Rows, X...
  distinct,    // X...
  circuit,     // Successor...
  cumulative,  // Limit, then Start, Duration and Use for each task
  group,       // X...; never queued: see `Solver::all_differ`
};

class Propagator {
 public:
  explicit Propagator(Term term) : cells_(cell_of(term, Tag::structure)) {}

  /// One whose operands the caller must fill in. `goal` is what it shows as; [] if that follows
  /// from its operands.
  static Propagator make(Machine& m, Kind kind, Term goal, std::size_t operands);

  [[nodiscard]] Term term() const { return tagged(cells_, Tag::structure); }
  [[nodiscard]] Kind kind() const { return static_cast<Kind>(small_value(cells_[1])); }
  [[nodiscard]] Term goal() const { return cells_[3]; }
  [[nodiscard]] std::span<Term> operands() const {
    return {cells_ + 1 + header, arity_of(term()) - header};
  }
  Term& operator[](std::size_t index) const { return cells_[1 + header + index]; }
  [[nodiscard]] Variable variable(std::size_t index) const { return Variable((*this)[index]); }

  void become(Machine& m, Kind kind) const {
    assign(m, cells_ + 1, small(static_cast<Value>(kind)));
  }

  /// This mark is not trailed: the solver clears it before it returns.
  [[nodiscard]] bool is_queued() const { return cells_[2] != small(0); }
  void set_queued(bool queued) const { cells_[2] = small(queued ? 1 : 0); }

 private:
  static constexpr std::size_t header = 3;

  Term* cells_;
};

// Each narrows the domains of its variables, and returns false if its constraint cannot hold.

bool propagate_bounded_linear(Solver& solver, Propagator propagator);
bool propagate_linear(Solver& solver, Propagator propagator);
bool propagate_function(Solver& solver, Propagator propagator);
bool propagate_membership(Solver& solver, Propagator propagator);
bool propagate_element(Solver& solver, Propagator propagator);
bool propagate_table(Solver& solver, Propagator propagator);
bool propagate_distinct(Solver& solver, Propagator propagator);
bool propagate_circuit(Solver& solver, Propagator propagator);
bool propagate_cumulative(Solver& solver, Propagator propagator);

/// The number of operands of a function that constraints may use, or zero if it is none.
std::size_t function_arity(Term name);

/// The value of such a function on integers, or `Term::none` where it is undefined.
Term apply_function(Machine& m, Term name, Term a, Term b);

}  // namespace hornc::detail::fd
