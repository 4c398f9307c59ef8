% flags: --dialect=swi
% The expected output is SWI-Prolog's.
:- use_module(library(assoc)).
:- use_module(library(rbtrees)).
:- use_module(library(heaps)).
:- use_module(library(ugraphs)).
:- include(harness).

letters(A) :- list_to_assoc([c-3, a-1, e-5, b-2, d-4], A).
digits(T) :- list_to_rbtree([3-c, 1-a, 2-b], T).
graph([a-[c], b-[c, d], c-[e], d-[e], e-[]]).
twice(X, Y) :- Y is 2 * X.
push(X, L, [X|L]).
shout(X, Y) :- upcase_atom(X, Y).
put(K, A0, A) :- put_assoc(K, A0, v, A), is_assoc(A).
toggle(K, A0, A) :- ( del_assoc(K, A0, _, A) -> true ; put_assoc(K, A0, v, A) ), is_assoc(A).
drain(Take, A0, Keys) :-
    (   call(Take, A0, K, _, A)
    ->  is_assoc(A), Keys = [K|Rest], drain(Take, A, Rest)
    ;   Keys = []
    ).

case(assoc(P, K, V)) :- letters(A), assoc_to_list(A, P), assoc_to_keys(A, K), assoc_to_values(A, V).
case(get_assoc(V, E)) :- letters(A), get_assoc(d, A, V), outcome(get_assoc(z, A, _), E).
case(replace(Old, P)) :- letters(A), get_assoc(b, A, Old, B, x), put_assoc(e, B, y, C), assoc_to_list(C, P).
case(gen_assoc(K, V)) :- letters(A), gen_assoc(K, A, V).
case(ends(K, L)) :- letters(A), min_assoc(A, K, _), max_assoc(A, L, _).
case(map_assoc(V)) :- letters(A), map_assoc(integer, A), map_assoc(twice, A, B), assoc_to_values(B, V).
case(shape(A)) :- scrambled(40, 100, L), empty_assoc(E), foldl(put, L, E, A).
case(churn(K)) :- scrambled(600, 60, L), empty_assoc(E), foldl(toggle, L, E, A), assoc_to_keys(A, K).
case(drain(K)) :-
    scrambled(40, 100, L), empty_assoc(E), foldl(put, L, E, A),
    member(Take, [del_min_assoc, del_max_assoc]), drain(Take, A, K).
case(assoc_errors(E)) :-
    member(G, [list_to_assoc([a-1, a-2], _), ord_list_to_assoc([b-1, a-1], _)]),
    outcome(G, E).

case(rb(P, K, N)) :- digits(T), is_rbtree(T), rb_visit(T, P), rb_keys(T, K), rb_size(T, N).
case(rb_in(K, V)) :- digits(T), rb_in(K, V, T).
case(rb_edit(P, E)) :-
    digits(T0), rb_insert(T0, 0, z, T1), rb_update(T1, 2, x, T2), rb_delete(T2, 3, T3),
    rb_apply(T3, 1, shout, T), rb_visit(T, P), outcome(rb_insert_new(T, 1, q, _), E).
case(rb_walk(A, B, C, D, V)) :-
    digits(T), rb_min(T, A, _), rb_max(T, B, _), rb_next(T, 1, C, _), rb_previous(T, 3, D, _), rb_lookup(2, V, T).
case(rb_ends(P)) :- digits(T0), rb_del_min(T0, _, _, T1), rb_del_max(T1, _, _, T), rb_visit(T, P).
case(rb_fold(L)) :- digits(T0), rb_map(T0, shout, T), rb_fold(push, T, [], L).
case(rb_empty(E)) :- rb_new(T), rb_empty(T), outcome(rb_lookup(a, _, T), E).

case(heap(N, L)) :- list_to_heap([3-c, 1-a, 2-b, 1-z, 2-y], H), is_heap(H), heap_size(H, N), heap_to_list(H, L).
case(heap_steps(P, K, Q)) :-
    empty_heap(H0), add_to_heap(H0, 2, b, H1), add_to_heap(H1, 1, a, H2),
    get_from_heap(H2, P, K, H), min_of_heap(H, Q, _).
case(heap_merge(L)) :-
    singleton_heap(A, 2, b), list_to_heap([3-c, 1-a], B), merge_heaps(A, B, C),
    delete_from_heap(C, _, c, D), heap_to_list(D, L).
case(heap_ties(L)) :-
    scrambled(30, 4, Ps), numlist(1, 30, Ks), pairs_keys_values(Pairs, Ps, Ks),
    list_to_heap(Pairs, H), heap_to_list(H, L).

case(ugraph(G, V, E)) :- vertices_edges_to_ugraph([z], [b-a, a-c, a-b], G), vertices(G, V), edges(G, E).
case(ugraph_edit(R)) :-
    graph(G),
    (   add_vertices(G, [x, a], R) ; del_vertices(G, [c], R)
    ;   add_edges(G, [e-x, a-b], R) ; del_edges(G, [b-c, x-y], R)
    ).
case(ugraph_whole(R)) :-
    graph(G),
    (   transpose_ugraph(G, R) ; complement(G, R) ; compose(G, G, R) ; transitive_closure(G, R)
    ;   ugraph_union(G, [a-[b], x-[]], R) ; top_sort(G, R) ; reachable(b, G, R) ; neighbours(b, G, R)
    ).
case(cycle(C, E)) :- G = [a-[b], b-[a]], transitive_closure(G, C), outcome(top_sort(G, _), E).
