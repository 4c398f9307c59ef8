% The logical update view, indexes, determinism, references, and the errors of the database.
:- initialization(main).
:- dynamic((insect/1, item/2, rule/1, empty/0)).

fixed(1).

show(Term) :- \+ \+ ( numbervars(Term, 0, _), print(Term), nl ).
all(Template, Goal) :- findall(Template, Goal, List), show(List).
raises(Goal) :- catch((Goal, show(no_error)), error(Formal, _), show(Formal)).

is_det(Goal) :-
    call_cleanup(Goal, Done = true),
    ( Done == true -> show(det) ; show(nondet) ),
    !.

view :-
    assertz(insect(ant)),
    assertz(insect(bee)),
    all(I, (insect(I), asserta(insect(fly)), assertz(insect(wasp)))),
    all(I, insect(I)),
    all(I, (retract(insect(I)), retractall(insect(bee)))),
    all(I, insect(I)).

indexes :-
    forall(between(1, 40, N), (M is N mod 4, assertz(item(N, pair(M, N))))),
    assertz(item(_, pair(any, 7))),
    all(P, item(7, P)),
    all(N, item(N, pair(_, 7))),
    all(N, item(N, pair(3, 39))),
    is_det(item(_, pair(1, 5))),
    is_det(item(7, _)),
    is_det(retract(item(_, pair(any, _)))),
    is_det(item(7, _)).

rules :-
    assertz((rule(X) :- X = 1 ; X = 2, ! ; X = 3)),
    assertz((rule(G) :- G, true)),
    all(X, rule(X)),
    all(H-B, clause(rule(H), B)),
    retract((rule(_) :- call(_), _)),
    all(N, predicate_property(rule(_), number_of_clauses(N))),
    abolish(rule/1),
    raises(rule(_)).

references :-
    assertz(insect(moth), Moth),
    assertz(insect(gnat)),
    all(H, clause(H, true, Moth)),
    erase(Moth),
    all(I, insect(I)),
    recordz(key, one),
    recorda(key, zero),
    forall(recorded(key, one, Reference), erase(Reference)),
    all(V, recorded(key, V)).

errors :-
    raises(assertz(_)),
    raises(assertz((foo :- 1))),
    raises(assertz(fixed(2))),
    raises(assertz((atom(_) :- true))),
    raises(assertz(findall(_, _, _))),
    raises(retract(fixed(_))),
    raises(retractall(fixed(_))),
    raises(clause(fixed(_), _)),
    raises(abolish(fixed/1)),
    raises(abolish(foo/bar)),
    Cyclic = f(Cyclic),
    raises(assertz(insect(Cyclic))).

main :-
    view,
    indexes,
    rules,
    references,
    errors,
    all(A, current_predicate(fixed/A)),
    all(x, current_predicate(empty/0)),
    all(x, current_predicate(append/3)),
    all(x, empty).
