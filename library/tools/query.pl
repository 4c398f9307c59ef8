% Running a query of the top level: directly, or under the tracer if tracing is on or may come on.
:- module('$query', [run_query/1]).

%!  run_query(+Goal) is nondet.
%   Calls Goal in `user`. Under the dialect of SWI-Prolog it is expanded first, for its dicts.
run_query(Written) :-
    (   current_prolog_flag(dialect, swi),
        acyclic_term(Written)
    ->  expand_goal(Written, Goal)
    ;   Goal = Written
    ),
    (   tracing
    ->  '$switch_tracing'(trace),
        run_traced(Goal)
    ;   may_start_tracing(Goal)
    ->  '$switch_tracing'(notrace),
        run_traced(Goal)
    ;   call(user:Goal)
    ).

run_traced(Goal) :-
    use_module(library(tools/tracer), []),
    '$tracer':traced(1, user, Goal).

may_start_tracing(Goal) :-
    (   calls_trace(Goal)
    ->  true
    ;   '$program_rules'(Heads),
        member(Head, Heads),
        '$clause'(Head, Body),
        calls_trace(Body)
    ).

calls_trace(Goal) :-
    (   Goal == trace
    ->  true
    ;   compound(Goal),
        Goal =.. [Name|Arguments],
        memberchk(Name, [',', ;, ->, *->, \+, :, call, once, ignore, catch, findall, forall]),
        member(Argument, Arguments),
        calls_trace(Argument)
    ).
