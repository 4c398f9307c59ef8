% build: --Werror
:- mode blank(+, -).
blank([], []).
blank([_|Xs], [_|Ys]) :- blank(Xs, Ys).

:- initialization((blank([a], Blanks), write(Blanks))).
