% Linear constraints over the real numbers, solved with floats. The solver is in linear/.
:- module(clpr, [
    {}/1, entailed/1, sup/2, sup/4, inf/2, inf/4, maximize/1, minimize/1, bb_inf/3, bb_inf/4,
    bb_inf/5, dump/3, clp_type/2
]).

%!  {}(+Constraints) is nondet.
%   Adds equations, inequalities and disequalities, joined by `,` and `;`.
{Constraints} :-
    '$linear_solver'(constrain(clpr, Constraints)).

%!  entailed(+Constraint) is semidet.
%   Constraint holds in every solution of the linear constraints so far.
entailed(Constraint) :-
    '$linear_solver'(entails(clpr, Constraint)).

%!  sup(+Expression, -Supremum) is semidet.
%!  inf(+Expression, -Infimum) is semidet.
%   The least upper or greatest lower bound of a linear expression. Fails if there is none.
sup(Expression, Supremum) :-
    '$linear_solver'(greatest(clpr, Expression, Supremum, [], _)).

inf(Expression, Infimum) :-
    '$linear_solver'(least(clpr, Expression, Infimum, [], _)).

%!  sup(+Expression, -Supremum, +Vector, -Vertex) is semidet.
%!  inf(+Expression, -Infimum, +Vector, -Vertex) is semidet.
%   Also gives the values that the variables in the list Vector have at the bound.
sup(Expression, Supremum, Vector, Vertex) :-
    '$linear_solver'(greatest(clpr, Expression, Supremum, Vector, Vertex)).

inf(Expression, Infimum, Vector, Vertex) :-
    '$linear_solver'(least(clpr, Expression, Infimum, Vector, Vertex)).

%!  maximize(+Expression) is semidet.
%!  minimize(+Expression) is semidet.
%   Constrains Expression to be its supremum or infimum.
maximize(Expression) :-
    sup(Expression, Supremum),
    '$linear_solver'(constrain(clpr, Expression = Supremum)).

minimize(Expression) :-
    inf(Expression, Infimum),
    '$linear_solver'(constrain(clpr, Expression = Infimum)).

%!  bb_inf(+Integers, +Expression, -Infimum) is semidet.
%!  bb_inf(+Integers, +Expression, -Infimum, -Vertex) is semidet.
%!  bb_inf(+Integers, +Expression, -Infimum, -Vertex, +Tolerance) is semidet.
%   The infimum where the variables in the list Integers are integers, and their values there.
bb_inf(Integers, Expression, Infimum) :-
    bb_inf(Integers, Expression, Infimum, _).

bb_inf(Integers, Expression, Infimum, Vertex) :-
    '$linear_solver'(least_integral(clpr, Integers, Expression, 0.001, Infimum, Vertex)).

bb_inf(Integers, Expression, Infimum, Vertex, Tolerance) :-
    '$linear_solver'(least_integral(clpr, Integers, Expression, Tolerance, Infimum, Vertex)).

%!  dump(+Targets, ?Names, -Constraints) is det.
%   Constraints lists all that is known of the variables Targets, with Names in their places.
dump(Targets, Names, Constraints) :-
    '$linear_solver'(dump(clpr, Targets, Names, Constraints)).

%!  clp_type(@Variable, ?Solver) is semidet.
%   Variable has linear constraints of Solver, which is `clpq` or `clpr`.
clp_type(Variable, Solver) :-
    '$linear_solver'(solver_of(Variable, Solver)).
