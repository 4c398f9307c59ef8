:- mode magnitude(+int, -int) is det.
magnitude(X, Y) :- X < 0, Y is -X.
magnitude(X, X) :- X >= 0.

:- mode sign(+int, -atom) is det.
sign(0, zero).
sign(X, minus) :- X =< -1.
sign(X, plus) :- 0 < X.

:- mode larger(+int, +int, -int) is det.
larger(X, Y, X) :- X >= Y.
larger(X, Y, Y) :- Y > X.

:- mode largest(+int, +int, +int, -int) is det.
largest(X, Y, Z, X) :- X >= Y, X >= Z.
largest(X, Y, Z, Y) :- Y > X, Y >= Z.
largest(X, Y, Z, Z) :- Z > X, Z > Y.

:- mode parity(+int, -atom) is det.
parity(N, even) :- N mod 2 =:= 0.
parity(N, odd) :- 1 is N mod 2.

:- mode factorial(+int, -int) is semidet.
factorial(0, 1).
factorial(N, F) :- N > 0, M is N - 1, factorial(M, G), F is N * G.

:- mode fibonacci(+int, -int) is det.
fibonacci(N, N) :- N < 2, !.
fibonacci(N, F) :- A is N - 1, B is N - 2, fibonacci(A, X), fibonacci(B, Y), F is X + Y.

:- mode grade(+int, -atom) is det.
grade(Score, Grade) :-
    (   Score >= 90 -> Grade = a
    ;   Score >= 50 -> Grade = b
    ;   Score < 50 -> Grade = c
    ).

:- mode clamp(+float, -float) is det.
clamp(X, Y) :- ( X > 1.0 -> Y = 1.0 ; Y is X * 0.5 ).

:- mode same(+, +, -bool) is det.
same(X, X, true).
same(X, Y, false) :- X \== Y.

:- mode kind(+, -atom) is det.
kind(X, number) :- number(X).
kind(X, other) :- \+ number(X).

vowel(a).
vowel(e).

:- mode letter(+atom, -atom) is det.
letter(X, vowel) :- vowel(X).
letter(X, consonant) :- \+ vowel(X).

:- mode ordered(+int, +int, -list(int)) is det.
ordered(X, Y, Pair) :- compare(Order, X, Y), ordered(Order, X, Y, Pair).
ordered(<, X, Y, [X, Y]).
ordered(=, X, _, [X]).
ordered(>, X, Y, [Y, X]).
