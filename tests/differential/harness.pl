% Runs the generated programs of a batch. Standard input has the number of the first one to run, as
% two characters, so that a batch can go on after a program that crashed. A third, `+`, has the
% entries of each program run twice more: meta-called, and from an asserted clause.
:- dynamic((stored/2, asserted/0)).

run_cases(Count) :-
    get_code(High),
    get_code(Low),
    get_code(Paths),
    First is (High - 48) * 64 + Low - 48,
    Last is Count - 1,
    between(First, Last, Number),
    write('case '), write(Number), nl, flush_output,
    path(Paths, Path),
    retractall(stored(_, _)),
    last_entry(LastEntry),
    between(0, LastEntry, Entry),
    write(-), nl,
    ( reset, fail ; true ),
    catch(run_entry(Path, Number, Entry), Ball, report(Ball)),
    fail.
run_cases(_) :-
    write('case '), write(end), nl.

path(_, direct).
path(0'+, Path) :-
    ( Path = called ; Path = asserted ),
    write('again '), write(Path), nl.

run_entry(direct, Number, Entry) :-
    entry(Number, Entry).
run_entry(Path, Number, Entry) :-
    Path \== direct,
    run_indirectly(Path, Number, Entry).

% Variables are named in order of appearance. Two clauses keep this from being inlined at each call.
show(_) :-
    fail.
show(Term) :-
    plain_copy(Term, Copy, _),
    write_named(Copy).

write_named(Term) :-
    numbervars(Term, 0, _),
    writeq(Term),
    nl.

% What no standard defines has a line of its own, which starts with `context`.
answer(Term) :-
    show(Term),
    plain_copy(Term, Copy, Goals),
    (   Goals == []
    ->  true
    ;   write('context '), write_named(Copy-Goals)
    ).

report(Ball) :-
    (   Ball = error(Formal, Context)
    ->  write('error '), show(Formal), write('context '), show(Context)
    ;   write('uncaught '), show(Ball)
    ).
