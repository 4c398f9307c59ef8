% Unit tests. The loader takes the text between begin_tests/1,2 and end_tests/1; see docs/unit_tests.md.
:- module(plunit, [
    run_tests/0, run_tests/1, run_tests/2, current_test/5, current_test_unit/2, load_test_files/1,
    set_test_options/1, running_tests/0, test_report/1
]).

:- use_module(library(tools/test_runner)).
:- use_module(library(tools/test_report)).

:- dynamic setting/1.

%!  run_tests is semidet.
%!  run_tests(+Which) is semidet.
%!  run_tests(+Which, +Options) is semidet.
%   Runs all tests, or those of a Unit, of Unit:Test, of Unit:Tests or of a list of these, and reports
%   on user_error. Fails if a test fails. The option summary(Dict) gives the counts, and never fails.
run_tests :-
    run_tests(all).

run_tests(Which) :-
    run_tests(Which, []).

run_tests(Which, Options) :-
    (   setting(silent(true))
    ->  Detail = failures
    ;   Detail = all
    ),
    run_selected(Which, to(user_error, Detail)),
    result_counts(Passed, Failed, Skipped),
    (   Detail == failures,
        Failed =:= 0
    ->  true
    ;   report_counts(user_error)
    ),
    (   option(summary(Summary), Options)
    ->  Total is Passed + Failed + Skipped,
        dict_pairs(Summary, plunit, [total-Total, passed-Passed, failed-Failed, blocked-Skipped])
    ;   Failed =:= 0
    ).

%!  current_test(?Unit, ?Test, ?Line, ?Goal, ?Options) is nondet.
%   A test has been loaded. Goal runs its body.
current_test(Unit, Test, Line, Module:Goal, Options) :-
    loaded_unit(Unit, Module, _, _),
    loaded_test(Module, Test, _:Line, Options, Goal).

%!  current_test_unit(?Unit, ?Options) is nondet.
%   A unit has been loaded.
current_test_unit(Unit, Options) :-
    loaded_unit(Unit, _, _, Options).

%!  load_test_files(+Options) is det.
%   For each source file `name.pl` that has a `name.plt` beside it, loads that into its module.
load_test_files(_) :-
    findall(Module:Tests, companion(Module, Tests), Files),
    forall(member(File, Files), load_files(File, [if(changed)])).

companion(Module, Tests) :-
    source_file(File),
    file_name_extension(Stem, pl, File),
    file_name_extension(Stem, plt, Tests),
    exists_file(Tests),
    (   source_file_property(File, module(Own))
    ->  Module = Own
    ;   Module = user
    ).

%!  set_test_options(+Options) is det.
%   With silent(true), run_tests/0,1 report failures only. Tests are always loaded, and run only when
%   asked for, so the other options have nothing to do.
set_test_options(Options) :-
    must_be(list, Options),
    retractall(setting(_)),
    forall(member(Option, Options), assertz(setting(Option))).

%!  running_tests is det.
%   Prints which test is running, if one is.
running_tests :-
    forall(running(Test), report_result(user_error, all, result(Test, running, 0))).

%!  test_report(+What) is det.
%   With `fixme`, lists the tests of the last run that are marked so.
test_report(What) :-
    must_be(oneof([fixme]), What),
    forall(( result(Test, Outcome, Time), Outcome = skipped(fixme(_, _)) ),
           report_result(user_error, all, result(Test, Outcome, Time))).
