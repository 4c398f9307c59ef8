:- mode magnitude(+int, -int) is det.
magnitude(X, Y) :- X =< 0, Y is -X.
magnitude(X, X) :- X >= 0.

:- mode larger(+int, +int, -int) is det.
larger(X, Y, X) :- X >= Y.
larger(X, Y, Y) :- X =< Y.

:- mode count_down(+int) is semidet.
count_down(0).
count_down(N) :- M is N - 1, count_down(M).

:- mode size(+int, -atom) is semidet.
size(N, Size) :-
    (   N < 100, Size = small
    ;   N > 10, Size = large
    ).
