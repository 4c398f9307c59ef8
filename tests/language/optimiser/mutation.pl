% A term that is overwritten in place is one term, however the optimiser would like to build it.
:- initialization(main).

main :-
    count([a, b, c], N), print(N), nl,
    count([d], M), print(M), nl,
    Pair = pair(Shared, Shared), Shared = box(1), setarg(1, Shared, 2), print(Pair), nl,
    Cell = cell(1), Cell = cell(Before), setarg(1, Cell, [a]), Cell = cell(After),
    print(Before-After), nl,
    List = [1, 2], setarg(2, List, tail), ( is_list(List) -> print(proper) ; print(List) ), nl,
    Undone = v(old), ( setarg(1, Undone, new), fail ; print(Undone) ), nl,
    Kept = v(old), catch((nb_setarg(1, Kept, f(new)), throw(out)), out, print(Kept)), nl.

count(List, Count) :-
    State = count(0),
    (   member(_, List), arg(1, State, N0), N is N0 + 1, nb_setarg(1, State, N), fail
    ;   arg(1, State, Count)
    ).
