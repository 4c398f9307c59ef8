% A program so large that terms are packed, and facts beside rules become tables.
:- initialization(main).

term_expansion(ballast, Clauses) :-
    findall((ballast(N) :- write(f(N, [a, b, c, d, e, f, g, h, i, j]))), between(1, 200, N), Clauses).
term_expansion(words(From, To), Facts) :- findall(word(N, w(N, _)), between(From, To, N), Facts).

ballast.

word(0, first) :- !.
words(1, 20).
word(N, rule) :- N < 3.
words(1, 30).

shape(f(g(X, h(Y, 1.0e100, text)), [X, Y|Z], k(k(k(Z, 123456789012345678901234567890)))), X, Y).

wrap(X, a(b(c(d(X, Y), Y), Inner), Inner)) :- Inner = e(X).

show(Template, Goal) :-
    findall(Template, Goal, All), \+ \+ ( numbervars(All, 0, _), print(All), nl ).

main :-
    show(W, word(0, W)),
    show(W, word(2, W)),
    show(N, word(N, w(20, _))),
    show(T-X-Y, shape(T, X, Y)),
    show(X-Y-Z, shape(f(g(1, _), [_, 2, 3], k(k(Z))), X, Y)),
    show(X, shape(f(g(1, _), [2|_], _), X, _)),
    show(X, shape(f(g(_, h(_, 1.0e99, _)), _, _), X, _)),
    show(T, wrap(x, T)),
    show(X-Y, wrap(X, a(b(c(d(1, 2), Y), _), _))).
