% What the classic programs include to start them, for every system alike. The last argument of
% the command is the number of iterations; zero measures start-up alone.

:- initialization(bench_main).

bench_main :- get_count(Count), ( Count > 0 -> q ; true ), halt.

get_count(Count) :-
    current_prolog_flag(argv, Arguments),
    bench_last(Arguments, Text),
    atom_codes(Text, Codes),
    number_codes(Count, Codes).

bench_last([Last], Last) :- !.
bench_last([_|Rest], Last) :- bench_last(Rest, Last).

get_cpu_time(Time) :- statistics(runtime, [Time|_]).
