% flags: --dialect=swi
% The expected output is SWI-Prolog's.
:- use_module(library(pairs)).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(ordsets)).
:- include(harness).

even(X) :- X mod 2 =:= 0.
half(X, Y) :- even(X), Y is X // 2.
add(X, Y, Z) :- Z is X + Y.
add(X, Y, S0, S) :- S is S0 + X * Y.
row(A, B, C, D, E, A-B-C-D-E).
shorter(A, B) :- atom_length(A, M), atom_length(B, N), M =< N.
by_length(Order, A, B) :- atom_length(A, M), atom_length(B, N), compare(Order, M, N).

case(append(X, Y)) :- append(X, Y, [a, b]).
case(append(L)) :- append([[a], [], [b, c]], L).
case(append_parts(X, Y)) :- append([X, [b], Y], [a, b, c, b]).
case(append_error(E)) :- outcome(append([[a]|_], _), E).
case(prefix(X)) :- prefix(X, [a, b]).
case(member(X)) :- member(X, [a, f(_), b]).
case(member_open(L)) :- limit(3, member(x, L)).
case(memberchk(X, L)) :- memberchk(f(X), [a, f(1), f(2)]), L = [a|_], memberchk(b, L).
case(select(X, R)) :- select(X, [a, b, c], R).
case(insert(L)) :- select(x, L, [a, b]).
case(selectchk(R, E)) :- selectchk(a, [b, a, c, a], R), outcome(selectchk(a, [a, b, a], [a, b]), E).
case(replace(L)) :- select(a, [a, b, a], x, L).
case(replace_first(L)) :- selectchk(a, [a, b, a], x, L).
case(nextto(X, Y)) :- nextto(X, Y, [1, 2, 3]).
case(delete(L)) :- delete([f(1), g, f(2), h], f(_), L).
case(nth0(I, X)) :- nth0(I, [a, b], X).
case(nth1(I)) :- nth1(I, [a, b, a], a).
case(nth_fixed(X, Y, L)) :- nth0(1, [a, b], X), nth1(1, [a, b], Y), nth1(3, L, z).
case(nth_edge(I, E)) :- member(I, [0, 3, -1, a]), outcome(nth1(I, [a, b], _), E).
case(nth0_rest(I, X, R)) :- nth0(I, [a, b], X, R).
case(nth1_insert(L)) :- nth1(2, L, x, [a, b]).
case(last(X, E)) :- last([a, b, c], X), outcome(last([], _), E).
case(same_length(L)) :- same_length(L, [a, b]).
case(proper_length(N, E)) :- proper_length([a, b], N), outcome(proper_length([a|_], _), E).
case(reverse(X, Y)) :- reverse([1, 2, 3], X), reverse(Y, [1, 2]).
case(permutation(P)) :- permutation([1, 2, 3], P).
case(permutation_back(P)) :- permutation(P, [1, 2, 3]).
case(flatten(L, M)) :- flatten([a, [[], [b, _]], [c|d]], L), flatten(a, M).
case(clumped(P)) :- clumped([a, a, b, a, c, c], P).
case(extremes(X, Y)) :- max_member(X, [1, b, f(a), 2.0]), min_member(Y, [b, 1, f(a), 2.0]).
case(extremes_by(X, Y)) :- max_member(shorter, X, [a, ccc, bb]), min_member(shorter, Y, [bb, a]).
case(numbers(S, X, Y)) :- sum_list([1, 2.5], S), max_list([1, 3, 2], X), min_list([2, 1, 3], Y).
case(no_numbers(S, E)) :- sum_list([], S), outcome(max_list([], _), E).
case(numlist(L, E, F)) :- numlist(-1, 2, L), outcome(numlist(2, 1, _), E), outcome(numlist(a, 1, _), F).
case(is_set(L, E)) :- member(L, [[], [a, _, _], [X, X], [a|_]]), outcome(is_set(L), E).
case(list_to_set(S)) :- list_to_set([b, X, a, 1, b, 1.0, X, _, a], S).
case(sets(I, U, D)) :- intersection([a, b, c], [c, a], I), union([a, b], [c, a], U), subtract([a, b, a], [a], D).
case(subset(E, F)) :- outcome(subset([a, c], [c, b, a]), E), outcome(subset([d], [a]), F).

case(length(L, N)) :- limit(3, length(L, N)).
case(length_partial(T)) :- length([a, b|T], 4).
case(length_edge(E)) :- member(L-N, [[a]-2, [a, b|_]-1, _-(-1), [a|b]-_, _-a]), outcome(length(L, N), E).
case(length_cyclic(Type)) :- L = [a|L], outcome(length(L, _), E), functor(E, Type, _).
case(between(X)) :- between(-1, 1, X).
case(between_big(X)) :- L is 2 ** 60 - 2, H is L + 3, between(L, H, X).
case(between_open(X)) :- limit(2, between(5, inf, X)).
case(between_edge(E)) :-
    member(G, [between(2, 1, _), between(1, 3, 3), between(1, _, _), between(a, 1, _), between(1, 2, a)]),
    outcome(G, E).
case(predsort(L)) :- predsort(by_length, [ccc, a, dd, b, '', eee], L).
case(predsort_many(E)) :- scrambled(200, 50, L), sort(L, S), outcome(predsort(compare, L, S), E).

case(maplist(L)) :- maplist(add, [1, 2], [10, 20], L).
case(maplist_search(L)) :- length(L, 2), maplist(between(0, 1), L).
case(maplist_wide(L)) :- maplist(row(a, b), [1], [2], [3], L).
case(foldl(S, T)) :- foldl(add, [1, 2, 3], 0, S), foldl(add, [1, 2], [3, 4], 0, T).
case(scanl(L)) :- scanl(add, [1, 2, 3], 0, L).
case(filters(I, E)) :- include(even, [1, 2, 3, 4], I), exclude(even, [1, 2, 3, 4], E).
case(partition(I, E)) :- partition(even, [1, 2, 3], I, E).
case(partition(L, E, G)) :- partition([X, O]>>compare(O, X, 2), [3, 1, 2, 0], L, E, G).
case(convlist(L)) :- convlist(half, [1, 2, 3, 4], L).

case(pairs(P, K, V)) :- pairs_keys_values(P, [a, b], [1, 2]), pairs_keys(P, K), pairs_values(P, V).
case(groups(G)) :- group_pairs_by_key([a-1, a-2, b-3, a-4], G).
case(transpose(T)) :- transpose_pairs([a-2, b-1, c-2], T).
case(keyed(P)) :- map_list_to_pairs(atom_length, [ab, c], P).

case(ordsets(U, I, D, S)) :-
    member(A-B, [[]-[a], [a]-[], [1, 3, 5, c]-[2, 3, c, d]]),
    ord_union(A, B, U), ord_intersection(A, B, I), ord_subtract(A, B, D), ord_symdiff(A, B, S).
case(ordsets_many(U, I)) :- L = [[a, b, c], [b, c, d], [b]], ord_union(L, U), ord_intersection(L, I).
case(ordsets_new(U, N, I, M)) :- ord_union([a, b], [b, c], U, N), ord_intersection([a, b], [b, c], I, M).
case(ord_element(X, A, D, E)) :-
    member(X, [a, b, c, e]),
    ord_add_element([b, d], X, A), ord_del_element([b, d], X, D), outcome(ord_memberchk(X, [b, d]), E).
case(ord_selectchk(R)) :- ord_selectchk(b, [a, b, c], R).
case(ord_tests(S, M, D)) :-
    member(A, [[], [a, c], [b], [c, d]]),
    outcome(ord_subset(A, [a, c]), S), outcome(ord_intersect(A, [a, c]), M), outcome(ord_disjoint(A, [a, c]), D).
case(is_ordset(E)) :- member(L, [[a, b], [b, a], [a, a], [a|_]]), outcome(is_ordset(L), E).
