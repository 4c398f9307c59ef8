% What is left of a disequality does not depend on which of its variables was made first.
:- initialization(main).

main :-
    dif(g(Old, []), a),
    dif(g(New, Old), g(Old, New)),
    show(New-Old),
    length([A, B], _),
    dif(f(A), f(B)),
    show(A-B),
    length([C, D], _),
    dif(f(D), f(C)),
    show(D-C),
    dif(f(h(E)), f(F)),
    show(F-E).

show(Term) :-
    copy_term(Term, Copy, Goals),
    numbervars(Copy, 0, _),
    print(Goals), nl.
