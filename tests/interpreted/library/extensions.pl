% What the library does beyond SWI-Prolog's, or in another way, in the default dialect.
:- include(harness).

case(length(E)) :- member(L-N, [_-1000000000000, X-X]), outcome(length(L, N), E).
case(lambda(L)) :- maplist(\X^Y^(Y is X + 1), [1, 2], L).
case(lambda_free(Z, L)) :- maplist(Z/[X, X-Z]>>true, [1, 2], L).
case(lambda_errors(Name)) :- member(G, [[_, _]>>true, a>>true]), outcome(call(G, 1), E), functor(E, Name, _).
case(subseq(T, L)) :- subseq([a, b], T, L).
case(gnu(X, S)) :- nth(2, [a, b], X), findall(Y, sublist(Y, [1, 2]), S).
case(globals(A, B)) :- g_read(unset, A), g_assign(n, 4), g_inc(n), ( g_assignb(n, x), fail ; g_read(n, B) ).
case(texts(A, T)) :- writeq_to_atom(A, 'a b'+1), read_from_atom('f(X, X).', T).
case(call_dcg(S)) :- call_dcg(( succ, succ ), 0, S).
case(evaluable(E)) :- member(H, [pi, sin(_), sin(_, _), foo]), outcome(current_arithmetic_function(H), E).
case(assertion(E)) :- assertion(true), outcome(assertion(1 > 2), E).
case(debugging(A, B)) :- debug(topic), debugging(topic, A), nodebug(topic), debugging(topic, B).
case(freeze(X, Y)) :- freeze(X, write(Y)), freeze(X, nl).
case(when(X, Y)) :- when(( nonvar(X) ; ground(Y) ), true).
case(dif(X, Y)) :- dif(f(X, Y), f(1, 2)).
case(frozen(Shared)) :- freeze(X, write(Y)), frozen(X, G), outcome(G == freeze(X, write(Y)), Shared).
case(put_attrs(E)) :- member(A, [foo, att(m, 1, _)]), outcome(put_attrs(_, A), E).
case(long_dif(E)) :-
    length(Xs, 5000), length(Ys, 5000), dif(Xs, Ys), outcome(maplist(=, Xs, Ys), E).
case(long_ground(Log)) :-
    when(ground(Xs), Log = woken), length(Xs, 5000), maplist(=(a), Xs).
