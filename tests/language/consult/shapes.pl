:- module(shapes, [area/2, each/2, side//1, hidden_name/1, op(700, xfx, ===>)]).
:- op(200, xfy, local).
:- meta_predicate each(1, ?).
:- initialization((write(shapes_loaded), nl)).

area(square(S), A) :- twice(S, S, A).
twice(X, Y, Z) :- Z is X * Y.
each(Goal, Items) :- maplist(Goal, Items).
side(N) --> [N].
hidden_name(Name) :- maplist(secret, [Name]).
secret(in_shapes local here).
