% Imports, renaming, private predicates, includes and the order of start-up.
:- initialization(main).
:- use_module(parts/shapes, except([area/2 as surface])).

say(Word) :- write(user(Word)), nl.
:- say(directive).

colour(red).
:- include(parts/colours).
colour(blue).

main :-
    surface(2 by 3, Area), writeq(2 by 3 = Area), nl,
    catch((Goal =.. [area, 1 by 1, _], Goal),
          error(existence_error(procedure, Missing), _), say(Missing)),
    twice(say(hello)),
    shapes:say(qualified),
    findall(Colour, colour(Colour), Colours), say(Colours).
