:- module(order, [leq/2]).
:- use_module(library(chr)).

:- chr_constraint leq/2, note/1.

reflexivity @ leq(X, X) <=> true.
antisymmetry @ leq(X, Y), leq(Y, X) <=> X = Y, note(merged).
idempotence @ leq(X, Y) \ leq(X, Y) <=> true.
transitivity @ leq(X, Y), leq(Y, Z) ==> leq(X, Z).
note(X) \ note(X) <=> true.
