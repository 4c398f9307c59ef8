total([], Sum, Sum).
total([X|Xs], Partial, Sum) :- Next is X + 1, total(Xs, Next, Sum).

greet(Person) :- write(Persn).
