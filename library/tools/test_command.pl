% What `hornc test` adds to a program: prepare/1 runs before its first directive, and run/0 after its
% initialization goals. The arguments of the program are `--junit FILE`, and then what to run.
:- module('$test_command', [prepare/1, run/0]).

:- use_module(library(tools/test_runner)).
:- use_module(library(tools/test_report)).

:- meta_predicate or_give_up(0).

:- dynamic stage/1, junit_stream/1, selected/1, measures_coverage/0.

% The program itself gets no arguments. A report that cannot be written is found out before any test.
prepare(Coverage) :-
    current_prolog_flag(argv, [Program|Arguments]),
    set_prolog_flag(argv, [Program]),
    (   append(Before, ['--junit', File|After], Arguments)
    ->  append(Before, After, Names),
        or_give_up(open(File, write, Stream, [encoding(utf8)])),
        assertz(junit_stream(Stream))
    ;   Names = Arguments
    ),
    forall(member(Name, Names), assertz(selected(Name))),
    forall(Coverage == true, assertz(measures_coverage)),
    assertz(stage(loading)),
    at_halt(halting).

or_give_up(Goal) :-
    catch(Goal, Error, ( print_message(error, Error), retractall(stage(_)), halt(2) )).

run :-
    retractall(stage(_)),
    assertz(stage(testing)),
    findall(Which, ( selected(Name), meaning(Name, Which) ), Selected),
    (   Selected == []
    ->  All = all
    ;   All = Selected
    ),
    or_give_up(run_selected(All, to(user_output, all))),
    finish.

meaning(Argument, Which) :-
    (   loaded_unit(Unit, Module, _, _),
        loaded_test(Module, Name, _, _, _),
        format(atom(Argument), '~w:~w', [Unit, Name])
    ->  Which = Unit:[Name]
    ;   Which = Argument
    ).

finish :-
    retractall(stage(_)),
    forall(measures_coverage, '$report_coverage'(user_output)),
    forall(junit_stream(Stream), or_give_up(( write_junit(Stream), close(Stream) ))),
    (   result(_, _, _)
    ->  true
    ;   format(user_error, 'warning: there are no tests~n', [])
    ),
    report_counts(user_output),
    (   result(_, failed(_), _)
    ->  halt(1)
    ;   true
    ).

% A script that ends in halt/0 still has its tests run, and a test that halts has not passed.
halting :-
    (   stage(loading)
    ->  run
    ;   stage(testing)
    ->  (   running(Test)
        ->  true
        ;   Test = test(plunit, setup, unknown:0, [])
        ),
        note_result(result(Test, failed(halted), 0), to(user_output, all)),
        finish
    ;   true
    ).
