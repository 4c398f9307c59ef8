% The pairs of nodes at the same depth of a binary tree with ten levels.

:- dynamic(parent/2).
:- table same_generation/2.

same_generation(1, 1).
same_generation(X, Y) :- same_generation(P, Q), parent(P, X), parent(Q, Y).

top(pairs(Count)) :-
    abolish_all_tables,
    retractall(parent(_, _)),
    forall(between(2, 1023, Child), (Parent is Child // 2, assertz(parent(Parent, Child)))),
    aggregate_all(count, same_generation(_, _), Count).
