// The predicates of arithmetic. Evaluation has effects only through the volatile evaluables.
#include "runtime/arithmetic/operations.hpp"
#include "runtime/arithmetic/random.hpp"
#include "runtime/builtins/table.hpp"
#include "runtime/builtins/term_hash.hpp"

namespace hornc::detail {
namespace {

Term must_be_natural(Machine& m, Term term) {
  natural_value(m, term);
  return deref(term);
}

Term must_be_number(Machine& m, Term term) {
  term = must_be_bound(m, term);
  if (!is_number(term)) type_error(m, "integer"_atom, term);
  return term;
}

}  // namespace

namespace builtin {

/// Evaluates an expression.
bool is(Machine& m, Term result, Term expression) {
  return unify(m, result, evaluate(m, expression));
}

/// The values of two expressions are equal.
bool values_equal(Machine& m, Term a, Term b) { return compare_values(m, a, b) == Ordering::equal; }

/// The values of two expressions differ.
bool values_differ(Machine& m, Term a, Term b) {
  return compare_values(m, a, b) != Ordering::equal;
}

/// The first value is less than the second.
bool less(Machine& m, Term a, Term b) { return compare_values(m, a, b) == Ordering::less; }

/// The first value is greater than the second.
bool greater(Machine& m, Term a, Term b) { return compare_values(m, a, b) == Ordering::greater; }

/// The first value is at most the second.
bool less_or_equal(Machine& m, Term a, Term b) {
  const Ordering order = compare_values(m, a, b);
  return order == Ordering::less || order == Ordering::equal;
}

/// The first value is at least the second.
bool greater_or_equal(Machine& m, Term a, Term b) {
  const Ordering order = compare_values(m, a, b);
  return order == Ordering::greater || order == Ordering::equal;
}

/// The second natural number is one more than the first.
bool succ(Machine& m, Term number, Term next) {
  if (is_variable(deref(number))) {
    next = must_be_natural(m, next);
    return next != small(0) && unify(m, number, operation::subtract(m, next, small(1)));
  }
  number = must_be_natural(m, number);
  if (!is_variable(deref(next))) must_be_natural(m, next);
  return unify(m, next, operation::add(m, number, small(1)));
}

/// The third number is the sum of the first two. Any one of them may be unbound.
bool plus(Machine& m, Term a, Term b, Term sum) {
  if (is_variable(deref(a))) std::swap(a, b);
  a = must_be_number(m, a);
  if (is_variable(deref(b))) return unify(m, b, operation::subtract(m, must_be_number(m, sum), a));
  return unify(m, sum, operation::add(m, a, must_be_number(m, b)));
}

/// The results of `div` and `mod` together.
bool divmod(Machine& m, Term dividend, Term divisor, Term quotient, Term rest) {
  dividend = must_be_integer(m, dividend);
  divisor = must_be_integer(m, divisor);
  return unify(m, quotient, operation::flooring_divide(m, dividend, divisor)) &&
         unify(m, rest, operation::modulo(m, dividend, divisor));
}

/// The Nth root of an integer, truncated, and what its Nth power leaves over.
bool integer_root(Machine& m, Term degree, Term number, Term root, Term rest) {
  const std::size_t n = natural_value(m, degree);
  if (n == 0) domain_error(m, "not_less_than_one"_atom, degree);
  number = must_be_integer(m, number);
  if (n % 2 == 0 && sign_of_rational(number) < 0) evaluation_error(m, "undefined"_atom);
  const LargeWork work(m, limbs_of(number));
  BigInteger whole;
  BigInteger remainder;
  mpz_rootrem(whole, remainder, IntegerView(number), n);
  return unify(m, root, integer_from_gmp(m, whole)) &&
         unify(m, rest, integer_from_gmp(m, remainder));
}

/// The term is an integer or a rational, with this numerator and denominator.
bool rational_parts(Machine& m, Term term, Term numerator, Term denominator) {
  term = deref(term);
  return is_rational(term) && unify(m, numerator, operation::numerator(m, term)) &&
         unify(m, denominator, operation::denominator(m, term));
}

/// `seed(Seed)` restarts the random numbers from any term, and `seed(random)` unpredictably.
/// `state(State)` returns to what random_property/1 gave.
bool set_random(Machine& m, Term option) {
  option = must_be_bound(m, option);
  if (has_functor(option, "state"_atom / 1)) {
    const Term given = must_be_bound(m, argument(option, 1));
    if (!has_functor(given, "$random"_atom / 4)) type_error(m, "random_state"_atom, given);
    RandomSource::State state{};
    for (std::size_t i = 0; i < state.size(); ++i)
      state.at(i) = static_cast<std::uint64_t>(integer_value(m, argument(given, i + 1)));
    if (state == RandomSource::State{}) type_error(m, "random_state"_atom, given);
    service<RandomSource>(m).state = state;
    return true;
  }
  if (!has_functor(option, "seed"_atom / 1)) domain_error(m, "random_option"_atom, option);
  const Term seed = must_be_bound(m, argument(option, 1));
  auto& source = service<RandomSource>(m);
  if (seed == "random"_atom) {
    source.seed_from_system();
  } else {
    // The sequence of an integer does not depend on how terms are represented.
    source.seed(is_small(seed) ? static_cast<Word>(small_value(seed)) : hash_of_term(m, seed));
  }
  return true;
}

/// Gives `state(State)`, for set_random/1.
bool random_property(Machine& m, Term property) {
  std::vector<Term> words;
  for (const std::uint64_t part : service<RandomSource>(m).state)
    words.push_back(make_integer(m, static_cast<std::int64_t>(part)));
  return unify(m, property, structure(m, "state"_atom, make_compound(m, "$random"_atom, words)));
}

}  // namespace builtin

std::span<const Builtin> arithmetic_builtins() {
  static const Builtin rows[] = {
      HORNC_BUILTIN("is", is, "-number, +ground", det, plain),
      HORNC_BUILTIN("=:=", values_equal, "+ground, +ground", semidet, plain),
      HORNC_BUILTIN("=\\=", values_differ, "+ground, +ground", semidet, plain),
      HORNC_BUILTIN("<", less, "+ground, +ground", semidet, plain),
      HORNC_BUILTIN(">", greater, "+ground, +ground", semidet, plain),
      HORNC_BUILTIN("=<", less_or_equal, "+ground, +ground", semidet, plain),
      HORNC_BUILTIN(">=", greater_or_equal, "+ground, +ground", semidet, plain),
      HORNC_BUILTIN("succ", succ, "?integer, ?integer", semidet, plain,
                    .modes = "+integer, -integer is det; "
                             "-integer, +integer is semidet"),
      HORNC_BUILTIN("plus", plus, "?number, ?number, ?number", semidet, plain,
                    .modes = "=integer, =integer, -integer is det; "
                             "=integer, -integer, =integer is det; "
                             "-integer, =integer, =integer is det; "
                             "+number, +number, -number is det; "
                             "+number, -number, +number is det; "
                             "-number, +number, +number is det"),
      HORNC_BUILTIN("divmod", divmod, "+integer, +integer, -integer, -integer", det, plain),
      HORNC_BUILTIN("nth_integer_root_and_remainder", integer_root,
                    "+integer, +integer, -integer, -integer", det, plain),
      HORNC_BUILTIN("rational", rational_parts, "@number, -integer, -integer", semidet, plain),
      HORNC_BUILTIN("random_property", random_property, "-ground", det, effects),
      HORNC_BUILTIN("set_random", set_random, "+compound", det, effects | changes_state),
  };
  return rows;
}

}  // namespace hornc::detail
