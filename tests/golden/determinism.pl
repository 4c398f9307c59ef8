% A generator before a cut is replaced by a copy that stops at its first answer, or else is run by
% a driver loop of its own.
% dumps: determinism tiers

:- mode has(+atom, +list(atom)).
has(X, Xs) :- element(X, Xs), !.

:- mode large(+list(int), -).
large(Xs, X) :- element(X, Xs), X > 9, !.

element(X, [X|_]).
element(X, [_|Xs]) :- element(X, Xs).
