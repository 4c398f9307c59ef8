// Arithmetic on any terms: the general path behind the inline cases of arithmetic.hpp.
//
// Operands are expressions, not necessarily dereferenced, and are evaluated left to right. Errors
// are raised with an unbound context, the same from compiled and from interpreted code.
#pragma once

#include "hornc/detail/machine.hpp"

namespace hornc::detail {

/// The value of an expression.
Term evaluate(Machine& m, Term expression);

/// The value of an evaluable functor applied to one or two expressions.
Term evaluate(Machine& m, Functor operation, Term a);
Term evaluate(Machine& m, Functor operation, Term a, Term b);

// The commonest operations have entries of their own, which try floats first.
Term evaluate_sum(Machine& m, Term a, Term b);
Term evaluate_difference(Machine& m, Term a, Term b);
Term evaluate_product(Machine& m, Term a, Term b);
Term evaluate_quotient(Machine& m, Term a, Term b);

/// The value of an expression as a float, as float/1 gives it.
double evaluate_float(Machine& m, Term expression);

/// An argument of a structure, counted from 1. Being out of line, it lets a rare path load an
/// operand again without the usual path keeping anything for it.
[[gnu::cold]] Term argument_again(Term structure, std::size_t index);

enum class Ordering : int { less = -1, equal = 0, greater = 1, unordered = 2 };

/// Compares the values of two expressions. Only a NaN is unordered.
Ordering compare_values(Machine& m, Term a, Term b);

/// The standard order of two dereferenced numbers, as negative, zero or positive.
int compare_numbers(Machine& m, Term a, Term b);

}  // namespace hornc::detail
