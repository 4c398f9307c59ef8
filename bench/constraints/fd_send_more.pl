% SEND + MORE = MONEY, posted and solved afresh each time.

:- include(solver).

top(Digits) :-
    Digits = [S, E, N, D, M, O, R, Y],
    within(Digits, 0, 9),
    different(Digits),
    S #\= 0,
    M #\= 0,
    1000*S + 100*E + 10*N + D + 1000*M + 100*O + 10*R + E #= 10000*M + 1000*O + 100*N + 10*E + Y,
    search(Digits).
