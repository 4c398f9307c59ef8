% Recursion of every kind, modes, negation, exceptions and abolition.
:- initialization(main).
:- dynamic((broken/0, link/2)).

edge(a, b, 1).
edge(b, c, 2).
edge(c, a, 1).
edge(a, c, 7).
edge(c, d, 1).

:- table left/2, right/2, double/2.
left(X, Y) :- left(X, Z), edge(Z, Y, _).
left(X, Y) :- edge(X, Y, _).
right(X, Y) :- edge(X, Y, _).
right(X, Y) :- edge(X, Z, _), right(Z, Y).
double(X, Y) :- double(X, Z), double(Z, Y).
double(X, Y) :- edge(X, Y, _).

:- table even/1, odd/1.
even(0).
even(N) :- odd(M), M < 6, N is M + 1.
odd(N) :- even(M), N is M + 1.

:- table fibonacci/2.
fibonacci(N, N) :- N < 2, !.
fibonacci(N, F) :- A is N - 1, B is N - 2, fibonacci(A, FA), fibonacci(B, FB), F is FA + FB.

:- table sum//1.
sum(S) --> sum(A), [+, B], { S is A + B }.
sum(N) --> [N].

:- table general/1.
general(f(X, X)).
general(f(_, _)).
general(f(Y, Y)).
general(1267650600228229401496703205376).

% The cut comes after a suspended call.
:- table climbing/1.
climbing(0).
climbing(N) :- climbing(M), M < 3, ( N is M + 1 ; N = never ), !.

:- table distance(_, _, min).
distance(X, Y, D) :- edge(X, Y, D).
distance(X, Y, D) :- distance(X, Z, A), edge(Z, Y, B), D is A + B.

:- table heaviest(_, max).
heaviest(X, W) :- edge(X, _, W).

:- table route(_, _, lattice(shorter/3)).
route(X, Y, [X, Y]) :- edge(X, Y, _).
route(X, Y, [X|Rest]) :- edge(X, Z, _), route(Z, Y, Rest).

shorter(A, B, Shorter) :- length(A, N), length(B, M), ( N =< M -> Shorter = A ; Shorter = B ).

:- table dead_end/1, liar/0, counted/1, doubter/1.
dead_end(X) :- left(a, X), \+ left(X, a).
liar :- \+ liar.
doubter(1).
doubter(N) :- ( doubter(M) *-> M < 2, N = 2 ; N = 0 ).
counted(N) :- findall(M, counted(M), All), length(All, N).

:- table fragile/1, helper/1, careful/1, risky/1.
fragile(1).
fragile(N) :- helper(M), M < 3, N is M + 1.
helper(N) :- fragile(N), ( N =:= 2, broken -> throw(broken) ; true ).
careful(N) :- catch(risky(N), broken, N = recovered).
careful(1).
risky(N) :- careful(N).
risky(_) :- throw(broken).

:- table reaches/1.
reaches(Y) :- link(_, Y).

all(Template, Goal) :-
    catch(findall(Template, Goal, Answers), Ball, true),
    (   var(Ball)
    ->  maplist(number_variables, Answers),
        msort(Answers, Sorted),
        print(Sorted)
    ;   Ball = error(Formal, _)
    ->  number_variables(Formal),
        print(Formal)
    ;   print(Ball)
    ),
    nl.

number_variables(Term) :- numbervars(Term, 0, _).

main :-
    all(Y, left(a, Y)),
    all(Y, right(b, Y)),
    all(X, double(X, X)),
    all(N, odd(N)),
    all(F, fibonacci(200, F)),
    all(S, phrase(sum(S), [1, +, 2, +, 3])),
    all(T, general(T)),
    all(N, climbing(N)),
    all(Y-D, distance(a, Y, D)),
    all(x, distance(a, c, 7)),
    all(X-W, heaviest(X, W)),
    all(R, route(a, d, R)),
    all(X, dead_end(X)),
    all(x, liar),
    all(N, counted(N)),
    all(N, doubter(N)),
    assertz(broken),
    all(N, fragile(N)),
    retract(broken),
    all(N, helper(N)),
    all(N, careful(N)),
    assertz(link(a, b)),
    assertz(link(a, c)),
    all(Y, reaches(Y)),
    assertz(link(a, d)),
    all(Y, (reaches(Y), abolish_all_tables)),
    all(Y, reaches(Y)),
    retract(link(a, b)),
    abolish_table_subgoals(reaches(_)),
    all(Y, reaches(Y)).
