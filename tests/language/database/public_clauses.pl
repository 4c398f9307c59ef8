% clause/2 reads a public predicate, also one that is compiled and called by name.
:- initialization(main).
:- public(size/2).

size([], 0).
size([_|Items], Size) :- size(Items, Rest), Size is Rest + 1.

main :-
    atom_to_term('size([a, b], _)', Goal, _),
    call(Goal),
    print(Goal), nl,
    forall(clause(size(A, B), Body), portray_clause((size(A, B) :- Body))).
