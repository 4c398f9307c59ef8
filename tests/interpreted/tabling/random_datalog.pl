% Seeded random Datalog programs with stratified negation, against a naive fixpoint.
%
% A program is a set of rule(Head, Body) facts over the relations 1 to 4, each of two arguments.
% Relations 3 and 4 may use the negation of 1 and 2, which use only each other.
:- initialization(main).
:- dynamic((rule/2, derived/3)).

:- table holds/3.
holds(Relation, X, Y) :-
    rule(atom(Relation, X, Y), Body),
    all_hold(Body).

all_hold([]).
all_hold([atom(R, X, Y)|Body]) :- holds(R, X, Y), all_hold(Body).
all_hold([not(R, X, Y)|Body]) :- \+ holds(R, X, Y), all_hold(Body).

all_derived([]).
all_derived([atom(R, X, Y)|Body]) :- derived(R, X, Y), all_derived(Body).
all_derived([not(R, X, Y)|Body]) :- \+ derived(R, X, Y), all_derived(Body).

fixpoint(Relations) :-
    findall(derived(R, X, Y),
            (member(R, Relations), rule(atom(R, X, Y), Body), all_derived(Body),
             \+ derived(R, X, Y)),
            Found),
    sort(Found, New),
    (   New == []
    ->  true
    ;   forall(member(Fact, New), assertz(Fact)),
        fixpoint(Relations)
    ).

draw(Highest, Value) :-
    nb_getval(seed, Old),
    Seed is Old * 48271 mod 2147483647,
    nb_setval(seed, Seed),
    Value is Seed mod Highest + 1.

pick(Items, Item) :- length(Items, Length), draw(Length, Index), nth1(Index, Items, Item).

add_fact :- draw(4, R), draw(4, X), draw(4, Y), assertz(rule(atom(R, X, Y), [])).

add_rule :-
    draw(4, R),
    ( R =< 2 -> Highest = 2 ; Highest = 4 ),
    draw(2, Length),
    length(Positive, Length),
    maplist(literal(Highest, [A, B, C, A, B, C, 1]), Positive),
    term_variables(Positive, Bound),
    pick([2|Bound], X),
    pick([3|Bound], Y),
    (   R > 2,
        draw(2, 1)
    ->  literal(2, [4|Bound], atom(N, U, V)),
        append(Positive, [not(N, U, V)], Body)
    ;   Body = Positive
    ),
    assertz(rule(atom(R, X, Y), Body)).

literal(Highest, Terms, atom(R, X, Y)) :- draw(Highest, R), pick(Terms, X), pick(Terms, Y).

query(atom(R, X, Y)) :- literal(4, [_, _, _, 1, 2], atom(R, X, Y)).

agrees(atom(R, X, Y), Count) :-
    findall(X-Y, holds(R, X, Y), Tabled),
    findall(X-Y, derived(R, X, Y), Naive),
    msort(Tabled, Sorted),
    length(Sorted, Count),
    (   msort(Naive, Sorted)
    ->  true
    ;   listing(rule/2),
        print(wrong(R, X, Y, Tabled, Naive)),
        nl
    ).

trial(Count) :-
    retractall(rule(_, _)),
    retractall(derived(_, _, _)),
    abolish_all_tables,
    forall(between(1, 8, _), (add_rule, add_fact)),
    fixpoint([1, 2]),
    fixpoint([3, 4]),
    between(1, 6, _),
    query(Query),
    agrees(Query, Count).

main :-
    nb_setval(seed, 7),
    findall(Count, (between(1, 100, _), trial(Count)), Counts),
    length(Counts, Queries),
    sum_list(Counts, Answers),
    format("~d queries with ~d answers~n", [Queries, Answers]).
