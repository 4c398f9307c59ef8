% flags: --dialect=swi
% Answers of the linear solver, with the goals that the top level would show.
:- use_module(library(clpq)).
:- initialization(main).

main :-
    forall(case(Result), show(Result)).

show(Result) :-
    '$answer_constraints'(Result, Copy, Goals),
    numbervars(Copy-Goals, 0, _),
    writeq(Copy-Goals),
    nl.

outcome(Goal, Outcome) :-
    catch(( Goal -> Outcome = yes ; Outcome = no ), error(Outcome, _), true).

chain(0, X, X).
chain(N, X, Z) :- N > 0, { Y >= X + 1 }, M is N - 1, chain(M, Y, Z).

case(equations(X, Y)) :- { X + Y = 10, X - Y = 1 }.
case(float_constant(X)) :- { X = 0.1 + 1/3 }.
case(solved_form(X, Y, Z)) :- { X + Y + Z = 6, Y = 2*Z }.
case(pinched(X)) :- { X >= 2, X =< 2 }.
case(cornered(X, Y)) :- { X + Y >= 2, X =< 1, Y =< 1 }.
case(cycle(X, Y, Z)) :- { X =< Y, Y =< Z, Z =< X }.
case(strict(E)) :- member(C, [(X > 0, X < 0), (X > 0, X =< 0), (X > 0, X < 1)]), outcome({C}, E).
case(disequality(E)) :- member(V, [1, 2]), outcome(( { X =\= Y, Y >= 1, Y =< 1 }, X = V ), E).
case(disequality_shown(X)) :- { X =\= 3, X >= 0 }.
case(disjunction(X)) :- { X = 1 ; X > 2 }.
case(unified(X, Y)) :- { X = 2*Y + 1 }, X = Y.
case(bound(Y)) :- { X = 2*Y + 1 }, X = 4.
case(bound_together(E)) :- member(V, [2, 3]), outcome(( { X = 2*Y }, X-Y = V-1 ), E).
case(undone(X)) :- { X >= 0 }, ( { X >= 5 }, fail ; { X =< 1 } ).
case(hidden(X, Z)) :- { X < Y, Y =< Z }.
case(redundant(X)) :- { X >= 0, X >= 1, X =< 10, X < 10, X =< 20 }.
case(long_chain(X, Z)) :- chain(40, X, Z).
case(unconstrained(X)) :- { X >= _ }.
case(copied(X, Y)) :- { X >= 1 }, copy_term(X, Y), { Y =< 2 }.
case(copy_goals(G)) :- { X >= 1 }, copy_term(X, x, G).
case(with_freeze(X, Log)) :- freeze(X, Log = woken), { X + Y = 3 }, { Y = 1 }.

case(delayed(X, Y, Z)) :- { X = Y*Z }.
case(woken(X)) :- { X = Y*Z + 1 }, Y = 2, { Z = 3 }.
case(woken_by_solver(Z)) :- { 12 = Y*Z, Y + W = 4, Y - W = 2 }.
case(quotient(X)) :- { 3 = 6/X }.
case(square(X)) :- { X*X = 9/4 }.
case(irrational(X)) :- { X^2 = 2 }.
case(exponent(X)) :- { 2^X = 8 }.
case(functions(A, B, C)) :- { A = abs(X), B = max(X, 1), C = X^(-2) }, X = -3.

case(bounds(L, H)) :- { X > 1, 2*X =< 7 }, inf(X, L), sup(X, H).
case(unbounded(E)) :- { X >= 0 }, outcome(sup(X, _), E).
case(maximize(X, Y)) :- { 2*X + Y =< 16, X + 2*Y =< 11, X + 3*Y =< 15 }, maximize(30*X + 50*Y).
case(minimize(X, Y)) :- { X + Y >= 2, X >= 0, Y >= 0 }, minimize(X + Y).
case(not_attained(E)) :- { X > 0 }, outcome(minimize(X), E).
case(vertex(V)) :- { X >= 1, Y >= X + 2 }, inf(X + Y, _, [X, Y], V).
case(integral(M, V)) :- { 2*X + 3*Y >= 8, X >= 0, Y >= 0, 2*X >= Y }, bb_inf([X, Y], 4*X + 5*Y, M, V).
case(integral_strict(M)) :- { X > 1 }, bb_inf([X], X, M).
case(entailed(E)) :- { X >= 1, Y = X + 1 }, member(C, [Y > 1, Y > 2, Y >= 2, Y - X = 1, Y =\= 0]), outcome(entailed(C), E).
case(dump(C)) :- { X + Y =< 4, X >= Z, Z >= 1 }, dump([X, Y], [x, y], C).
case(dump_fixed(C)) :- { X = 2 }, dump([X, Y, Y], [x, y, z], C).
case(errors(E)) :- member(G, [{_}, {foo}, {_ = a}, {_ = 1/0}, ({X > 0}, X = a), sup(Y*Y, _)]), outcome(G, E).
