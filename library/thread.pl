% The predicates that share work among threads. Here they do it in order, as with one processor.
:- module(thread, [
    concurrent/3, concurrent_maplist/2, concurrent_maplist/3, concurrent_maplist/4,
    concurrent_forall/2, concurrent_forall/3, concurrent_and/2, concurrent_and/3, first_solution/3,
    call_in_thread/2
]).

:- meta_predicate
    concurrent(+, :, +),
    first_solution(?, :, +),
    call_in_thread(+, 0),
    concurrent_maplist(1, ?),
    concurrent_maplist(2, ?, ?),
    concurrent_maplist(3, ?, ?, ?),
    concurrent_forall(0, 0),
    concurrent_forall(0, 0, +),
    concurrent_and(0, 0),
    concurrent_and(0, 0, +).

%!  concurrent(+Workers, :Goals, +Options) is semidet.
%   The first answer of each of a list of goals.
concurrent(_, Qualified, _) :-
    strip_module(Qualified, Module, Goals),
    maplist(once_in(Module), Goals).

once_in(Module, Goal) :-
    once(Module:Goal).

%!  concurrent_maplist(:Goal, ?List) is semidet.
%!  concurrent_maplist(:Goal, ?List1, ?List2) is semidet.
%!  concurrent_maplist(:Goal, ?List1, ?List2, ?List3) is semidet.
%   The first answer of maplist/2, 3 or 4.
concurrent_maplist(Goal, List) :-
    once(maplist(Goal, List)).

concurrent_maplist(Goal, List1, List2) :-
    once(maplist(Goal, List1, List2)).

concurrent_maplist(Goal, List1, List2, List3) :-
    once(maplist(Goal, List1, List2, List3)).

%!  concurrent_forall(:Generator, :Test) is semidet.
%!  concurrent_forall(:Generator, :Test, +Options) is semidet.
%   As forall/2.
concurrent_forall(Generator, Test) :-
    forall(Generator, Test).

concurrent_forall(Generator, Test, _) :-
    forall(Generator, Test).

%!  concurrent_and(:Generator, :Test) is nondet.
%!  concurrent_and(:Generator, :Test, +Options) is nondet.
%   As their conjunction.
concurrent_and(Generator, Test) :-
    call(Generator),
    call(Test).

concurrent_and(Generator, Test, _) :-
    concurrent_and(Generator, Test).

%!  first_solution(?Template, :Goals, +Options) is semidet.
%   Template as the first of a list of goals leaves it. With on_fail(continue) or on_error(continue),
%   one that fails or raises an error gives way to the next.
first_solution(Template, Qualified, Options) :-
    strip_module(Qualified, Module, [Goal|Goals]),
    (   option(on_error(continue), Options),
        Goals \== []
    ->  Try = catch(Module:Goal, _, Raised = true)
    ;   Try = Module:Goal
    ),
    findall(Raised-Template, once(Try), Outcomes),
    (   Outcomes = [Flag-Answer],
        var(Flag)
    ->  Template = Answer
    ;   ( Outcomes = [_] ; option(on_fail(continue), Options) )
    ->  first_solution(Template, Module:Goals, Options)
    ).

%!  call_in_thread(+Thread, :Goal) is semidet.
%   As once/1, if Thread is the only one that there is.
call_in_thread(Thread, Goal) :-
    (   thread_self(Thread)
    ->  once(Goal)
    ;   existence_error(thread, Thread)
    ).
