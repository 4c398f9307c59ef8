% Seeded random problems, whose solutions must be those that trying every assignment finds.
:- use_module(library(clpfd)).
:- initialization(main).

main :-
    current_prolog_flag(argv, Arguments),
    (   last(Arguments, Last),
        atom_number(Last, Count)
    ->  true
    ;   Count = 300
    ),
    aggregate_all(bag(Outcome), (between(1, Count, Seed), trial(Seed, Outcome)), Outcomes),
    forall(member(Kind, [solvable, unsolvable]),
           ( include(==(Kind), Outcomes, Some), length(Some, N), N * 5 > Count )),
    format("~d problems~n", [Count]).

trial(Seed, Outcome) :-
    set_random(seed(Seed)),
    length(Xs, 3),
    maplist(random_values, Xs, Values),
    random_between(1, 3, Count),
    length(Constraints, Count),
    maplist(constraint(Xs), Constraints),
    findall(Xs, (maplist(member, Xs, Values), maplist(holds, Constraints)), Expected),
    % Constraints that come before the domains meet infinite bounds.
    maplist(domain_goal, Xs, Values, Domains),
    append(Domains, Constraints, Ordered),
    random_permutation(Ordered, Goals),
    maplist(random_member, Options, [[leftmost, ff, ffc, min, max], [up, down], [step, enum, bisect]]),
    findall(Xs, (maplist(call, Goals), labeling(Options, Xs)), Found),
    findall(Xs, (maplist(call, Constraints), maplist(member, Xs, Values)), Tested),
    findall(Ys, (maplist(call, Goals), copy_term(Xs, Ys, Residue), maplist(call, Residue), label(Ys)), Restored),
    (   msort(Found, Expected),
        Tested == Expected,
        Restored == Expected
    ->  ( Expected == [] -> Outcome = unsolvable ; Outcome = solvable )
    ;   format("seed ~d: ~q~n", [Seed, Goals]),
        Outcome = wrong
    ).

% Mostly close together; sometimes across several words of bits, too far apart for bits, or beyond
% a machine word.
random_values(_, Values) :-
    random_member(Scale, [1, 1, 1, 1, 1, 37, 1500, 576460752303423487, 36893488147419103232]),
    random_member(Shift, [0, 0, 0, 0, 0, 0, 0, 0, 1152921504606846972, -36893488147419103232]),
    findall(V, (between(1, 6, _), V is (random(9) - 3) * Scale + Shift), Repeated),
    sort(Repeated, Values).

domain_goal(X, [First|Values], X in Domain) :-
    foldl(union_of, Values, First, Domain).

union_of(Value, Domain, Domain \/ Value).

constraint(Xs, Constraint) :-
    (   random(4) =:= 0
    ->  global(Xs, Constraint)
    ;   formula(Xs, 2, Constraint)
    ).

global(Xs, Constraint) :-
    random_permutation(Xs, [X, Y, Z]),
    findall([A, B], (between(1, 12, _), A is random(7) - 2, B is random(7) - 2), Rows),
    random_member(Constraint, [
        X = Y, all_different([X, Y, Z]), all_distinct([X, Y, Z, 1]), element(X, [Y, 2, -1, Z], Z),
        element(X, [3, 0, Y], Z), tuples_in([[X, Y], [Y, Z]], Rows), lex_chain([[X, Y], [Z, X]]),
        global_cardinality([X, Y, 1], [0-_, 1-Z, 2-_]), sum([X, Y, X], #=<, Z), circuit([X, Y, Z])
    ]).

formula(Xs, Depth, Formula) :-
    Choice is random(10),
    Less is Depth - 1,
    (   ( Depth =:= 0 ; Choice < 6 )
    ->  random_member(Formula, [L #= R, L #\= R, L #< R, L #> R, L #=< R, L #>= R]),
        expression(Xs, 2, L),
        expression(Xs, 1, R)
    ;   Choice =:= 6
    ->  random_member(X, Xs),
        Formula = (X in inf.. -2 \/ 1..2)
    ;   random_member(Formula, [P #/\ Q, P #\/ Q, P #==> Q, P #<== Q, P #<==> Q, P #\ Q, #\ P]),
        formula(Xs, Less, P),
        formula(Xs, Less, Q)
    ).

expression(Xs, Depth, Expression) :-
    (   ( Depth =:= 0 ; random(3) =:= 0 )
    ->  Small is random(9) - 4,
        random_member(Rare, [Small, Small, Small, 1152921504606846974, -100000000000000000000]),
        random_member(Expression, [Small, Rare|Xs])
    ;   Less is Depth - 1,
        random_member(Expression, [A + B, A - B, A + B, -A, A * B, A * B, A // B, A div B, A mod B,
                                   A rem B, A / B, abs(A), min(A, B), max(A, B), A ^ 2, A ^ 3,
                                   A ^ (B rem 4), A /\ B, msb(A)]),
        expression(Xs, Less, A),
        expression(Xs, Less, B)
    ).

% The meaning of each constraint on integers, without the solver.
holds(L #= R) :- values(L, R, A, B), A =:= B.
holds(L #\= R) :- values(L, R, A, B), A =\= B.
holds(L #< R) :- values(L, R, A, B), A < B.
holds(L #> R) :- values(L, R, A, B), A > B.
holds(L #=< R) :- values(L, R, A, B), A =< B.
holds(L #>= R) :- values(L, R, A, B), A >= B.
holds(X in _) :- ( X =< -2 -> true ; between(1, 2, X) ).
holds(P #/\ Q) :- holds(P), holds(Q).
holds(P #\/ Q) :- ( holds(P) -> true ; holds(Q) ).
holds(P #==> Q) :- ( holds(P) -> holds(Q) ; true ).
holds(P #<== Q) :- holds(Q #==> P).
holds(P #<==> Q) :- ( holds(P) -> holds(Q) ; \+ holds(Q) ).
holds(P #\ Q) :- \+ holds(P #<==> Q).
holds(#\ P) :- \+ holds(P).
holds(X = X).
holds(all_different(Xs)) :- sort(Xs, Set), same_length(Xs, Set).
holds(all_distinct(Xs)) :- holds(all_different(Xs)).
holds(element(I, Items, V)) :- I > 0, nth1(I, Items, V).
holds(tuples_in(Tuples, Rows)) :- subset(Tuples, Rows).
holds(lex_chain([A, B])) :- A @=< B.
holds(global_cardinality(Xs, [_, 1-N, _])) :- subset(Xs, [0, 1, 2]), include(==(1), Xs, Ones), length(Ones, Count), N =:= Count.
holds(sum(Xs, _, Z)) :- sum_list(Xs, Sum), Sum =< Z.
holds(circuit(Xs)) :- memberchk(Xs, [[2, 3, 1], [3, 1, 2]]).

values(L, R, A, B) :- value(L, A), value(R, B).

value(Expression, Value) :-
    Expression =.. [Name|Operands],
    maplist(value, Operands, Values),
    Operation =.. [Name|Values],
    (   Operation = A / B
    ->  B =\= 0, A mod B =:= 0, Value is A // B
    ;   catch(Value is Operation, error(_, _), fail)
    ).
