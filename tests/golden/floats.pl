% A loop carries the floats of a structure as doubles, and builds the structure when it ends.
% dumps: loop-variables

:- mode fall(+int, -).
fall(Steps, End) :- steps(Steps, body(100.0, 0.0), End).

steps(0, Body, Body) :- !.
steps(N, body(Height0, Speed0), End) :-
    Speed is Speed0 + 0.098,
    Height is Height0 - (Speed0 + Speed) * 0.005,
    M is N - 1,
    steps(M, body(Height, Speed), End).
