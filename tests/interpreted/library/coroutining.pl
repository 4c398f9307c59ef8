% flags: --dialect=swi
% The expected output is SWI-Prolog's.
:- use_module(colours).
:- include(harness).

% The log is an open list, so that woken goals can show their order.
note(Log, Entry) :- memberchk(Entry, Log).

naturals(N, List) :- freeze(List, ( List = [N|Rest], M is N + 1, naturals(M, Rest) )).

all_different([]).
all_different([X|Xs]) :- maplist(dif(X), Xs), all_different(Xs).

shape(Limit, Shape, [A, B, C]) :- member(Shape, [A, B, C, a, b]) ; Limit > 0, Shape = f(X, Y), shape(0, X, [A, B, C]), shape(0, Y, [A, B, C]).

% dif/2 before some bindings has to agree with \==/2 after them.
dif_disagrees :-
    Vars = [A, B, C],
    shape(1, X, Vars), shape(1, Y, Vars),
    member(Steps, [[A = B, B = a, C = a], [C = b, A = a, B = A], [B = f(C, C), C = a, A = B]]),
    ( \+ \+ ( dif(X, Y), maplist(call, Steps) ) -> Early = yes ; Early = no ),
    ( \+ \+ ( maplist(call, Steps), X \== Y ) -> Late = yes ; Late = no ),
    Early \== Late.

case(freeze_order(L)) :- freeze(X, note(L, 1)), freeze(X, note(L, 2)), note(L, before), X = 1, note(L, after).
case(freeze_two(L)) :- freeze(X, note(L, x)), freeze(Y, note(L, y)), f(Y, X) = f(1, 2).
case(freeze_alias(L)) :- freeze(X, note(L, x)), freeze(Y, note(L, y)), X = Y, note(L, aliased), Y = 1.
case(freeze_bound(X)) :- freeze(a, X = 1).
case(freeze_fails(X)) :- freeze(X, X > 1), member(X, [1, 2, 3]).
case(freeze_searches(Y)) :- freeze(X, member(Y, [a, b])), X = 1.
case(freeze_throws(B)) :- freeze(X, throw(ball)), catch(X = 1, B, true), X = _, del_attrs(X).
case(freeze_condition(R)) :- freeze(X, fail), ( X = 1 -> R = bound ; R = refused ).
case(freeze_undone(X)) :- ( freeze(X, fail), fail ; X = 1 ).
case(freeze_builtin(L)) :- freeze(N, note(L, N)), atom_length(abc, N).
case(lazy(A, B, C)) :- naturals(5, [A, B, C|_]).
case(frozen(G)) :- frozen(_, G).

case(when_nonvar(L)) :- when(nonvar(X), note(L, woken)), X = Y, note(L, aliased), Y = f(_).
case(when_ground(L)) :- when(ground(X + Y), note(L, woken)), X = f(Z), Y = 1, note(L, partly), Z = 2.
case(when_either(N)) :- flag(w, _, 0), when(( nonvar(X) ; nonvar(Y) ), flag(w, K, K + 1)), X = 1, Y = 2, flag(w, N, N).
case(when_both(L)) :- when(( nonvar(X), nonvar(Y) ), note(L, woken)), Y = 1, note(L, one), X = 2.
case(when_decided(L)) :- when(?=(X, Y), note(L, woken)), ( X = Y ; X = f(_), note(L, one), Y = g(_) ).
case(when_errors(E)) :- member(C, [_, foo]), outcome(when(C, true), E).

case(dif(X)) :- dif(X, b), member(X, [a, b, c]).
case(dif_now(E)) :- member(X-Y, [a-a, a-b, Z-Z, f(_)-g(_)]), outcome(dif(X, Y), E).
case(dif_alias(E)) :- outcome(( dif(X, Y), X = Z, Y = Z ), E).
case(dif_residual(X)) :- dif(X, a).
case(dif_shrinks(Y)) :- dif(f(X, Y), f(1, 2)), X = 1.
case(dif_vanishes(X)) :- dif(f(X, Y), f(1, 2)), Y = 3.
case(dif_cyclic(E)) :- outcome(( dif(X, f(X)), X = f(X) ), E).
case(dif_search(L)) :- length(L, 3), all_different(L), maplist(between(1, 3), L).
case(dif_copied(E)) :- dif(X, a), copy_term(X, Y), findall(X, true, [Z]), outcome(( Y = a ; Z = a ), E).
case(dif_agrees(E)) :- outcome(dif_disagrees, E).

case(attribute(V, E)) :- put_attr(X, m, 1), put_attr(X, m, 2), get_attr(X, m, V), outcome(get_attr(X, n, _), E).
case(attribute_undone(V)) :- put_attr(X, m, 1), ( put_attr(X, m, 2), fail ; get_attr(X, m, V) ).
case(attributes(A)) :- put_attr(X, m, 1), put_attr(X, n, 2), put_attr(X, o, 3), del_attr(X, n), get_attrs(X, A).
case(attribute_gone(E)) :- put_attr(X, m, 1), del_attr(X, m), outcome(attvar(X), E).
case(attribute_error(E)) :- outcome(put_attr(a, m, 1), E).
case(attribute_residual(X)) :- put_attr(X, m, f(_)).
case(term_attvars(N)) :- put_attr(X, m, Y), put_attr(Y, m, X), term_attvars(f(X, _), L), length(L, N).
case(copy_term_nat(Y)) :- dif(X, a), copy_term_nat(f(X, X), Y).
case(colours(X)) :- colour(X, [red, green, blue]), colour(Y, [blue, green, grey]), X = Y.
case(colour_fixed(X)) :- colour(X, [red, green]), colour(X, [green, blue]).
case(colour_tested(X)) :- colour(X, [red, green]), member(X, [grey, red]).
