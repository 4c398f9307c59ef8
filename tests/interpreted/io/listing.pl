% portray_clause/1 and listing/1.
:- initialization(main).
:- dynamic(fact/2).
:- dynamic(empty/0).

fact('A', "b").
fact(X, Y) :- X = '$VAR'(1), \+ Y.

main :-
    listing(fact), listing([empty/0, unknown/3]),
    forall(clause_case(Clause), ( portray_clause(Clause), reads_back(Clause) )).

reads_back(Clause) :-
    with_output_to(atom(Text), portray_clause(Clause)),
    term_to_atom(Back, Text),
    (   Back =@= Clause
    ->  true
    ;   write('^ does not read back'), nl
    ).

clause_case((p(A, B, _) :- a, ( b -> c ; d, e ), \+ ( f, g ), \+ h(A), B = [1,2|A], m:g)).
clause_case((p :- ( a ; b ; c ), ( ( a ; b ) ; c ), ( a -> b ), ( a -> b ; c -> d ; e ))).
clause_case((p(L) :- findall(X, ( q(X), r ), L), forall(a, b))).
clause_case((p :- ( a, b ), c, ( ( a -> b ) -> c ))).
clause_case((p(X) :- X, X = #)).
clause_case((:- a, b)).
clause_case((s --> [a], s)).
clause_case(*).
