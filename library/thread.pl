% The predicates that share work among threads. Here they do it in order, as with one processor.
:- module(thread, [
    concurrent/3, concurrent_maplist/2, concurrent_maplist/3, concurrent_maplist/4,
    concurrent_forall/2, concurrent_forall/3, concurrent_and/2, concurrent_and/3
]).

:- meta_predicate
    concurrent(+, :, +),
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
