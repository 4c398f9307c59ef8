% The meta-interpreter behind trace/0 and `hornc explain`. It runs the control constructs of a body
% itself, and hands every other goal to a visitor, which may come back with a clause's body.
:- module('$resolution',
          [run_body/5, run_clauses/5, conditional/5, unfold/3, program_predicate/2]).

%!  run_body(+Body, +Module, +Visitor, ?State0, ?State) is nondet.
%   Runs Body as call/1 would. A goal is run by call(Visitor, Goal, Module, State0, State).
run_body(Body, Module, Visitor, State0, State) :-
    '$choice_height'(Barrier),
    run(Body, Module, Barrier, Visitor, State0, State).

%!  run_clauses(+Head, +Module, +Visitor, ?State0, ?State) is nondet.
%   Runs the bodies of the clauses that match Head.
run_clauses(Head, Module, Visitor, State0, State) :-
    '$choice_height'(Barrier),
    '$clause'(Module:Head, Body),
    run(Body, Module, Barrier, Visitor, State0, State).

run(Goal, Module, Barrier, Visitor, S0, S) :-
    (   \+ callable(Goal)
    ->  call(Goal)
    ;   Goal == true
    ->  S = S0
    ;   Goal == !
    ->  '$cut_to_height'(Barrier),
        S = S0
    ;   Goal = (First, Rest)
    ->  run(First, Module, Barrier, Visitor, S0, S1),
        run(Rest, Module, Barrier, Visitor, S1, S)
    ;   conditional(Goal, Commit, If, Then, Else)
    ->  run_conditional(Commit, If, Then, Else, Module, Barrier, Visitor, S0, S)
    ;   Goal = (Left ; Right)
    ->  (   run(Left, Module, Barrier, Visitor, S0, S)
        ;   run(Right, Module, Barrier, Visitor, S0, S)
        )
    ;   Goal = Other:Inner,
        atom(Other)
    ->  run(Inner, Other, Barrier, Visitor, S0, S)
    ;   Goal = catch(Protected, Catcher, Recovery)
    ->  catch(run_body(Protected, Module, Visitor, S0, S),
              Catcher,
              run_body(Recovery, Module, Visitor, S0, S))
    ;   unfold(Goal, Module, Body)
    ->  run_body(Body, Module, Visitor, S0, S)
    ;   call(Visitor, Goal, Module, S0, S)
    ).

run_conditional(hard, If, Then, Else, Module, Barrier, Visitor, S0, S) :-
    (   run_body(If, Module, Visitor, S0, S1)
    ->  run(Then, Module, Barrier, Visitor, S1, S)
    ;   Else = else(Goal),
        run(Goal, Module, Barrier, Visitor, S0, S)
    ).
run_conditional(soft, If, Then, Else, Module, Barrier, Visitor, S0, S) :-
    (   run_body(If, Module, Visitor, S0, S1)
    *-> run(Then, Module, Barrier, Visitor, S1, S)
    ;   Else = else(Goal),
        run(Goal, Module, Barrier, Visitor, S0, S)
    ).

%!  conditional(+Goal, -Commit, -If, -Then, -Else) is semidet.
%   Commit is `hard` for `->` and `soft` for `*->`. Else is else(Goal) or `none`.
conditional(Goal, Commit, If, Then, Else) :-
    (   Goal = (Arrow ; Otherwise)
    ->  nonvar(Arrow),
        Else = else(Otherwise)
    ;   Arrow = Goal,
        Else = none
    ),
    (   Arrow = (If -> Then)
    ->  Commit = hard
    ;   Arrow = *->(If, Then),
        Commit = soft
    ).

%!  unfold(+Goal, +Module, -Body) is semidet.
%   Goal is a built-in that does no more than call Body, in which a cut is local.
unfold(Goal, Module, Body) :-
    unfolding(Goal, Body),
    !,
    \+ program_predicate(Module:Goal, _).

unfolding(once(Goal), (call(Goal) -> true)).
unfolding(ignore(Goal), (call(Goal) -> true ; true)).
unfolding(not(Goal), \+ Goal).
unfolding(phrase(Grammar, List), Body) :-
    unfolding(phrase(Grammar, List, []), Body).
unfolding(phrase(Grammar, List, Rest), Body) :-
    callable(Grammar),
    dcg_translate_rule(-->(start, Grammar), (start(List, Rest) :- Body)).
unfolding(Goal, Body) :-
    compound(Goal),
    Goal =.. [call, Closure|Extra],
    extended(Closure, Extra, Body).

extended(Closure, Extra, Goal) :-
    callable(Closure),
    (   Closure = Module:Inner
    ->  Goal = Module:Extended,
        extended(Inner, Extra, Extended)
    ;   Closure =.. Parts,
        append(Parts, Extra, AllParts),
        Goal =.. AllParts
    ).

%!  program_predicate(+Goal, -Head) is semidet.
%   The qualified Goal calls plain clauses of the program. Head is what they are matched with, as
%   Module:Term in the module that has them.
program_predicate(Module:Goal, Head) :-
    '$program_predicate'(Module, Goal, Head).
