% The towers of Hanoi. The grammar describes the list of moves.

:- initialization(main).

moves(0, _, _, _) --> !.
moves(Disc, From, To, Spare) -->
    { Above is Disc - 1 },
    moves(Above, From, Spare, To),
    [move(Disc, From, To)],
    moves(Above, Spare, To, From).

hanoi(Discs, Moves) :- phrase(moves(Discs, left, right, middle), Moves).

show(move(Disc, From, To)) :- format("disc ~d from ~a to ~a~n", [Disc, From, To]).

main :-
    hanoi(3, Few),
    maplist(show, Few),
    hanoi(16, Many),
    length(Many, Count),
    format("16 discs take ~d moves~n", [Count]).
