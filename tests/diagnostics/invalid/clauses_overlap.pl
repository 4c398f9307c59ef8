:- mode plus(-, -, +) is semidet.
plus(0, Y, Y).
plus(s(X), Y, s(Z)) :- plus(X, Y, Z).

:- mode capital(+atom, -atom) is semidet.
capital(bolivia, sucre).
capital(chile, santiago).
capital(bolivia, la_paz).

% The cut comes too late to keep out the first clause.
:- mode size(+list(int), -atom) is det.
size([_|_], some).
size([_], one) :- !.
size([], none).
