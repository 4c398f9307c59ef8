% Facts for snapshot_test.cpp, and a seeded walk through every way to read and change them.
:- module(ledger, [entry/2, fill/1, owner_of/2, scramble/3, bump/1, reach/2, link/2]).

:- dynamic entry/2, seen/1, starts/1, interpreted/1.
:- dynamic link/2 as incremental.
:- table reach/2 as incremental.
:- op(700, xfx, user:owes).

:- initialization(assertz(starts(once))).

:- mode entry(+int, -atom) is nondet.
:- mode entry(?, ?) is nondet as any_entry.

:- mode fill(+int) is det.
fill(Count) :-
    forall(between(1, Count, N), ( atomic_list_concat([name, N], Name), assertz(entry(N, Name)) )).

:- mode owner_of(+int, -atom) is semidet.
owner_of(N, Name) :- entry(N, Name), !.

bump(N) :- flag(bumps, N, N + 1).

reach(X, Y) :- link(X, Y).
reach(X, Z) :- reach(X, Y), link(Y, Z).

% Log is all that the steps saw, and then all the entries.
scramble(Seed, Steps, Log) :-
    flag(seed, _, Seed),
    forall(between(1, Steps, _), step(2)),
    findall(Seen, retract(seen(Seen)), Log, [Entries]),
    findall(K-V, entry(K, V), Entries).

below(Limit, N) :-
    flag(seed, Old, (Old * 1103515245 + 12345) mod 2147483648),
    N is (Old >> 8) mod Limit.

step(Depth) :-
    below(17, Kind),
    below(120, Key),
    below(6, Colour),
    atomic_list_concat([name, Colour], Value),
    ( act(Kind, Key, Value, Depth) -> true ; assertz(seen(failed(Kind))) ).

act(0, K, V, _) :- assertz(entry(K, V)).
act(1, K, V, _) :- asserta(entry(K, V)).
act(2, K, _, _) :- retract(entry(K, V)), !, assertz(seen(V)).
act(3, K, _, _) :- retractall(entry(K, _)).
act(4, K, _, _) :- entry(K, V), !, assertz(seen(V)).
act(5, K, V, _) :- assertz((entry(K, X) :- X = V)).
act(6, K, _, Depth) :- visit(entry(K, V), V, Depth).
act(7, _, V, Depth) :- visit(entry(K, V), K, Depth).
act(8, K, _, Depth) :- visit(retract(entry(K, V)), V, Depth).
act(9, K, _, Depth) :- visit((clause(entry(K, _), Body), functor(Body, Name, _)), Name, Depth).
act(10, K, _, _) :- clause(entry(K, _), _, Reference), erase(Reference), \+ clause(_, _, Reference).
act(11, K, _, 2) :- K < 20, forall(entry(N, _), ( assertz(seen(N)), sometimes(step(0)) )).
act(12, _, _, _) :- predicate_property(entry(_, _), number_of_clauses(N)), assertz(seen(N)).
act(13, K, _, _) :-
    assertz((interpreted(Values) :- findall(V, entry(K, V), Values)), Reference),
    interpreted(Found),
    erase(Reference),
    assertz(seen(Found)).
act(14, K, V, _) :- forall(between(1, 30, _), ( asserta(entry(K, V)), once(retract(entry(K, _))) )).
act(15, K, _, 2) :- K < 10, forall(between(1, 12, _), once(retract(entry(_, _)))).
act(16, K, V, _) :- asserta((entry(K, X) :- X = V, !)).

sometimes(Goal) :- ( below(8, 0) -> call(Goal) ; true ).

% Takes more steps between the answers of a goal, which must not see what they change.
visit(Goal, Seen, Depth) :-
    Inner is Depth - 1,
    forall(Goal, ( assertz(seen(Seen)), ( Depth > 0 -> step(Inner) ; true ) )).
