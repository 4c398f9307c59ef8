describe(_, thing) :- !.
describe(0, thing).

pair(X, X) :- !.
pair(f(Y), f(Y)).
pair(_, _).
