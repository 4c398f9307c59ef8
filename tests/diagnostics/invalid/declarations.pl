:- type colour ---> red ; green ; red.
:- type brush ---> brush(color, int).

:- mode paint(+colur).
paint(_).

:- mode paint_all(+list(int, int)).
paint_all(_).

:- mode missing(+int) is det.

:- dynamic counter/1.
:- mode counter(-int) is det.
counter(0).
