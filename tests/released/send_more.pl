% SEND + MORE = MONEY, where each letter stands for a different digit.
% Propagation alone finds three of the letters; a short search finds the rest.

:- use_module(library(clpfd)).
:- initialization(main).

puzzle([S,E,N,D] + [M,O,R,E] = [M,O,N,E,Y], Letters) :-
    Letters = [S,E,N,D,M,O,R,Y],
    Letters ins 0..9,
    all_different(Letters),
    S #\= 0,
    M #\= 0,
    1000*S + 100*E + 10*N + D + 1000*M + 100*O + 10*R + E
        #= 10000*M + 1000*O + 100*N + 10*E + Y.

main :-
    puzzle(Sum, Letters),
    maplist(fd_dom, Letters, Domains),
    format("before the search: ~w~n", [Domains]),
    forall(label(Letters), format("~w~n", [Sum])).
