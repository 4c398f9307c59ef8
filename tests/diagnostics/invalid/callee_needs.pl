:- mode double(+int, -int) is det.
double(X, Y) :- Y is 2 * X.

:- mode halve(+int, -int).
halve(Y, X) :- double(X, Y).

triple(X, Y) :- Y is 3 * X.

:- mode third(+int, -int).
third(Y, X) :- triple(X, Y).
