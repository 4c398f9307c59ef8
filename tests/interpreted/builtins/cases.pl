% Runs each case/1 of the file that includes it, and prints those that go wrong and a count.
:- initialization(main).

main :-
    forall(case(Case), check(Case)),
    findall(x, case(_), All),
    length(All, Count),
    format("~d cases~n", [Count]).

check(Case) :-
    (   \+ \+ catch(Case, Ball, (print(Ball), nl, fail))
    ->  true
    ;   format("wrong: ~q~n", [Case])
    ).

value(Expression, Expected) :-
    Value is Expression,
    Value == Expected.

answers(Template, Goal, Expected) :-
    findall(Template, Goal, Answers),
    Answers =@= Expected.

raises(Goal, Expected) :-
    catch((Goal, fail), error(Error, _), true),
    subsumes_term(Expected, Error).

deterministic(Goal) :-
    call_cleanup(Goal, Done = true),
    (   Done == true
    ->  true
    ;   !,
        fail
    ).
