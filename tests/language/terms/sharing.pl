% Terms with few cells and very many paths. A walk that is not linear would never end on these.
:- initialization(main).

doubled(0, Tip, Tip) :- !.
doubled(N, Tip, pair(T, T)) :- M is N - 1, doubled(M, Tip, T).

widened(0, tip) :- !.
widened(N, Term) :-
    M is N - 1,
    widened(M, T),
    length(Arguments, 900),
    maplist(=(T), Arguments),
    Term =.. [wide|Arguments].

ring(Length, Ring) :-
    length(Items, Length),
    maplist(=(a), Items),
    append(Items, Ring, Ring).

case(doubled, ( doubled(100000, x, A), doubled(100000, x, B), A == B, A = B, A =@= B )).
case(binds, ( doubled(300, X, A), doubled(300, x, B), A \== B, A = B, X == x )).
case(orders, ( doubled(300, x, A), doubled(300, x, B), f(A, 1) @< f(B, 2), f(A, 2) @> f(B, 1) )).
case(occurs, ( doubled(300, X, A), doubled(300, x, B), unify_with_occurs_check(A, B), X == x )).
case(wide, ( widened(6, A), widened(6, B), A == B, A = B )).
case(rings, ( ring(300007, A), ring(300017, B), A == B, A = B, ground(A), cyclic_term(A) )).
case(tiny, ( A = f(A, A), B = f(B, B), forall(between(1, 20000, _), ( A == B, A = B )) )).
case(differs, ( A = f(A, a), B = f(B, b), A \= B, A @< B, B @> A )).
case(variables, ( A = f(f(A, X), Y), term_variables(A, Vs), Vs == [X, Y] )).
case(variables, ( A = f(g(h(A, X), Y), Z), term_variables(W-A, Vs), Vs == [W, X, Y, Z] )).
case(numbered, ( A = f(f(A, X), Y), numbervars(A, 0, 2), X-Y == '$VAR'(0)-'$VAR'(1) )).

main :-
    forall(case(Name, Goal), ( call(Goal) -> true ; write(wrong(Name)), nl )),
    write(done), nl.
