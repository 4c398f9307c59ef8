% flags: --dialect=swi
% The expected output is SWI-Prolog's.
:- use_module(library(aggregate)).
:- use_module(library(solution_sequences)).
:- use_module(library(yall)).
:- include(harness).

sale(ann, tea, 3).
sale(bob, tea, 5).
sale(ann, jam, 5).
sale(cy, tea, 1).
sale(ann, tea, 3).

shape(1, f(_, _)).
shape(2, f(X, X)).
shape(3, f(_, _)).
shape(4, f(Y, Y)).

case(bagof(W, L)) :- bagof(N, P^sale(W, P, N), L).
case(bagof_two(W, P, L)) :- bagof(N, sale(W, P, N), L).
case(bagof_variants(L)) :- findall(Ns, bagof(N, shape(N, _), Ns), All), msort(All, L).
case(bagof_shared(Y, Z, L)) :- bagof(X, ( X = Y ; X = Z ), L).
case(bagof_qualified(L)) :- bagof(N, user:(W^P^sale(W, P, N)), L).
case(setof(L)) :- setof(N-W, P^sale(W, P, N), L).
case(setof_nested(L)) :- setof(P-Ws, setof(W, N^sale(W, P, N), Ws), L).
case(bagof_edge(E)) :- member(G, [bagof(_, fail, _), setof(_, _, _)]), outcome(G, E).

case(aggregate_all(R)) :-
    member(T, [count, sum(N), sum(N * 2), max(N), min(N), max(N, W), min(N, W), bag(W), set(W), r(count, sum(N))]),
    aggregate_all(T, sale(W, _, N), R).
case(aggregate_none(R)) :- member(T, [count, sum(_), max(_), min(_, _), bag(_)]), aggregate_all(T, fail, R).
case(aggregate_distinct(C)) :- aggregate_all(count, W, sale(W, _, _), C).
case(aggregate(W, R)) :- aggregate(t(count, max(N)), P^sale(W, P, N), R).
case(aggregate_by(W, S)) :- aggregate(sum(N), P, sale(W, P, N), S).
case(aggregate_error(E)) :- member(T, [_, foo, sum(a)]), outcome(aggregate_all(T, true, _), E).
case(aggregate_nested(C)) :- aggregate_all(sum(K), ( between(1, 4, N), aggregate_all(count, between(1, N, _), K) ), C).
case(foreach(L)) :- length(L, 2), foreach(between(1, 2, I), nth1(I, L, I)).

case(limit(X)) :- member(N, [0, 2]), limit(N, between(1, inf, X)).
case(offset(X)) :- offset(2, between(1, 4, X)).
case(call_nth(X, N)) :- call_nth(member(X, [a, b]), N).
case(third(X)) :- call_nth(between(10, inf, X), 3).
case(findnsols(L)) :- member(N, [0, 2, 5, 9]), findnsols(N, X-_, between(1, 5, X), L).
case(findnsols_end(L)) :- findnsols(2, X, ( between(1, 2, X) ; fail ), L).
case(distinct(W)) :- distinct(W, sale(W, _, _)).
case(distinct_variants(S)) :- distinct(S, shape(_, S)).
case(distinct_many(C)) :- scrambled(500, 90, L), aggregate_all(count, distinct(member(_, L)), C).
case(order_by(W, N)) :- order_by([desc(N), asc(W)], sale(W, _, N)).
case(group_by(P, L)) :- group_by(P, W, sale(W, P, _), L).

case(lambda(L)) :- maplist([X, Y]>>(Y is X * X), [1, 2, 3], L).
case(lambda_fold(S)) :- foldl([X, A, B]>>(B is A + X), [1, 2, 3], 0, S).
case(lambda_global(L)) :- N = 10, maplist([X, Y]>>(Y is X + N), [1, 2], L).
case(lambda_free(Z, L)) :- maplist({Z}/[X, X-Z]>>true, [1, 2], L).
case(lambda_extra(N)) :- call([X]>>atom_length(X), abc, N).
case(lambda_search(X)) :- call([Y]>>member(Y, [a, b]), X).
