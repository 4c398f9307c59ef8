parent(tom, ann).

ancestor(X, Y) :- parent(X, Y).
ancestor(X, Y) :- ancestor(X, Z), parent(Z, Y).

spouse(al, bo).
spouse(X, Y) :- spouse(Y, X).

sum(X + Y) --> sum(X), "+", digit(Y).
sum(X) --> digit(X).
digit(1) --> "1".

parse(Codes) :- phrase(sum(Tree), Codes), write(Tree).

above(X, Y) :- below(Y, X).
below(X, Y) :- above(Y, X).
