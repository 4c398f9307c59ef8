% A module that exports an expansion, in the usual way.
:- module(squares, []).

:- multifile(user:goal_expansion/2).
:- dynamic(user:goal_expansion/2).
user:goal_expansion(square(X, Y), Product) :-
    product(X, X, Y, Product).

product(X, Y, Z, Z is X * Y).
