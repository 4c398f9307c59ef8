% flags: --pldoc

%!  pick(+List, -X) is det.
pick([X|_], X).
pick([_|Xs], X) :- pick(Xs, X).

%!  sign(+X, -Sign) is det.
sign(X, minus) :- X < 0.
sign(X, plus) :- X > 0.

%!  double(-X, +Y) is det.
double(X, Y) :- Y is 2 * X.

%!  label(+N, -Label:integer) is det.
label(_, none).

%!  never(+X) is failure.
never(_).
