:- mode sign(+int, -atom) is det.
sign(X, minus) :- X < 0.
sign(X, plus) :- X > 0.

:- mode factorial(+int, -int) is det.
factorial(0, 1).
factorial(N, F) :- N > 0, M is N - 1, factorial(M, G), F is N * G.

:- mode side(+float, -atom) is det.
side(X, low) :- X =< 1.
side(X, high) :- X >= 2.

:- mode negative(+float, -bool) is det.
negative(X, true) :- X < 0.
negative(X, false) :- X >= 0.

:- mode grade(+int, -atom) is det.
grade(Score, Grade) :-
    (   Score > 50 -> Grade = pass
    ;   Score < 50 -> Grade = fail
    ).

:- mode kind(+, -atom) is det.
kind(X, number) :- number(X).
kind(X, atom) :- atom(X).
kind(X, string) :- string(X).
