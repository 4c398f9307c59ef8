% flags: -O0
% Unoptimised, the function of a long predicate takes more stack than a generator's whole window.
:- initialization(main).

term_expansion(many_clauses, Clauses) :-
    findall(( pick(N, X) :- member(X, [N, f(N)]), atomic(X) ), between(1, 150, N), Clauses).

many_clauses.

main :-
    findall(X, pick(_, X), Xs),
    sum_list(Xs, Sum),
    write(Sum), nl.
