% Inspecting, comparing, sorting and changing terms.
:- include(cases).

case((functor(T, '.', 2), T = [_|_])).
case((functor(T, f, 5000), arg(5000, T, last), T =.. [f|As], length(As, 5000), U =.. [f|As], T == U)).
case(raises(functor(_, f, 100000000), representation_error(max_arity))).
case(\+ arg(100000000000000000000, f(a), _)).
case(answers(T, compound_name_arguments(T, f, [a, b]), [f(a, b)])).
case(raises(compound_name_arity(a, _, _), type_error(compound, a))).
case((term_variables(f(X, g(Y, X)), Vs, T), Vs == [X, Y|T])).
case((S = g(Z), term_singletons(f(X, Y, X, S, S), Vs), Vs == [Y], var(Z))).
case(answers(T-End, (T = f(X, _, X), numbervars(T, 3, End)), [f('$VAR'(3), '$VAR'(4), '$VAR'(3))-5])).
case(answers(T, (T = f(X, _, X), numbervars(T, 0, _, [singletons(true)])), [f('$VAR'(0), '$VAR'('_'), '$VAR'(0))])).

case(f(X, Y) =@= f(Y, X)).
case(f(X, X) \=@= f(X, _)).
case(f(X, _) \=@= f(X, X)).
case((X = f(X, _), copy_term(X, Y), X =@= Y, cyclic_term(Y))).
case((subsumes_term(f(_, _), f(Z, Z)), \+ subsumes_term(f(Z, Z), f(_, _)), \+ subsumes_term(X, f(X)))).
case((?=(a, b), ?=(X, X), \+ ?=(X, a))).
case((unifiable(f(X, Y), f(1, 2), Es), Es == [Y = 2, X = 1])).
case((freeze(X, fail), unifiable(X, 1, Es), Es == [X = 1])).
case((term_hash(f(2.5e300, [a]), H), copy_term(f(2.5e300, [a]), T), term_hash(T, H), \+ term_hash(g, H))).
case((term_hash(f(_), H), var(H))).
case((X = [a|X], Y = [a, a|Y], term_hash(X, H), integer(H), term_hash(Y, H), \+ is_list(X))).

case(answers(L, sort([c, 1, f(x), 2.0, a, 1, c], L), [[2.0, 1, a, c, f(x)]])).
case(answers(L, msort([abcdefghz, abcdefgha, abcdefgh, é, z], L), [[abcdefgh, abcdefgha, abcdefghz, z, é]])).
case(answers(L, sort(0, @>=, [1, 3, 2, 3], L), [[3, 3, 2, 1]])).
case(answers(L, sort(1, @>, [f(1, a), f(2, b), f(1, c)], L), [[f(2, b), f(1, a)]])).
case(raises(sort(2, @<, [f(a)], _), existence_error(argument, 2, f(a)))).
case(forall((member(Kind, [small, wide, float, atom, pair, mixed]), member(N, [5, 50, 300])), sorts(Kind, N))).

case((duplicate_term(f(a), T), ( setarg(1, T, b), T == f(b), fail ; T == f(a) ))).
case((duplicate_term(f(a), T), ( numlist(1, 3, L), nb_setarg(1, T, L), fail ; numlist(4, 9, _), T == f([1, 2, 3]) ))).
case((duplicate_term(f(a), T), \+ setarg(2, T, b))).
case((b_setval(v, 1), ( b_setval(v, 2), fail ; b_getval(v, 1) ))).
case((( b_setval(w, 1), fail ; true ), raises(b_getval(w, _), existence_error(variable, w)))).
case((( X is 2^100, nb_setval(k, f(X)), fail ; _ is 3^200 ), nb_getval(k, f(Y)), Y =:= 2^100)).
case((nb_setval(gone, 1), nb_current(gone, 1), nb_delete(gone), \+ nb_current(gone, _))).
case((flag(n, 0, 2^70), flag(n, Old, Old + 1), flag(n, New, name), New =:= 2^70 + 1, get_flag(n, name))).

% The result is ordered, and the positions that are sorted along show that it is stable and complete.
sorts(Kind, N) :-
    set_random(seed(N)),
    findall(Key-I, (between(1, N, I), key(Kind, Key)), Pairs),
    keysort(Pairs, Sorted),
    ascending(Sorted),
    sort(2, @<, Sorted, Pairs),
    msort(Pairs, Sorted),
    pairs_keys(Pairs, Keys),
    sort(Keys, Set),
    ascending(Set),
    forall(member(Key, Keys), memberchk(Key, Set)).

key(small, K) :- K is random(40) - 20.
key(wide, K) :- K is random(2^60) - 2^59.
key(float, K) :- K is random_float - 0.5.
key(atom, K) :- N is random(500), atomic_list_concat([prefix_, N], K).
key(pair, p(A, B)) :- key(small, A), key(atom, B).
key(mixed, K) :- N is random(4), nth0(N, [small, float, atom, pair], Kind), key(Kind, K).

ascending([_]).
ascending([A, B|Rest]) :- A @< B, ascending([B|Rest]).
