% Seeded random updates and searches, nested inside each other, against a list that models the
% predicate. Searches stay suspended while the clauses are compacted and the indexes rebuilt.
:- initialization(main).
:- dynamic(fact/3).

draw(Bound, Value) :-
    nb_getval(seed, Old),
    Seed is Old * 48271 mod 2147483647,
    nb_setval(seed, Seed),
    Value is Seed mod Bound.

value(Openness, Value) :-
    draw(Openness, Open),
    draw(6, Kind),
    draw(4, N),
    ( Open =:= 0 -> true ; shape(Kind, N, Value) ).

shape(0, N, N).
shape(1, N, f(N, a)).
shape(2, N, f(N, _)).
shape(3, N, [N, b]).
shape(4, N, Big) :- Big is N + 2 ^ 70.
shape(5, N, Float) :- Float is N * 1.0e100.

pattern(fact(A, B, _)) :- value(2, A), value(2, B).

new_fact(fact(A, B, Id)) :- value(12, A), value(12, B), flag(id, Id, Id + 1).

matching(Pattern, Ids) :-
    nb_getval(model, Facts),
    findall(Id, (member(Pattern, Facts), arg(3, Pattern, Id)), Ids).

forget(Pattern) :-
    nb_getval(model, Facts),
    findall(Fact, (member(Fact, Facts), Fact \= Pattern), Kept),
    nb_setval(model, Kept).

step(Depth) :- draw(12, Kind), action(Kind, Depth).

action(Kind, _) :-
    Kind < 4,
    !,
    new_fact(Fact),
    assertz(Fact),
    nb_getval(model, Facts),
    append(Facts, [Fact], More),
    nb_setval(model, More).
action(Kind, _) :-
    Kind < 7,
    !,
    new_fact(Fact),
    asserta(Fact),
    nb_getval(model, Facts),
    nb_setval(model, [Fact|Facts]).
action(7, _) :-
    value(6, A),
    retractall(fact(A, _, _)),
    forget(fact(A, _, _)).
action(8, Depth) :-
    value(9, B),
    search(fact(_, B, Id), (retract(fact(_, B, Id)), forget(fact(_, _, Id))), Depth).
action(9, Depth) :- pattern(Pattern), search(Pattern, Pattern, Depth).
action(10, Depth) :- pattern(Pattern), search(Pattern, clause(Pattern, true), Depth).
action(11, Depth) :- search(fact(_, _, Id), fact(_, _, Id), Depth).

search(Pattern, Goal, Depth) :-
    matching(Pattern, Expected),
    arg(3, Pattern, Id),
    findall(Id, (Goal, interfere(Depth)), Found),
    flag(searches, Count, Count + 1),
    (   Found == Expected
    ->  true
    ;   print(wrong(Goal, Found, Expected)),
        nl
    ).

interfere(Depth) :-
    flag(id, Made, Made),
    (   Depth > 0,
        Made < 700
    ->  Inner is Depth - 1,
        once(step(Inner))
    ;   true
    ).

run :-
    flag(id, Made, Made),
    (   Made < 700
    ->  once(step(3)),
        run
    ;   true
    ).

main :-
    nb_setval(seed, 2024),
    nb_setval(model, []),
    run,
    flag(searches, Count, Count),
    format("~d searches~n", [Count]).
