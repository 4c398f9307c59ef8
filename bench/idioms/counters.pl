% A counter in the database, and one in a global variable.

:- dynamic(count/1).

top(counts(Stored, Global)) :-
    assertz(count(0)),
    forall(between(1, 200000, _), ( retract(count(N)), M is N + 1, assertz(count(M)) )),
    retract(count(Stored)),
    nb_setval(count, 0),
    forall(between(1, 600000, _), ( nb_getval(count, N), M is N + 1, nb_setval(count, M) )),
    nb_getval(count, Global).
