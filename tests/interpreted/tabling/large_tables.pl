% Tables large enough for answers to be inserted in batches, and an exception in the middle of one.
:- initialization(main).
:- dynamic(broken/0).

edge(X, Y) :- between(1, 150, X), ( Y is X mod 150 + 1 ; Y is X * 7 mod 150 + 1 ).

:- table next/2, path/2, number_below/2.
next(X, Y) :- edge(X, Y).

path(X, Y) :- edge(X, Y).
path(X, Y) :- path(X, Z), next(Z, Y).

number_below(_, 0).
number_below(Bound, N) :-
    number_below(Bound, M),
    N is M + 1,
    N < Bound,
    ( N =:= 17000, broken -> throw(broken) ; true ).

count(Goal) :- catch(aggregate_all(count, Goal, Count), Count, true), write(Count), nl.

main :-
    count(path(_, _)),
    assertz(broken),
    count(number_below(18000, _)),
    retract(broken),
    count(number_below(18000, _)).
