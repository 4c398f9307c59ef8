% build:
:- mode sign(+int, -atom) is det.
sign(X, minus) :- X < 0.
sign(X, plus) :- X > 0.

:- initialization((sign(1, Sign), write(Sign))).
