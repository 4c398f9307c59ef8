% The shortest schedule for a workshop. Each job is a sequence of steps, each step needs one machine
% for some hours, and a machine does one step at a time.

:- use_module(library(clpfd)).
:- initialization(main).

job(table,  [saw-3, lathe-2, paint-2]).
job(chair,  [saw-2, paint-1, lathe-4]).
job(stool,  [lathe-4, paint-3]).
job(drawer, [paint-2, saw-4, lathe-1]).

schedule(Steps, Finish) :-
    findall(Job-Needs, job(Job, Needs), Jobs),
    aggregate_all(sum(Hours), (job(_, Needs), member(_-Hours, Needs)), Horizon),
    Finish in 0..Horizon,
    maplist(job_steps(Finish), Jobs, StepLists),
    append(StepLists, Steps),
    maplist(one_at_a_time(Steps), [saw, lathe, paint]),
    maplist(start, Steps, Starts),
    once(labeling([min, min(Finish)], [Finish|Starts])).

job_steps(Finish, Job-Needs, Steps) :-
    foldl(step_after(Job), Needs, Steps, 0, End),
    End #=< Finish.

step_after(Job, Machine-Hours, step(Machine, Start, Hours, Job), Ready, End) :-
    Start #>= Ready,
    End #= Start + Hours.

one_at_a_time(Steps, Machine) :-
    include(uses(Machine), Steps, Own),
    maplist(start, Own, Starts),
    maplist(hours, Own, Durations),
    serialized(Starts, Durations).

uses(Machine, step(Machine, _, _, _)).
start(step(_, Start, _, _), Start).
hours(step(_, _, Hours, _), Hours).

main :-
    schedule(Steps, Finish),
    msort(Steps, ByMachine),
    forall(member(step(Machine, Start, Hours, Job), ByMachine),
           (   End is Start + Hours,
               format("~w: ~w from ~d to ~d~n", [Machine, Job, Start, End])
           )),
    format("all done after ~d hours~n", [Finish]).
