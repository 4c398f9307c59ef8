area(R, Area) :- Area is Pi * R * R, Pi = 3.14.

length_of(N) :- atom_length(_, N).

double(X, Y) :- Y is 2 * X.

main :- double(X, 4), write(X).

run :- call(_Goal).
