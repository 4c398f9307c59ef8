% Seeded random linear systems, and what a solver says of them. The including file imports the solver.

systems(Seed, Count) :-
    systems(1, Count, Seed).

systems(Index, Count, Seed0) :-
    (   Index > Count
    ->  true
    ;   system(Variables, Constraints, Probes, Seed0, Seed),
        write(Index), write(':'),
        \+ \+ report(Variables, Constraints, Probes),
        nl,
        Next is Index + 1,
        systems(Next, Count, Seed)
    ).

draw(Low, High, X, Seed0, Seed) :-
    Seed is (Seed0 * 1103515245 + 12345) mod 2147483648,
    X is Low + (Seed >> 8) mod (High - Low + 1).

% Most constraints pass through or near one point, which makes degenerate vertices common.
system(Variables, Constraints, Probes) -->
    draw(2, 5, Dimension),
    draw(2, 9, Size),
    { length(Variables, Dimension), length(Constraints, Size), length(Probes, 3) },
    foldl(coordinate, Variables, Point),
    foldl(constraint(Variables, Point), Constraints),
    foldl(constraint(Variables, Point), Probes).

coordinate(_, X) -->
    draw(-3, 3, X).

constraint(Variables, Point, Constraint) -->
    foldl(summand, Variables, Point, Summands),
    draw(0, 15, Kind),
    draw(0, 7, Distance),
    {   foldl(add_summand, Summands, 0-0, Sum-Value),
        nth0(Kind, [=, =\=, <, >, =<, =<, =<, =<, =<, =<, >=, >=, >=, >=, >=, >=], Relation),
        nth0(Distance, [0, 0, 0, 0, 1, 2, 5, -1], Margin),
        (   memberchk(Relation, [<, =<])
        ->  Bound is Value + Margin
        ;   Bound is Value - Margin
        ),
        Constraint =.. [Relation, Sum, Bound]
    }.

summand(Variable, X, Coefficient * Variable - Value) -->
    draw(0, 7, Choice),
    { nth0(Choice, [0, 0, 1, 1, -1, -1, 2, -3], Coefficient), Value is Coefficient * X }.

add_summand(Product - Value, Sum - Total0, (Sum + Product) - Total) :-
    Total is Total0 + Value.

report(Variables, Constraints, Probes) :-
    (   maplist(post, Constraints)
    ->  maplist(report_variable, Variables),
        maplist(report_probe, Probes),
        report_projection(Variables)
    ;   write(' none')
    ).

post(Constraint) :-
    {Constraint}.

report_variable(X) :-
    write(' '),
    (   number(X)
    ->  write(=), show(X)
    ;   report_range(X)
    ).

report_range(X) :-
    ( inf(X, Low) -> show(Low) ; true ),
    write('..'),
    ( sup(X, High) -> show(High) ; true ).

report_probe(Probe) :-
    arg(1, Probe, Sum),
    write(' '),
    report_range(Sum),
    (   entailed(Probe) -> write('!')
    ;   \+ {Probe} -> write('#')
    ;   write('?')
    ).

% The ranges that the projection onto two variables allows.
report_projection([X, Y|_]) :-
    (   var(X), var(Y), X \== Y
    ->  dump([X, Y], [A, B], Constraints),
        maplist(post, Constraints)
    ;   A-B = X-Y
    ),
    forall(member(Sum, [A, B, A + B, A - 2 * B]), ( write(' '), report_range(Sum) )).

% Rounded away from any tie, so that floats and rationals print alike.
show(Number) :-
    Scaled is floor(Number * 100800 + 0.3),
    write(Scaled).
