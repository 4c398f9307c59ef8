% Runs the generated programs of a batch. Standard input has the number of the first one to run, as
% two characters, so that a batch can go on after a program that crashed.

run_cases(Count) :-
    get_code(High),
    get_code(Low),
    First is (High - 48) * 64 + Low - 48,
    Last is Count - 1,
    between(First, Last, Number),
    write('case '), write(Number), nl, flush_output,
    last_entry(LastEntry),
    between(0, LastEntry, Entry),
    write(-), nl,
    catch(entry(Number, Entry), Ball, report(Ball)),
    fail.
run_cases(_) :-
    write('case '), write(end), nl.

% Variables are named in order of appearance.
show(Term) :-
    plain_copy(Term, Copy),
    numbervars(Copy, 0, _),
    writeq(Copy),
    nl.

% The standard does not define the context of an error, so that has a line of its own.
report(Ball) :-
    (   Ball = error(Formal, Context)
    ->  write('error '), show(Formal), write('context '), show(Context)
    ;   write('uncaught '), show(Ball)
    ).
