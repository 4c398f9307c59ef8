% Stored clauses and built goals: code that is erased while it runs, lists of clauses that change
% once they have been called often, and bodies too large to be translated in one piece.
:- initialization(main).
:- dynamic([self_erasing/1, colour/2, large/1, stored/1, late/1]).

main :- forall(case(Name, Goal), ( run(Goal, Outcome), writeq(Name-Outcome), nl )).

run(Goal, Outcome) :-
    catch(findall(Result, call(Goal, Result), Outcome), error(Outcome, _), true).

case(erased_while_running, erased_while_running).
case(erased_under_choice_point, erased_under_choice_point).
case(changed_when_hot, changed_when_hot).
case(hot_and_deterministic, hot_and_deterministic).
case(long_clause, long_clause).
case(long_goal, long_goal).
case(deep_goal, deep_goal).
case(many_variables, many_variables).
case(cleanup_in_cut, cleanup_in_cut).
case(first_seen_in_branches, first_seen_in_branches).
case(left_error_first, left_error_first).
case(occurs_check_midway, occurs_check_midway).
case(defined_after_first_call, defined_after_first_call).
case(module_bound_late, module_bound_late).
case(woken_before_cut, woken_before_cut).

% Enough other code to take the place of what a sweep has freed.
churn :-
    garbage_collect_atoms,
    forall(between(1, 50, N),
           ( assertz((stored(X) :- X = f(N, _), atom(a))), stored(_), retractall(stored(_)) )),
    garbage_collect_atoms.

stored_as(Clause, Result) :- retractall(stored(_)), assertz(Clause), stored(Result).

often(Goal) :- forall(between(1, 500, _), ignore(Goal)).

erased_while_running(Result) :-
    atom_concat(made_, now, Atom),
    assertz((self_erasing(R) :-
                 retractall(self_erasing(_)), forall(between(1, 30, _), assertz(self_erasing(x))),
                 retractall(self_erasing(_)), churn, ( R = Atom ; churn, R = second(Atom) ))),
    self_erasing(Result).

paint :- retractall(colour(_, _)), forall(member(C, [red, green, blue]), assertz(colour(sky, C))).

erased_under_choice_point(Colour) :-
    paint, often(colour(sky, _)), colour(sky, Colour), retractall(colour(_, _)), churn.

changed_when_hot(Before-After) :-
    paint, often(colour(sky, _)),
    findall(C, ( colour(sky, C), assertz(colour(sky, grey)) ), Before),
    often(colour(sky, _)), once(retract(colour(sky, green))), asserta(colour(_, any)),
    findall(C, colour(sky, C), After).

hot_and_deterministic(Ends) :-
    paint, assertz(colour(sea, f(1))), assertz(colour(sea, f(2))), often(colour(sky, _)),
    findall(Goal, ( member(Goal, [colour(sky, red), colour(_, green), colour(sea, f(1))]),
                    call_cleanup(Goal, Ended = true), Ended == true ), Ends).

% N steps, each of which adds one.
steps(0, X, X, Last, Last) :- !.
steps(N, X, Z, Last, (Y is X + 1, Goals)) :- M is N - 1, steps(M, Y, Z, Last, Goals).

long_clause(Result) :-
    steps(3000, X, Y, !, Body),
    retractall(large(_)), assertz((large(Y) :- member(X, [0, 1]), Body)), assertz(large(none)),
    large(Result).

long_goal(Y) :- steps(3000, X, Y, !, Body), call((member(X, [0, 1]), Body)).

nested(0, Goal, Goal) :- !.
nested(N, Inner, Goal) :- M is N - 1, nested(M, ((true -> Inner ; fail), true), Goal).

deep_goal(X-Y) :-
    nested(5000, (member(X, [a, b]), !), Goal), call(Goal),
    nested(5000, member(Y, [c, d]), Body), stored_as((stored(Y) :- Body), Y).

many_variables(Sum) :-
    length(Variables, 2000),
    stored_as((stored(S) :- numlist(1, 2000, Variables), garbage_collect, sum_list(Variables, S)), Sum).

cleanup_in_cut(Result) :-
    stored_as((stored(R) :- call_cleanup(member(A, [1, 2]), (member(P, [p]), Q = q(P), Q \== R)),
                            B = b(A), C = c(B), !, R = B-C), Result).

first_seen_in_branches(Result) :-
    stored_as((stored(R) :- ( X = 1 ; true ; \+ X = 2 -> Y = 3 ; Y = 4 ),
                            ( var(X) -> X = no ; true ), ( var(Y) -> Y = no ; true ), R = X-Y),
              Result).

left_error_first(Result) :- stored_as((stored(R) :- A = foo, R is A + 1 // 0), Result).

occurs_check_midway(Result) :-
    stored_as((stored(R) :- set_prolog_flag(occurs_check, true),
                            ( X = f(g(X)) -> R = cyclic ; Y = [_|Z], Z = [Y] -> R = list ; R = refused ),
                            set_prolog_flag(occurs_check, false)), Result).

defined_after_first_call(First-Second) :-
    assertz((late(X) :- last([1, 2], X))), often(late(_)), late(First),
    atom_concat(la, st, Name), Fact =.. [Name, _, own], assertz(Fact), late(Second).

module_bound_late(X) :- call((member(X, [1, 2]), Module = user, Module:(true, !))).

woken_before_cut(X-Y) :-
    freeze(X, member(Y, [1, 2])), stored_as((stored(a) :- Y2 = 1, Y2 > 0, !), X).
