% Seeded random tests of the global constraints that need more than three variables to show faults.
:- use_module(library(clpfd)).
:- initialization(main).

main :-
    forall(member(Test, [distinct, schedule, optimum]),
           (   forall(between(1, 25, Seed), (set_random(seed(Seed)), passes(Test, Seed))),
               writeln(Test)
           )).

passes(Test, Seed) :-
    (   call(Test)
    ->  true
    ;   format("~w fails with seed ~d~n", [Test, Seed])
    ).

% all_distinct/1 leaves exactly the values that are in some solution.
distinct :-
    findall(Values, (between(1, 5, _), some_values(Values)), Domains),
    findall(Xs, (maplist(member, Xs, Domains), sort(Xs, [_, _, _, _, _])), Solutions),
    transpose(Solutions, Columns),
    maplist(sort, Columns, Supported),
    (   maplist(among, Ys, Domains),
        all_distinct(Ys)
    ->  maplist(members, Ys, Supported)
    ;   Solutions == []
    ).

some_values(Values) :-
    random_between(2, 4, Count),
    findall(V, (between(1, Count, _), V is random(6) * 30), Repeated),
    sort(Repeated, Values).

among(X, Values) :-
    findall([Value], member(Value, Values), Rows),
    tuples_in([[X]], Rows).

members(X, Values) :-
    fd_dom(X, Domain),
    findall(Y, (Y in Domain, indomain(Y)), Values).

schedule :-
    length(Starts, 4),
    maplist(random_task, Starts, Tasks),
    findall(Starts, (maplist(between(0, 3), Starts), within_limit(Tasks)), Expected),
    findall(Starts, (Starts ins 0..3, cumulative(Tasks, [limit(3)]), label(Starts)), Expected).

random_task(Start, task(Start, Duration, _, Use, _)) :-
    random_between(1, 3, Duration),
    random_between(0, 3, Use).

within_limit(Tasks) :-
    forall(between(0, 6, Time),
           (   aggregate_all(sum(Use), (member(task(S, D, _, Use, _), Tasks), S =< Time, Time < S + D), Total),
               Total =< 3
           )).

% min(Cost) gives every solution, cheapest first.
optimum :-
    Xs = [X, Y, Z],
    A is random(9) - 4,
    B is random(9) - 4,
    Cost = A * X + B * Y * Z,
    findall(C-Xs, (maplist(between(0, 2), Xs), X =\= Y, C is Cost), Pairs),
    msort(Pairs, Expected),
    findall(C-Xs, (Xs ins 0..2, X #\= Y, labeling([min(Cost)], Xs), C is Cost), Expected).
