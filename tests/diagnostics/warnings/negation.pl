man(al).
married(bo).

first :- \+ married(X), man(X), write(X).

bachelor(X) :- \+ married(X), man(X).

other(X) :- X \= bo, man(X).

main :- other(Who), write(Who).
