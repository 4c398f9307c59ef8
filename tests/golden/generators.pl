% A generator that calls itself renews its choice point, and a frame holds only what is live.
% dumps: renew

:- mode pair(+list(atom), -).
pair(Xs, X-Y) :- element(X, Xs), element(Y, Xs), X @< Y.

element(X, [X|_]).
element(X, [_|Xs]) :- element(X, Xs).
