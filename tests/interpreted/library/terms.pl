% flags: --dialect=swi
% The expected output is SWI-Prolog's.
:- use_module(library(error)).
:- use_module(library(option)).
:- use_module(library(occurs)).
:- use_module(library(terms)).
:- use_module(library(varnumbers)).
:- use_module(library(nb_set)).
:- use_module(library(gensym)).
:- use_module(library(random)).
:- include(harness).

:- multifile error:has_type/2.
error:has_type(even, X) :- integer(X), X mod 2 =:= 0.

next(X, Y) :- integer(X), Y is X + 1.
total(X, S0, S) :- integer(X), S is S0 + X.

case(must_be(Type, E)) :-
    member(Type-X, [
        integer-1, integer-a, integer-_, atom-"s", positive_integer-0, nonneg-0, boolean-yes, var-a,
        list-[a|_], list-[a|b], list(integer)-[1, a], chars-[a, b], ground-f(_), callable-3,
        between(1, 3)-4, oneof([a, b])-b, pair-(a-b), text-"s", even-2, even-3, unheard_of-1
    ]),
    outcome(must_be(Type, X), E).
case(is_of_type(E)) :- member(X, [[1], [a], _]), outcome(is_of_type(list(nonneg), X), E).
case(raised(E)) :-
    member(G, [type_error(a, b), domain_error(a, b), existence_error(a, b), permission_error(a, b, c)]),
    outcome(G, E).

case(option(X, Y, Z)) :- L = [a(1), b = 2, a(3)], option(a(X), L), option(b(Y), L), option(c(Z), L, none).
case(option_first(E)) :- outcome(option(a(3), [a(1), a(3)]), E).
case(select_option(X, R, Y, S)) :- select_option(a(X), [b(1), a(2)], R), select_option(c(Y), R, S, 0).
case(merge_options(M)) :- merge_options([b(1), a = 2], [c(1), a(1)], M).

case(sub_term(X)) :- sub_term(X, f(a, g(b))).
case(occurrences(M, N)) :- T = f(X, a, g(X)), occurrences_of_var(X, T, M), occurrences_of_term(a, f(a, b, a), N).
case(contains(E, F)) :- outcome(contains_var(_, f(_)), E), outcome(contains_term(g(_), f(g(1))), F).
case(mapargs(T)) :- mapargs(next, f(1, 2), T).
case(mapsubterms(T)) :- mapsubterms(next, f(1, [a, 2, _]), T).
case(foldsubterms(S)) :- foldsubterms(total, f(1, g(2, a), 3), 0, S).
case(subsumer(G)) :- term_subsumer(f(a, a, g(b)), f(c, c, g(b)), G).
case(varnumbers(T)) :- varnumbers(f('$VAR'(1), '$VAR'(0), '$VAR'(1)), T).

case(nb_set(N, L)) :-
    empty_nb_set(S), scrambled(100, 30, Xs), forall(member(X, Xs), add_nb_set(X, S)),
    size_nb_set(S, N), nb_set_to_list(S, L).
case(gensym(A, B, C)) :- gensym(g, A), gensym(g, B), reset_gensym(g), gensym(g, C).

case(random_between(S)) :- setof(X, I^( between(1, 400, I), random_between(-1, 2, X) ), S).
case(random_member(S)) :- setof(X, I^( between(1, 400, I), random_member(X, [a, b, c]) ), S).
case(random_permutation(S)) :- setof(P, I^( between(1, 400, I), random_permutation([a, b, c], P) ), S).
case(randset(S)) :- setof(P, I^( between(1, 400, I), randset(2, 4, P) ), S).
case(random_edge(E)) :- member(G, [random_member(_, []), random_between(2, 1, _), maybe(0), maybe(1)]), outcome(G, E).
