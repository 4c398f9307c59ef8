% A version for each pattern of calls and each known closure, and terms that are used again.
% dumps: modes

:- mode doubles(+list(int), -).
doubles(Xs, Ys) :- each(Xs, double, Ys).

each([], _, []).
each([X|Xs], Goal, [Y|Ys]) :- call(Goal, X, Y), each(Xs, Goal, Ys).

double(X, Y) :- Y is 2 * X.

:- mode swap(+, -).
:- mode swap(?, ?).
swap(pair(A, B), both(pair(B, A), pair(A, B))).
