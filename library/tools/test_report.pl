% The results of tests: kept, put in words, and written as JUnit XML. Each run of a test gives
%
%   result(test(Unit, Name, File:Line, Instance), Outcome, Seconds)
%
% Instance is [] or, under forall/1, the list of the generator's variables. Outcome is passed,
% passed(choice_point), skipped(Why) or failed(Why).
:- module('$test_report', [
    result/3, result_counts/3, forget_results/0, note_result/2, storable/2, report_result/3,
    report_counts/1, write_junit/1
]).

:- dynamic result/3.

forget_results :-
    retractall(result(_, _, _)).

%!  result_counts(-Passed, -Failed, -Skipped) is det.
%   Of the last run.
result_counts(Passed, Failed, Skipped) :-
    aggregate_all(count, ( result(_, passed, _) ; result(_, passed(_), _) ), Passed),
    aggregate_all(count, result(_, failed(_), _), Failed),
    aggregate_all(count, result(_, skipped(_), _), Skipped).

%!  note_result(+Result, +Report) is det.
%   Keeps the result, and reports it as `to(Stream, Detail)` says.
note_result(result(Test, Outcome, Seconds), to(Stream, Detail)) :-
    storable(Test-Outcome, StoredTest-StoredOutcome),
    assertz(result(StoredTest, StoredOutcome, Seconds)),
    report_result(Stream, Detail, result(StoredTest, StoredOutcome, Seconds)).

% A clause holds neither constraints nor cycles.
storable(Term, Stored) :-
    copy_term_nat(Term, Plain),
    (   acyclic_term(Plain)
    ->  Stored = Plain
    ;   Plain = test(Unit, Name, Place, Instance)-Outcome,
        as_text(Instance, Text),
        (   Outcome = failed(Why)
        ->  Why =.. [Kind|Terms],
            maplist(as_text, Terms, Texts),
            Flat =.. [Kind|Texts],
            Stored = test(Unit, Name, Place, Text)-failed(Flat)
        ;   Stored = test(Unit, Name, Place, Text)-Outcome
        )
    ).

as_text(Term, Text) :-
    (   acyclic_term(Term)
    ->  Text = Term
    ;   format(atom(Text), '~q', [Term])
    ).

%!  report_result(+Stream, +Detail, +Result) is det.
%   A test that passes is not mentioned. Detail is `all` or `failures`.
report_result(Stream, Detail, result(Test, Outcome, _)) :-
    (   severity(Outcome, Severity),
        ( Detail == all ; Outcome = failed(_) )
    ->  Test = test(Unit, _, File:Line, _),
        title(Test, Title),
        explanation(Outcome, [Summary|Details]),
        format(Stream, '~N~w:~w: ~w: test ~w:~w ~w~n', [File, Line, Severity, Unit, Title, Summary]),
        forall(member(Text, Details), format(Stream, '  ~w~n', [Text])),
        flush_output(Stream)
    ;   true
    ).

severity(failed(_), error).
severity(passed(_), warning).
severity(skipped(_), note).
severity(running, note).

%!  report_counts(+Stream) is det.
report_counts(Stream) :-
    result_counts(Passed, Failed, Skipped),
    format(Stream, '~N~d passed, ~d failed', [Passed, Failed]),
    (   Skipped > 0
    ->  format(Stream, ', ~d skipped~n', [Skipped])
    ;   nl(Stream)
    ).

title(test(_, Name, _, Instance), Title) :-
    (   atomic(Name)
    ->  Own = Name
    ;   shown(Name, Own)
    ),
    (   Instance == []
    ->  format(atom(Title), '~w', [Own])
    ;   shown(Instance, Values),
        format(atom(Title), '~w ~w', [Own, Values])
    ).

shown(Term, Text) :-
    copy_term(Term, Copy),
    term_variables(Copy, Variables),
    foldl(name_variable, Variables, Names, 1, _),
    format(atom(Text), '~W', [Copy, [quoted(true), portray(true), variable_names(Names)]]).

name_variable(Variable, Name = Variable, Number, Next) :-
    format(atom(Name), '_~d', [Number]),
    Next is Number + 1.

% A phrase that goes on from the name of the test, and lines of detail.
explanation(Outcome, Lines) :-
    once(wording(Outcome, Parts)),
    maplist(line, Parts, Lines).

line(Part, Line) :-
    (   Part = Format-Arguments
    ->  format(atom(Line), Format, Arguments)
    ;   Part = expected(Term)
    ->  shown(Term, Text),
        atom_concat('expected: ', Text, Line)
    ;   Part = got(Term)
    ->  shown(Term, Text),
        atom_concat('got:      ', Text, Line)
    ;   Part = term(Term)
    ->  shown(Term, Line)
    ;   Line = Part
    ).

wording(running, ['is running']).
wording(passed(choice_point), ['leaves a choice point; the option `nondet` allows that']).
wording(skipped(blocked(Reason)), ['is blocked: ~w'-[Reason]]).
wording(skipped(condition), ['is skipped, as its condition does not hold']).
wording(skipped(fixme(Reason, passed)), ['passes, but is marked fixme: ~w'-[Reason]]).
wording(skipped(fixme(Reason, _)), ['fails, and is marked fixme: ~w'-[Reason]]).
wording(failed(Why), Parts) :-
    failure_wording(Why, Parts).

failure_wording(failed, [failed]).
failure_wording(succeeded, ['succeeded, but should fail']).
failure_wording(halted, ['halted the program']).
failure_wording(wrong_answer(Operator, Wanted, Found),
                ['gave a wrong answer, compared by ~w'-[Operator], expected(Wanted), got(Found)]).
failure_wording(check_failed(Check), ['gave an answer for which this fails', term(Check)]).
failure_wording(wrong_error(Wanted, Ball),
                ['raised another exception', expected(Wanted), got(Ball)]).
failure_wording(no_error(Wanted, How), ['raised no exception', expected(Wanted), got(How)]).
failure_wording(raised(Ball), ['ran out of time']) :-
    Ball == time_limit_exceeded.
failure_wording(raised(Ball), ['has an assertion that failed', term(Plain)]) :-
    subsumes_term(error(assertion_failed(_), _), Ball),
    Ball = error(assertion_failed(Goal), _),
    strip_module(Goal, _, Plain).
failure_wording(raised(Ball), ['raised an exception', term(Ball)]).
failure_wording(step_failed(Step), ['could not run, as its ~w failed'-[Step]]).
failure_wording(step_raised(Step, Ball), ['raised an exception in its ~w'-[Step], term(Ball)]).
failure_wording(unknown_option(Option), ['has an option that is not known', term(Option)]).
failure_wording(conflicting_options(Options), ['expects things that exclude each other',
                                               term(Options)]).

%!  write_junit(+Stream) is det.
%   The results of the last run, with a suite for each unit. Stream must take UTF-8.
write_junit(Stream) :-
    findall(result(Test, Outcome, Time), result(Test, Outcome, Time), Results),
    map_list_to_pairs(unit_of, Results, Keyed),
    group_pairs_by_key(Keyed, Units),
    totals(Results, Totals),
    format(Stream, '<?xml version="1.0" encoding="UTF-8"?>~n', []),
    tag(Stream, 0, testsuites, Totals, '>\n'),
    forall(member(Unit-Own, Units), suite(Stream, Unit, Own)),
    format(Stream, '</testsuites>~n', []).

unit_of(result(test(Unit, _, _, _), _, _), Unit).

totals(Results, [tests-Count, failures-Failed, errors-0, skipped-Skipped, time-Time]) :-
    length(Results, Count),
    aggregate_all(count, member(result(_, failed(_), _), Results), Failed),
    aggregate_all(count, member(result(_, skipped(_), _), Results), Skipped),
    aggregate_all(sum(Each), member(result(_, _, Each), Results), Seconds),
    format(atom(Time), '~3f', [Seconds]).

suite(Stream, Unit, Results) :-
    totals(Results, Totals),
    tag(Stream, 2, testsuite, [name-Unit|Totals], '>\n'),
    forall(member(Result, Results), test_case(Stream, Result)),
    format(Stream, '  </testsuite>~n', []).

test_case(Stream, result(Test, Outcome, Seconds)) :-
    Test = test(Unit, _, File:Line, _),
    title(Test, Title),
    format(atom(Time), '~3f', [Seconds]),
    Attributes = [name-Title, classname-Unit, file-File, line-Line, time-Time],
    (   ( Outcome = failed(_), Element = failure ; Outcome = skipped(_), Element = skipped )
    ->  explanation(Outcome, [Summary|Details]),
        format(atom(First), '~w:~w: ~w', [File, Line, Summary]),
        atomic_list_concat([First|Details], '\n', Text),
        tag(Stream, 4, testcase, Attributes, '>\n'),
        tag(Stream, 6, Element, [message-Summary], '>'),
        escaped(Stream, text, Text),
        format(Stream, '</~w>~n    </testcase>~n', [Element])
    ;   tag(Stream, 4, testcase, Attributes, '/>\n')
    ).

tag(Stream, Indent, Name, Attributes, End) :-
    format(Stream, '~*c<~w', [Indent, 32, Name]),
    forall(member(Key-Value, Attributes),
           ( format(Stream, ' ~w="', [Key]), escaped(Stream, attribute, Value), write(Stream, '"') )),
    write(Stream, End).

% XML has no way to spell most control characters, so those are written as Prolog writes them.
escaped(Stream, Where, Value) :-
    format(codes(Codes), '~w', [Value]),
    forall(member(Code, Codes),
           (   Code =:= 0'\n,
               Where == text
           ->  nl(Stream)
           ;   memberchk(Code, `&<>"\t\n\r`)
           ->  format(Stream, '&#~d;', [Code])
           ;   ( Code < 32 ; between(0xD800, 0xDFFF, Code) ; between(0xFFFE, 0xFFFF, Code) )
           ->  format(Stream, '\\x~16R\\', [Code])
           ;   put_code(Stream, Code)
           )).
