% Exports a predicate, a meta-predicate and an operator, and hides the rest.
:- module(shapes, [area/2, twice/1, op(200, xfx, by)]).
:- meta_predicate(twice(0)).
:- initialization(say(shapes_ready)).

area(W by H, Area) :- Area is W * H.

twice(Goal) :- Goal, Goal.

say(Word) :- write(shapes(Word)), nl.
