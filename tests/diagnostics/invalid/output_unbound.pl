:- mode plus(+, -, -).
plus(0, Y, Y).
plus(s(X), Y, s(Z)) :- plus(X, Y, Z).
