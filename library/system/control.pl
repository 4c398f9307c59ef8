% Control predicates. They are plain Prolog so that the compiler can specialise them on known goals.
:- module('$control', [
    once/1, ignore/1, not/1, forall/2, findall/3, findall/4,
    setup_call_cleanup/3, call_cleanup/2, setup_call_catcher_cleanup/4, call_cleanup/3,
    catch_with_backtrace/3
]).

:- meta_predicate
    once(0),
    ignore(0),
    not(0),
    forall(0, 0),
    findall(?, 0, -),
    findall(?, 0, -, ?),
    setup_call_cleanup(0, 0, 0),
    call_cleanup(0, 0),
    setup_call_catcher_cleanup(0, 0, ?, 0),
    call_cleanup(0, ?, 0),
    catch_with_backtrace(0, ?, 0).

%!  once(:Goal) is semidet.
%   The first answer of Goal.
once(Goal) :-
    (   call(Goal)
    ->  true
    ).

%!  ignore(:Goal) is det.
%   The first answer of Goal, if it has one.
ignore(Goal) :-
    (   call(Goal)
    ->  true
    ;   true
    ).

%!  not(:Goal) is semidet.
%   As \+/1.
not(Goal) :-
    \+ call(Goal).

%!  forall(:Condition, :Action) is semidet.
%   Action has an answer for each answer of Condition.
forall(Condition, Action) :-
    \+ ( call(Condition), \+ call(Action) ).

%!  findall(?Template, :Goal, -List) is det.
%   List holds a copy of Template for each answer of Goal.
findall(Template, Goal, List) :-
    '$check_list'(List),
    '$findall_open'(Buffer),
    (   call(Goal),
        '$findall_add'(Buffer, Template),
        fail
    ;   '$findall_collect'(Buffer, [], Answers)
    ),
    List = Answers.

%!  findall(?Template, :Goal, -List, ?Tail) is det.
%   As findall/3, with a list that ends in Tail.
findall(Template, Goal, List, Tail) :-
    '$findall_open'(Buffer),
    (   call(Goal),
        '$findall_add'(Buffer, Template),
        fail
    ;   '$findall_collect'(Buffer, Tail, Answers)
    ),
    List = Answers.

%!  setup_call_cleanup(:Setup, :Goal, :Cleanup) is nondet.
%   Calls Setup once and then Goal. Cleanup runs once Goal has given its last answer, failed, thrown
%   an exception or been cut.
setup_call_cleanup(Setup, Goal, Cleanup) :-
    (   call(Setup)
    ->  call_cleanup(Goal, Cleanup)
    ).

%!  call_cleanup(:Goal, :Cleanup) is nondet.
%   As setup_call_cleanup/3, with nothing to set up.
call_cleanup(Goal, Cleanup) :-
    '$push_cleanup'(Cleanup, Token),
    call(Goal),
    '$exit_cleanup'(Token).

%!  setup_call_catcher_cleanup(:Setup, :Goal, ?Catcher, :Cleanup) is nondet.
%!  call_cleanup(:Goal, ?Catcher, :Cleanup) is nondet.
%   As setup_call_cleanup/3, where Cleanup runs only if Catcher unifies with the reason: `exit`,
%   `fail`, exception(Ball), or `!` if the choice points of Goal are cut or left by an exception.
setup_call_catcher_cleanup(Setup, Goal, Catcher, Cleanup) :-
    (   call(Setup)
    ->  call_cleanup(Goal, Catcher, Cleanup)
    ).

call_cleanup(Goal, Catcher, Cleanup) :-
    duplicate_term(reason(fail), State),
    call_cleanup(noting_reason(Goal, State), clean_up_for(State, Catcher, Cleanup)).

noting_reason(Goal, State) :-
    '$choice_height'(Before),
    catch(Goal, Ball, ( '$nb_setarg'(1, State, exception(Ball)), throw(Ball) )),
    '$choice_height'(After),
    (   After =:= Before
    ->  '$nb_setarg'(1, State, exit)
    ;   (   '$nb_setarg'(1, State, !)
        ;   '$nb_setarg'(1, State, fail),
            fail
        )
    ).

clean_up_for(State, Catcher, Cleanup) :-
    (   arg(1, State, Catcher)
    ->  call(Cleanup)
    ;   true
    ).

%!  catch_with_backtrace(:Goal, ?Catcher, :Recovery) is nondet.
%   As catch/3. No backtrace is kept.
catch_with_backtrace(Goal, Catcher, Recovery) :-
    catch(Goal, Catcher, Recovery).
