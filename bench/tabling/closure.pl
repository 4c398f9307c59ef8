% The left-recursive transitive closure of a ring with chords: a million answers.

:- dynamic(edge/2).
:- table path/2.

path(X, Y) :- edge(X, Y).
path(X, Y) :- path(X, Z), edge(Z, Y).

top(paths(Count)) :-
    abolish_all_tables,
    retractall(edge(_, _)),
    forall(between(1, 1000, Node), link(Node)),
    aggregate_all(count, path(_, _), Count).

link(Node) :-
    Next is Node mod 1000 + 1,
    Far is Node * 37 mod 1000 + 1,
    assertz(edge(Node, Next)),
    assertz(edge(Node, Far)).
