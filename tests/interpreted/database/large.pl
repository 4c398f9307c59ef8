% Deep, long and wide terms in clauses and bodies, and updates that must not take quadratic time.
:- initialization(main).
:- dynamic((stored/1, queue/1, counter/2, seen/1)).

nest(0, Term, Term) :- !.
nest(N, Inner, Term) :- M is N - 1, nest(M, f(Inner, N), Term).

chain(0, Goal, Goal) :- !.
chain(N, Goal, Chain) :- M is N - 1, chain(M, (Goal, true), Chain).

round_trip(Name, Term) :-
    assertz(stored(Term)),
    (   stored(Term),
        retract(stored(Copy)),
        Copy =@= Term
    ->  write(Name)
    ;   write(wrong(Name))
    ),
    nl.

drain(Sum0, Sum) :-
    (   retract(queue(N))
    ->  ( N < 5000 -> M is N + 100, assertz(queue(M)) ; true ),
        Sum1 is Sum0 + N,
        drain(Sum1, Sum)
    ;   Sum = Sum0
    ).

count(Key) :- retract(counter(Key, N)), M is N + 1, assertz(counter(Key, M)).

main :-
    nest(30000, _, Deep),
    round_trip(deep, Deep),
    length(Long, 30000),
    round_trip(long, Long),
    functor(Wide, w, 3000),
    round_trip(wide, g(Wide, "text", 1.0e300, Wide)),
    chain(30000, _, Body),
    catch(Body, error(Formal, _), (write(Formal), nl)),
    forall(between(1, 100, N), assertz(queue(N))),
    drain(0, Sum),
    write(Sum), nl,
    forall(between(1, 100, Key), assertz(counter(Key, 0))),
    forall((counter(Key, _), Key =< 2, between(1, 2000, _)), count(50)),
    counter(50, Count),
    write(Count), nl,
    forall((between(1, 60, X), between(1, 60, Y), \+ seen(at(X, Y))), assertz(seen(at(X, Y)))),
    findall(X, seen(at(X, 60)), Xs),
    length(Xs, Length),
    write(Length), nl.
