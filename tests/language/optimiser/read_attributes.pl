% A goal that is made from text delays others, and the compiled code after it has to wake them.
:- initialization(main).
:- initialization(later).

told(Text, Argument) :- term_to_atom(Argument-Goal, Text), call(Goal).

colour(red).
colour(green).
colour(blue).

pair(X, Y, X-Y).

set([]).
set([1|Rest]) :- set(Rest).

outputs(N, M, f(M)) :- N > 0, !, M is N + 1.
outputs(_, 0, none).

show(Template, Goal) :- findall(Template, Goal, All), writeq(All), nl.

main :-
    show(C, ( told('X-true', C), colour(C) )),
    show(C, ( told('X-dif(X, green)', C), colour(C) )),
    show(Y, ( told('(X-Y)-freeze(X, member(Y, [1, 2]))', X-Y), pair(X, _, a-_) )),
    show(Y, ( told('(X-Y)-freeze(X, member(Y, [3, 4]))', X-Y), X = b )),
    show(L, ( L = [_, _], told('[_, X]-freeze(X, X > 1)', L), set(L) )),
    show(C, ( told('X-dif(X, red)', C), once(colour(C)) )),
    show(M-T, outputs(1, M, T)),
    show(L, ( L = [A, B], told('[X, Y]-dif(X, Y)', L), maplist([E]>>member(E, [1, 2]), [A, B]) )),
    show(C, ( catch(( told('X-dif(X, red)', V), throw(V-v) ), C-v, true), colour(C) )),
    told('X-(dif(X, blue), nb_setval(kept, X))', _).

later :- nb_getval(kept, C), show(C, colour(C)).
