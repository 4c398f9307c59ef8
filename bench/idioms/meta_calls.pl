% Calls of goals that are known only at run time.

:- dynamic(step/1).
step(increment).
step(double).

top(value(X)) :- findall(Step, step(Step), Steps), rounds(1000000, Steps, 1, X).

rounds(0, _, X, X) :- !.
rounds(N, Steps, X0, X) :-
    foldl(call, Steps, X0, X1),
    Goal =.. [increment, X1, X2],
    call(Goal),
    M is N - 1,
    rounds(M, Steps, X2, X).

increment(X, Y) :- Y is X + 1.
double(X, Y) :- Y is X * 2 mod 1000003.
