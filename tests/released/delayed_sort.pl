% A sort that says only what sorting is: the result is ordered, and is a permutation of the input.
% The test comes first. It waits for each element with freeze/2, and so rejects a permutation at its
% first wrong element, where generating first would try all 479,001,600 of them.

:- initialization(main).

delayed_sort(List, Sorted) :-
    ordered(Sorted),
    shuffled(List, Sorted).

ordered(List) :-
    freeze(List, ordered_list(List)).

ordered_list([]).
ordered_list([First|Rest]) :-
    freeze(Rest, ordered_after(Rest, First)).

ordered_after([], _).
ordered_after([Next|Rest], Previous) :-
    when(ground(Previous-Next), Previous =< Next),
    ordered([Next|Rest]).

shuffled([], []).
shuffled(List, [First|Rest]) :-
    select(First, List, Others),
    shuffled(Others, Rest).

main :-
    once(delayed_sort([7, 12, 3, 9, 1, 11, 5, 10, 2, 8, 6, 4], Sorted)),
    write(Sorted),
    nl.
