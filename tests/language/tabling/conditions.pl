% A call of an incomplete table is refused within a condition, and suspended anywhere else, whatever
% the optimiser makes of the code around it.
:- initialization(main).
:- dynamic(stored/1).

hop(north, south).
hop(south, north).
hop(south, east).
hop(east, west).

:- table wins/1, by_condition/1, by_helper/1, by_closure/1, by_forall/1, by_soft_cut/1.
wins(P) :- hop(P, Q), \+ wins(Q).
by_condition(P) :- hop(P, Q), ( by_condition(Q) -> fail ; true ).
by_helper(P) :- hop(P, Q), loses(Q).
by_closure(P) :- hop(P, Q), Goal =.. [by_closure, Q], \+ Goal.
by_forall(P) :- hop(P, Q), forall(by_forall(Q), fail).
by_soft_cut(P) :- hop(P, Q), ( by_soft_cut(Q) *-> fail ; true ).

loses(P) :- \+ by_helper(P).
loses(nowhere).

:- table hopeless/0, counted/1, woken/0.
hopeless :- \+ ( hopeless, fail ).
counted(N) :- aggregate_all(count, counted(_), N).
woken :- freeze(X, woken), X \= a.

:- table ready/0, probe/0, after_cut/1, through_rule/1, guarded/1.
ready :- probe.
ready.
probe :- ready, fail.

after_cut(N) :- first(M), M < 2, N is M + 1.
after_cut(0).
first(M) :- after_cut(M), !.

through_rule(N) :- stored(M), !, M < 2, N is M + 1.
through_rule(0).
stored(M) :- through_rule(M).

guarded(N) :- catch(guarded(M), ball, fail), M < 2, !, N is M + 1.
guarded(0).

all(Template, Goal) :-
    catch(( findall(Template, Goal, Found), msort(Found, Result) ),
          error(permission_error(_, _, _), _),
          Result = refused),
    functor(Goal, Name, _),
    print(Name-Result),
    nl.

main :-
    forall(member(Name, [wins, by_condition, by_helper, by_closure, by_forall, by_soft_cut]),
           forall(member(Place, [east, north]), ( Goal =.. [Name, Place], all(Place, Goal) ))),
    all(yes, hopeless),
    all(N, counted(N)),
    all(yes, woken),
    all(yes, ready),
    all(N, after_cut(N)),
    all(N, through_rule(N)),
    all(N, guarded(N)).
