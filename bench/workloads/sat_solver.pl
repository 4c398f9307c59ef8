% A DPLL solver on random 3-SAT near the threshold. Propositions are logic variables, so
% backtracking undoes assignments; clauses are simplified as the search goes down.

top(sat(Satisfiable, Unsatisfiable, TrueCount)) :-
    instances(24, 777, score(0, 0, 0), score(Satisfiable, Unsatisfiable, TrueCount)).

instances(0, _, Score, Score) :- !.
instances(N, Seed0, Score0, Score) :-
    functor(Model, model, 50),
    random_clauses(213, Model, Clauses, Seed0, Seed),
    (   solve(Clauses)
    ->  verify(Clauses), Model =.. [_|Values], satisfiable(Values, Score0, Score1)
    ;   unsatisfiable(Score0, Score1)
    ),
    M is N - 1,
    instances(M, Seed, Score1, Score).

satisfiable(Values, score(S0, U, T0), score(S, U, T)) :- S is S0 + 1, count_true(Values, T0, T).
unsatisfiable(score(S, U0, T), score(S, U, T)) :- U is U0 + 1.

count_true([], N, N).
count_true([Value|Values], N0, N) :-
    (   Value == true -> N1 is N0 + 1 ; N1 = N0 ),
    count_true(Values, N1, N).

verify(Clauses) :- \+ (member(Clause, Clauses), \+ (member(Sign-Value, Clause), Sign == Value)).

% Instances. The literal Sign-Variable holds when the variable has the value Sign.
rand(Bound, X, S0, S) :- S is S0 * 48271 mod 2147483647, X is (S >> 8) mod Bound.

random_clauses(0, _, []) --> !.
random_clauses(N, Model, [[A, B, C]|Clauses]) -->
    literal(Model, A), literal(Model, B), literal(Model, C),
    { M is N - 1 },
    random_clauses(M, Model, Clauses).

literal(Model, Sign-Variable) -->
    { functor(Model, _, Count) },
    rand(Count, Index),
    rand(2, Bit),
    { Position is Index + 1, arg(Position, Model, Variable), sign(Bit, Sign) }.

sign(0, false).
sign(1, true).

opposite(true, false).
opposite(false, true).

% Search
solve(Clauses0) :-
    propagate(Clauses0, Clauses),
    branch(Clauses).

branch([]).
branch([Clause|Clauses]) :-
    shortest([Clause|Clauses], Clause, [Sign-Variable|_]),
    (   Variable = Sign ; opposite(Sign, Variable) ),
    solve([Clause|Clauses]).

shortest([], Default, Default).
shortest([Clause|Clauses], Default, Best) :-
    (   Clause = [_, _] -> Best = Clause ; shortest(Clauses, Default, Best) ).

propagate(Clauses0, Clauses) :-
    simplify(Clauses0, Clauses1, Progress),
    (   Progress == assigned -> propagate(Clauses1, Clauses) ; Clauses = Clauses1 ).

simplify([], [], _).
simplify([Clause0|Clauses0], Clauses, Progress) :-
    (   open_literals(Clause0, Clause)
    ->  keep(Clause, Clauses, Rest, Progress)
    ;   Clauses = Rest
    ),
    simplify(Clauses0, Rest, Progress).

% An empty clause is a conflict, and a unit clause forces its literal.
keep([Sign-Sign], Clauses, Clauses, assigned) :- !.
keep([A, B|More], [[A, B|More]|Clauses], Clauses, _).

% Fails for a clause that is already satisfied.
open_literals([], []).
open_literals([Literal|Literals], Open) :-
    Literal = Sign-Value,
    (   var(Value) -> Open = [Literal|Rest] ; Value \== Sign, Open = Rest ),
    open_literals(Literals, Rest).
