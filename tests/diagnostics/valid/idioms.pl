% Good code that looks like the mistakes that get a warning.

debugging(off).

trace_point(X) :- debugging(on), !, write(X).
trace_point(_).

maybe_trace(X) :- ( debugging(on) -> write(X) ; true ).

natural(0).
natural(N) :- natural(M), N is M + 1.

again.
again :- again.

numeral(0).
numeral(s(N)) :- numeral(N).

leaves(leaf(X)) --> [X].
leaves(fork(L, R)) --> leaves(L), leaves(R).

:- table reaches/2.
reaches(X, Y) :- reaches(X, Z), link(Z, Y).
reaches(X, Y) :- link(X, Y).

link(a, b).

is_sink(X) :- \+ link(X, _).
no_cycle :- \+ (link(X, Y), link(Y, X)), findall(X, link(X, _), _).
would_match(X) :- \+ \+ Y = X, Y = 1.

count(Goal, N) :-
    State = count(0),
    (   call(Goal), arg(1, State, M), M1 is M + 1, nb_setarg(1, State, M1), fail
    ;   State = count(Total), Total > 0, N = Total
    ).

raises :- catch(_ is _ + 1, error(instantiation_error, _), true).

late(Y) :- freeze(X, Y is X + 1), X = 1.

either(X, Y) :- ( X = 1, Z = 2 ; true ), ( var(Z) -> Y = 0 ; Y is Z + 1 ).

equal(X, X) :- !.
equal(_, _Other).
