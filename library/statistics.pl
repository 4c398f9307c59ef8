% What a goal costs, as data. time/1 and statistics/0,2 are built in.
:- module(prolog_statistics, [call_time/2, call_time/3]).

:- meta_predicate
    call_time(0, -),
    call_time(0, -, -).

%!  call_time(:Goal, -Time) is nondet.
%!  call_time(:Goal, -Time, -Result) is nondet.
%   Time is a dict of the seconds of `cpu` and `wall`, and of `inferences`, since Goal was called.
%   Result is `true`, `false` or throw(Ball); the first form fails or throws instead.
call_time(Goal, Time) :-
    readings(Start),
    call(Goal),
    since(Start, Time).

call_time(Goal, Time, Result) :-
    readings(Start),
    (   catch(( Goal, Outcome = true ), Ball, Outcome = throw(Ball))
    *-> true
    ;   Outcome = false
    ),
    since(Start, Time),
    Result = Outcome.

readings([cpu-Cpu, inferences-Inferences, wall-Wall]) :-
    statistics(cputime, Cpu),
    statistics(inferences, Inferences),
    get_time(Wall).

since(Start, Time) :-
    readings(Now),
    maplist(difference, Start, Now, Pairs),
    dict_pairs(Time, time, Pairs).

difference(Key-Before, Key-After, Key-Difference) :-
    Difference is After - Before.
