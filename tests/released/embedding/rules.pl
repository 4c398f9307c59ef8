:- module(rules, [square/2, road/2]).
:- mode square(+int, -int) is det.
square(X, Y) :- Y is X * X.
:- mode road(+atom, -atom) is nondet.
road(a, b).  road(a, c).  road(b, d).
