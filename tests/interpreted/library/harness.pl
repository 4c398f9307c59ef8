% Writes each answer of case/1, which the including file defines.
:- initialization(main).

main :-
    forall(case(Result), \+ \+ show(Result)).

show(Result) :-
    copy_term(Result, Copy, Goals),
    (   Goals == []
    ->  Shown = Copy
    ;   Shown = (Copy :- Goals)
    ),
    numbervars(Shown, 0, _),
    writeq(Shown),
    nl.

% Outcome is yes, no, or the error that Goal raises.
outcome(Goal, Outcome) :-
    catch(( Goal -> Outcome = yes ; Outcome = no ), error(Outcome, _), true).

% Numbers is a fixed sequence of Count numbers below Limit.
scrambled(Count, Limit, Numbers) :-
    findall(X, ( between(1, Count, I), X is (I * I * 7919 + I * 104729) mod 10007 mod Limit ), Numbers).
