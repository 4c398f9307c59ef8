count(Xs, N) :- N = 0, length(Xs, _), N = 1.

step(X, Y) :- Y = X + 1, integer(Y).

within(X) :- X > 10, X < 5.

colour(red).
colour(green).

paint :- colour(blue), write(done).

increment(X) :- X is 1 + 1, X == two.

differ(Y) :- _ \= Y.
