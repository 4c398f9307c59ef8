:- type nat ---> 0 ; s(nat).

:- mode mean(+int, +int, -int) is det.
mean(X, Y, Mean) :- Mean is (X + Y) / 2.

:- mode previous(+nat, -nat) is det.
previous(0, none).
previous(s(N), N).

:- mode head(+list(term), -int) is semidet.
head([X|_], X).

:- mode wrap(+int, -).
wrap(X, Box) :- Box = box(X, _).

:- mode only_if(+int, -int).
only_if(X, Y) :- ( X > 0 -> Y = X ; true ).

:- dynamic stored/1.

:- mode fetch(-).
fetch(X) :- stored(X).
