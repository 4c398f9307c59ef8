% What calls.cpp calls, compiled by hornc and consulted by SWI-Prolog.
:- module(calls, [square/2, count/3, road/2]).

:- if(\+ current_prolog_flag(dialect, swi)).
:- mode square(+int, -int) is det.
:- mode count(+int, +int, -int) is nondet.
:- mode road(+atom, -atom) is nondet.
:- endif.

square(X, Y) :- Y is X * X.

count(From, _, From).
count(From, To, X) :- From < To, Next is From + 1, count(Next, To, X).

road(a, b).
road(a, c).
road(a, d).
road(b, d).
