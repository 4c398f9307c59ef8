% Keeps a list of records alive while making garbage, and then times full collections. The count
% is the number of records. Prints a checksum, and the seconds that the quickest collection took.

q :-
    get_count(Count),
    records(Count, Records),
    churn(4, Records),
    collect(3, 1.0e9, Seconds),
    checksum(Records, 0, Sum),
    write(Sum), nl,
    write(Seconds), nl.

records(0, []) :- !.
records(N, [record(N, key(Key))|Records]) :- Key is N mod 1000, M is N - 1, records(M, Records).

churn(0, _) :- !.
churn(N, Records) :- visit(Records, start), M is N - 1, churn(M, Records).

visit([], _).
visit([record(N, Key)|Records], Previous) :- nonvar(Previous), visit(Records, seen(N, [Key])).

collect(0, Seconds, Seconds) :- !.
collect(N, Best0, Best) :-
    statistics(cputime, Before),
    garbage_collect,
    statistics(cputime, After),
    Best1 is min(Best0, After - Before),
    M is N - 1,
    collect(M, Best1, Best).

checksum([], Sum, Sum).
checksum([record(N, key(Key))|Records], Sum0, Sum) :-
    Sum1 is Sum0 + N + Key,
    checksum(Records, Sum1, Sum).

:- include(hook).
