% Places N queens on an N by N board so that none attacks another.
% A solution lists, for each row, the column of its queen.

:- initialization(main).

queens(N, Queens) :-
    numlist(1, N, Columns),
    place(Columns, [], Queens).

place([], Queens, Queens).
place(Free, Placed, Queens) :-
    select(Column, Free, Rest),
    safe(Placed, Column, 1),
    place(Rest, [Column|Placed], Queens).

% No queen placed earlier shares a diagonal with the new one.
safe([], _, _).
safe([Other|Others], Column, Distance) :-
    abs(Column - Other) =\= Distance,
    Further is Distance + 1,
    safe(Others, Column, Further).

show_row(N, Queen) :-
    forall(between(1, N, Column), (Column =:= Queen -> write(' Q') ; write(' .'))),
    nl.

main :-
    once(queens(8, Queens)),
    write(Queens), nl,
    maplist(show_row(8), Queens),
    findall(Solution, queens(8, Solution), Solutions),
    length(Solutions, Count),
    format("~d solutions in all~n", [Count]).
