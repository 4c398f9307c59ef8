// From constraints as terms to propagators.
//
// An expression is read into a linear sum in exact arithmetic. Each part that is not linear gets a
// new variable and a propagator of its own, unless its operands are known. An operand, below, is a
// term that is an integer or a variable.
#pragma once

#include <vector>

#include "library/clp/finite/linear.hpp"
#include "library/clp/finite/solver.hpp"

namespace hornc::detail::fd {

class Poster {
 public:
  explicit Poster(Solver& solver) : solver_(solver), m_(solver.m) {}

  /// Makes a comparison such as `Left #< Right` hold.
  bool compare(Term name, Term left, Term right);

  /// Makes a formula hold: comparisons, `in` and 0..1 variables, joined by connectives.
  bool assume(Term formula);

 private:
  /// The summands from `first` on in the solver's work space, plus a constant.
  struct Sum {
    std::size_t first;
    Term constant = small(0);
  };

  // Expressions: posting.cpp.

  [[nodiscard]] Sum open_sum() const { return {solver_.summands.size()}; }
  void add(Sum& sum, Term expression, Term coefficient);
  void add_part(Sum& sum, Term part, Term coefficient);
  void add_product(Term a, Term b, Term coefficient);
  void gather(Sum& sum);
  void reduce_to_limits(Sum& sum);
  Term operand_for(Term expression);
  Term function(Term expression, Term result);
  Term post_function(Term name, Term a, Term b, Term result);
  Term exact_quotient(Term a, Term b, Term result);
  void keep_defined(Term name, Term& a, Term& b);
  bool post_shortcut(Term name, Term left, Term right);
  Relation read_comparison(Sum& sum, Term name, Term left, Term right);
  void post_comparison(Term name, Term left, Term right);
  void post_sum(Sum sum, Relation relation, Term truth, Term goal = nil);
  bool post_simple_sum(const Sum& sum, Relation relation);
  void step(Term term);

  // Formulas: reification.cpp.

  void reify(Term formula, Term truth);
  void reify_comparison(Term formula, Term truth);
  void reify_membership(Term formula, Term truth);
  void reify_chain(Term formula, Term truth);
  void reify_pair(Term formula, Term truth);
  Term truth_of(Term formula);
  void require_boolean(Term operand);

  void require(bool consistent) { consistent_ = consistent_ && consistent; }

  Solver& solver_;
  Machine& m_;
  bool consistent_ = true;
  std::size_t steps_ = 0;

  /// While a reified comparison is read: the formulas under which its functions are defined.
  std::vector<Term>* conditions_ = nullptr;
};

}  // namespace hornc::detail::fd
