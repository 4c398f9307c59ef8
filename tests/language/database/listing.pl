% A program that lists its static predicates keeps their clauses beside their code.
:- initialization(main).

main :- listing(positive/1), positive(1), catch(clause(positive(_), _), error(E, _), (print(E), nl)).

positive(X) :- X > 0.
