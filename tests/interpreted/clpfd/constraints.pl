% What library(clpfd) infers, shows and refuses. Each line of output is a goal with its answers.
:- use_module(library(clpfd)).
:- initialization(main).

main :- forall(case(Template, Goal), show(Template, Goal)).

show(Template, Goal) :-
    catch(findall(Shown, (Goal, with_residue(Template, Shown)), Answers), error(Answers, _), true),
    \+ \+ ( numbervars(Goal, 0, _), print(Goal) ),
    \+ \+ ( numbervars(Answers, 0, _), format("~n    ~p~n", [Answers]) ).

with_residue(Template, Shown) :-
    copy_term(Template, Copy, Qualified),
    findall(Copy-Goals, maplist(unqualified, Qualified, Goals), [Plain-Goals]),
    (   Goals == []
    ->  Shown = Plain
    ;   Shown = (Plain :- Goals)
    ).

unqualified(Goal, Plain) :- strip_module(Goal, _, Plain).

factorial(0, 1).
factorial(N, F) :- N #> 0, M #= N - 1, F #= N * G, factorial(M, G).

% Domains and propagation.
case(X, (X in 1..10, X #\= 5, X #> 2)).
case(X, (X #\= 0, X #\= 100000)).
case(X, (X in 1..200, X #\= 61, X #\= 62, X #> 60, X #\= 199, X #< 200)).
case(X-Y, (X in 1..5, Y #= X + 2, X #\= 3)).
case(X-Y, 2*X + 3 #=< Y).
case(X, 3*X + 2 #= 14).
case(X-Y, 2*X #= 2*Y + 1).
case(X, X*X #= 144).
case(X-Y, (X*Y #= 12, X in 2..3, Y #> 4)).
case(X, 2^X #= 1024).
case(X, (abs(X) #= Y, Y in 2..3)).
case(X, (X in 0..1000000, X mod 7 #= 3)).
case(X, 12 / X #= 4).
case(X, X // 0 #= 1).
case(done, (X #> Y, Y #> X, X #> 0, X #< 1000000)).
case(S-I-U, (X in 1..3 \/ 7..sup, fd_size(X, S), fd_inf(X, I), fd_sup(X, U))).
% Unification, copying and other attributes.
case(X, (X in 1..5, Y in 4..9, X = Y)).
case(X, (X #\= Y, X = Y)).
case(X, (X #< Y, X = Y)).
case(X, ([X, Y] ins 1..5, X #\= Y, X = Y)).
case(X, (all_different([X, Y]), X = Y)).
case(X, (X + Y #= 10, X = Y)).
case(X-Y, (X + Y #= 10, [X, Y] = [3, 8])).
case(Y, (freeze(X, Y = woken), X in 1..2, X #\= 1)).
case(X, (dif(X, 2), X in 1..3, indomain(X))).
case(Y-B, ([X, Y] ins 1..3, X #< Y, copy_term(X-Y, A-B), A = 2, fd_dom(Y, _), Y = 2)).
% Integers of any size.
case(X, X #= 2^100).
case(F, factorial(25, F)).
case(N, once(factorial(N, 720))).
case(X, (X + 1 #= Y, Y = 100000000000000000000)).
case(X, (X * 10000000000 * 10000000000 #= Y, Y = 300000000000000000000)).
case(X, (X #> 100000000000000000000, member(X, [5, 100000000000000000000, 100000000000000000001]))).
case(Z, ([X, Y] ins 0..1000000000000, Z #= X * Y, X = 1000000000000, Y = X)).
case(Y, (all_different([X, Y]), X = 100000000000000000000, member(Y, [X, 1]))).
% Reification.
case(B, (X #= 3 #<==> B, X in 1..5, X #\= 3)).
case(X, (X in 1..3 #<==> B, B = 0)).
case(B, X // 0 #= X #<==> B).
case(P-Q, P #\/ Q).
case(O, (zcompare(O, X, 5), X #> 7)).
% Global constraints.
case(Z, ([X, Y] ins 1..2, Z in 1..3, all_distinct([X, Y, Z]))).
case(V, (element(I, [10, 20, 30], V), I #\= 2, fd_dom(V, D), D == 10 \/ 30, I = 3)).
case(Xs, (length(Xs, 4), circuit(Xs), label(Xs))).
case(Xs, (length(Xs, 3), automaton(Xs, [source(a), sink(b)], [arc(a, 0, a), arc(a, 1, b), arc(b, 1, b)]), label(Xs))).
case(X-Y, ([X, Y] ins 0..3, serialized([X, Y], [3, 2]), label([X, Y]))).
case(X, (X in 0..3, disjoint2([r(X, 1, 0, 1), r(1, 2, 0, 2)]), indomain(X))).
case(T, transpose([[1, 2, 3], [4, 5, 6]], T)).
% Search.
case(X-Y, (X in 1..3, Y in 1..2, labeling([ff, down], [X, Y]))).
case(X, (X in -2..1, labeling([bisect], [X]))).
case(X-Y, ([X, Y] ins 1..3, X #\= Y, labeling([max(X + Y), min(X)], [X, Y]))).
% Errors.
case(X, X #= a).
case(X, X #= 1.5).
case(X, X in a..3).
case(X, X in 0..100000000000000000000).
case(X, (X in 1..3, X = a)).
case(X, (X #> 0, label([X]))).
case(X, (X in 1..2, labeling([fastest], [X]))).
case(X, (X in 1..2, labeling([up, down], [X]))).
case(X, X #\/ 2).
case(X, cumulative([task(X, 1, _, 1, a)], [precedences([])])).
case(X, global_cardinality([X], [1-1], [costs(none)])).
