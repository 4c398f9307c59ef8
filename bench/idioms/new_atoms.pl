% Making atoms, and searching them.

top(found(Count)) :- aggregate_all(count, ( between(1, 200000, I), occurrence(I) ), Count).

occurrence(I) :-
    atomic_list_concat([the_quick_brown_fox_, I], Atom),
    sub_atom(Atom, _, _, _, o),
    upcase_atom(Atom, Upper),
    atom_chars(Upper, [_|_]).
