% Clause coverage. Under --coverage the loader starts each static clause with '$enter_clause'/1.
:- module('$coverage', ['$enter_clause'/1, '$unmeasured_clause'/2, '$report_coverage'/1]).

:- meta_predicate '$unmeasured_clause'(:, ?).

:- dynamic entered/1.

'$enter_clause'(Number) :-
    (   entered(Number)
    ->  true
    ;   assertz(entered(Number))
    ).

% As clause/2, for the clause as it was written. To read a clause counts as entering it.
'$unmeasured_clause'(Head, Body) :-
    clause(Head, Stored),
    (   Stored = '$enter_clause'(Number)
    ->  Body = true,
        '$enter_clause'(Number)
    ;   subsumes_term(('$enter_clause'(_), _), Stored)
    ->  Stored = ('$enter_clause'(Number), Body),
        '$enter_clause'(Number)
    ;   Body = Stored
    ).

'$report_coverage'(Stream) :-
    forall(( '$tests':measured(Number, File:Line, Predicate), \+ entered(Number) ),
           format(Stream, '~N~w:~d: note: no test enters this clause of ~q~n',
                  [File, Line, Predicate])),
    findall(File-Number, '$tests':measured(Number, File:_, _), Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Files),
    forall(member(File-Numbers, Files), report_share(Stream, File, Numbers)),
    pairs_values(Pairs, All),
    report_share(Stream, total, All).

report_share(Stream, Title, Numbers) :-
    include(entered, Numbers, Entered),
    length(Numbers, Count),
    length(Entered, Covered),
    (   Count =:= 0
    ->  Percent = 100
    ;   Percent is Covered * 100 // Count
    ),
    format(Stream, '~Ncoverage: ~w: ~d of ~d clauses (~d%)~n', [Title, Covered, Count, Percent]).
