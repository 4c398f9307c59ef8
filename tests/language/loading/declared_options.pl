% flags: --dialect=swi --Werror
% The options of a dynamic declaration hold, whether it is a directive or a goal.
:- dynamic([listed/1], [multifile(true), thread(local)]).
:- dynamic([declined/1], [multifile(false)]).
:- dynamic marked/1 as (incremental, multifile).
:- initialization(main).

main :-
    dynamic([called/1], [multifile(true)]),
    dynamic(called_marked/1 as multifile),
    forall(member(Name, [listed, declined, marked, called, called_marked]), show(Name)).

show(Name) :-
    functor(Head, Name, 1),
    include(predicate_property(Head), [dynamic, multifile], Properties),
    print(Name-Properties), nl.
