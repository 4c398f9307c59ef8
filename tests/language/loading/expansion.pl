% Hooks run while the program is compiled, and see the clauses and assertions before them.
:- initialization(main).
:- use_module(parts/squares).

:- dynamic(scale/1).
:- assertz(scale(10)).

term_expansion(sizes(Names), Facts) :-
    scale(Scale),
    findall(size(Name, Size), (nth1(I, Names, Name), Size is I * Scale), Facts).
term_expansion(whereabouts, module_was(Module)) :-
    prolog_load_context(module, Module).
term_expansion(<-(Head, Body), (Head :- Body)).

goal_expansion(fourth(X, Y), (square(X, Z), square(Z, Y))).
goal_expansion(traced(X), (write(tracing), nl, traced(X))).

:- op(1200, xfx, <-).

sizes([small, large]).
whereabouts.
traced(_).
sixteen(Y) <- fourth(2, Y).

:- if(size(large, 20)).
branch(first).
:- elif(throw(not_reached)).
branch(second).
:- else.
branch(third).
:- endif.

:- forall(member(Name, [likes, hates]), op(700, xfx, Name)).
ann likes bob.

main :-
    findall(N-S, size(N, S), Sizes), write(Sizes), nl,
    module_was(Module), write(Module), nl,
    sixteen(Sixteen), write(Sixteen), nl,
    findall(Y, (member(X, [1, 3]), fourth(X, Y)), Ys), write(Ys), nl,
    traced(1),
    findall(B, branch(B), Branches), write(Branches), nl,
    ann likes Whom, writeq(ann likes Whom), nl.
