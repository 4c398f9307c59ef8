% Goals that are made from text change a term in place, add a rule to facts, and switch the occurs
% check on.
:- initialization(main).
:- dynamic(size/1).

size(1).

told(Text, Argument) :- term_to_atom(Argument-Goal, Text), call(Goal).

start(counter(0, [a, b, c, d, e, f, g, h, i, j, k, l])).

same(X, X).

digit(1).
digit(2).
digit(3).

sum(0, 0) :- !.
sum(N, Sum) :- M is N - 1, sum(M, Rest), Sum is Rest + N.

sizes(Sizes) :- findall(S, ( size(S), digit(S) ), Sizes).

cyclic(Answer) :- ( same(X, f(X)) -> Answer = yes ; Answer = no ).

main :-
    start(State), sum(10, Sum),
    told('S-(setarg(1, S, changed), arg(2, S, L), setarg(1, L, z))', State),
    start(Again), writeq(Sum-State-Again), nl,
    sizes(Before), told('_-assertz((size(X) :- dif(X, 2)))', _), sizes(After),
    writeq(Before-After), nl,
    cyclic(First),
    atom_concat('_-set_prolog_flag(occurs', '_check, true)', Text), told(Text, _),
    cyclic(Second), ( Y = g(Y) -> Third = yes ; Third = no ),
    writeq([First, Second, Third]), nl.
