% Addition and multiplication on Peano numbers: 0, s(0), s(s(0)), ...
% One definition adds, subtracts and splits; `hornc check --report` shows what each use becomes.

:- initialization(main).

plus(0, Y, Y).
plus(s(X), Y, s(Z)) :- plus(X, Y, Z).

times(0, _, 0).
times(s(X), Y, Z) :- times(X, Y, Partial), plus(Y, Partial, Z).

% A factor of a positive number lies between one and the number itself.
factors(Product, X, Y) :- up_to(Product, X), up_to(Product, Y), times(X, Y, Product).

up_to(Limit, s(X)) :- plus(s(X), _, Limit).

peano(0, 0) :- !.
peano(N, s(P)) :- M is N - 1, peano(M, P).

value(0, 0).
value(s(P), N) :- value(P, M), N is M + 1.

show(X, Operator, Y, Z) :-
    value(X, A), value(Y, B), value(Z, C),
    format("~d ~a ~d = ~d~n", [A, Operator, B, C]).

main :-
    peano(2, Two), peano(3, Three), peano(6, Six),
    plus(Two, Three, Sum), show(Two, +, Three, Sum),
    plus(Two, Difference, Six), show(Six, -, Two, Difference),
    forall(plus(X, Y, Three), show(X, +, Y, Three)),
    times(Three, Six, Product), show(Three, *, Six, Product),
    forall(factors(Six, P, Q), show(P, *, Q, Six)).
