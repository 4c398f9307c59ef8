% Only a call on a cycle through a tabled predicate may be suspended.
% dumps: suspension

:- table wins/1.
:- mode wins(+atom).
wins(Place) :- move(Place, Next), \+ wins(Next).

move(a, b).
