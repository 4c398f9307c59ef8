:- mode size(+list(term), -int) is det.
size([], 0).
size([_|Xs], N) :- N is M + 1, size(Xs, M).

:- mode width(+int, -int).
width(Number, Width) :-
    atom_length(Atom, Width),
    atom_codes(Atom, Codes),
    number_codes(Number, Codes).

man(al).
married(bo).

:- mode bachelor(-atom).
bachelor(X) :- \+ married(X), man(X).
