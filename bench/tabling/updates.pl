% Incremental tables: a tree of sums over 16,384 facts, asked again after each of 5,000 changes.

:- dynamic leaf/2 as incremental.
:- table sum/2 as incremental.

sum(Node, Sum) :-
    (   Node >= 16384
    ->  leaf(Node, Sum)
    ;   Left is 2 * Node,
        Right is Left + 1,
        sum(Left, A),
        sum(Right, B),
        Sum is A + B
    ).

top(sum(Sum)) :-
    abolish_all_tables,
    retractall(leaf(_, _)),
    forall(between(16384, 32767, Node), assertz(leaf(Node, 1))),
    forall(between(1, 5000, Step), ( change(Step), sum(1, _) )),
    sum(1, Sum).

change(Step) :-
    Node is 16384 + Step * 71 mod 16384,
    retractall(leaf(Node, _)),
    assertz(leaf(Node, Step)).
