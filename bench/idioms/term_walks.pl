% Taking terms apart with =../2, and copying them.

top(variables(Count)) :-
    tree(12, Tree),
    forall(between(1, 100, _), ( rebuilt(Tree, Again), copy_term(Again, Copy), Copy =@= Tree )),
    term_variables(Tree, Variables),
    length(Variables, Count).

tree(0, leaf(_)) :- !.
tree(N, node(Left, N, Right)) :- M is N - 1, tree(M, Left), tree(M, Right).

rebuilt(Term, Term) :- var(Term), !.
rebuilt(Term, Again) :- Term =.. [Name|Parts], maplist(rebuilt, Parts, New), Again =.. [Name|New].
