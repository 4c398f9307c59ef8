% Incremental tables follow the dynamic predicates that they have used. Each evaluation is logged.
:- use_module(library(increval)).

:- dynamic edge/2 as incremental.
:- dynamic([weight/1], [incremental(true)]).
:- dynamic (blocked/1, broken/0) as incremental.
:- dynamic plain/1.
:- table path/2 as incremental.
:- table (heaviest(max), is_heavy/0, open/1, risky/1, guarded/1, share/1) as incremental.
:- dynamic holds/2 as incremental.
:- table known/1 as incremental.
:- table frozen/1, shut/1 as incremental.
:- table rule/1 as (dynamic, incremental).
:- table later/1.
:- dynamic later/1.

path(X, Y) :- log(path(X)), edge(X, Y).
path(X, Y) :- edge(X, Z), path(Z, Y).

heaviest(W) :- log(heaviest), weight(W).
is_heavy :- log(is_heavy), heaviest(W), W > 10.

open(X) :- member(X, [a, b]), tnot(shut(X)).
shut(X) :- blocked(X).

risky(W) :- weight(W), ( broken -> throw(broken) ; true ).
frozen(W) :- weight(W).

% Once the weight is gone, its share must not be evaluated again.
guarded(S) :- weight(7), share(S).
share(S) :- aggregate_all(count, weight(7), N), S is 10 // N.

known(Fact) :- log(known), holds(Fact, _).

later(X) :- later(Y), Y < 3, X is Y + 1.
later(1).

log(What) :- write(What), write(' ').

show(Template, Goal) :-
    catch(( findall(Template, Goal, All), msort(All, Result) ), Result, true),
    \+ \+ ( numbervars(Result, 0, _), writeq(Result), nl ).

paths :- show(Y, path(a, Y)).

:- initialization(main).

main :-
    assertz(edge(a, b)), assertz(edge(b, c)), paths, paths,
    assertz(edge(x, y)), paths,
    assertz(edge(c, d)), show(L, incr_invalid_subgoals(L)), paths,
    assertz(edge(d, a)), paths, show(Y, path(c, Y)),
    retract(edge(b, c)), paths, show(Y, path(c, Y)),
    assertz(edge(b, e), Reference), paths,
    erase(Reference), paths,
    assertz((edge(b, Z) :- weight(Z))), paths,
    assertz(weight(3)), paths,
    show(Input, incr_trans_depends(path(b, _), Input)),
    retractall(edge(_, _)), paths,

    show(W, frozen(W)), show(yes, is_heavy),
    assertz(weight(2)), show(yes, is_heavy),
    assertz(weight(12)), show(yes, is_heavy), show(W, frozen(W)),
    incr_invalidate_call(is_heavy), incr_table_update, nl,

    show(X, open(X)), assertz(blocked(a)), show(X, open(X)),

    show(W, risky(W)), assertz(broken), show(W, risky(W)), retract(broken), show(W, risky(W)),
    show(W, ( risky(W), retract(weight(W)), forall(risky(_), true) )), show(W, risky(W)),

    assertz(weight(7)), show(S, guarded(S)), retract(weight(7)), show(S, guarded(S)),

    forall(member(Fact, [at(b, 2), at(a, [1]), at(a, _), _]),
           (   asserta(holds(Fact, now)),
               show(N, ( nth1(N, [at(a, [1]), at(_, 2), other, 1.5], Asked), known(Asked) ))
           )),

    assertz((rule(X) :- rule(Y), Y < 2, X is Y + 1)), show(R, rule(R)),
    assertz(rule(0)), show(R, rule(R)), show(B, clause(rule(0), B)),
    show(R, later(R)), assertz(later(0)), show(R, later(R)),
    abolish_nonincremental_tables, show(R, later(R)),
    show(P, ( member(P, [edge(_, _), path(_, _), plain(_)]), predicate_property(P, incremental) )).
