% Runs top/1 as often as hook.pl says, and prints its last answer.

q :-
    get_count(Count),
    between(1, Count, Round),
    once(top(Answer)),
    Round =:= Count, !,
    writeq(Answer), nl.

:- include(hook).
