% Runs the tests that the loader has put into the module '$tests'.
:- module('$test_runner', [run_selected/2, running/1, loaded_unit/4, loaded_test/5]).

:- use_module(library(tools/test_report)).

:- meta_predicate unknown_option(+, 1, -).

:- dynamic running/1.

loaded_unit(Unit, Module, Place, Options) :-
    current_predicate('$tests':unit/4),
    '$tests':unit(Unit, Module, Place, Written),
    option_list(Written, Options).

loaded_test(Module, Name, Place, Options, Goal) :-
    '$tests':test(Module, Name, Place, Written, Goal),
    option_list(Written, Options).

option_list(Written, Options) :-
    (   is_list(Written)
    ->  Options = Written
    ;   Options = [Written]
    ).

%!  run_selected(+Which, +Report) is det.
%   Gives each result to note_result/2. A name that means no test is an error before any runs.
run_selected(Which, Report) :-
    findall(Selection, selection(Which, Selection), Selections),
    forget_results,
    forall(( member(Unit:Names, Selections), loaded_unit(Unit, Module, Place, Options) ),
           run_unit(Unit, Module, Place, Options, Names, Report)).

selection(Which, Selection) :-
    must_be(nonvar, Which),
    (   Which == all,
        \+ loaded_unit(all, _, _, _)
    ->  findall(Unit, loaded_unit(Unit, _, _, _), Units),
        list_to_set(Units, Distinct),
        member(Each, Distinct),
        Selection = Each:_
    ;   is_list(Which)
    ->  member(Each, Which),
        selection(Each, Selection)
    ;   Which = Unit:Written
    ->  option_list(Written, Names),
        forall(member(Name, Names), must_be_test(Unit, Name)),
        Selection = Unit:Names
    ;   loaded_unit(Which, _, _, _)
    ->  Selection = Which:_
    ;   existence_error(unit_test, Which)
    ).

must_be_test(Unit, Name) :-
    (   loaded_unit(Unit, Module, _, _),
        loaded_test(Module, Name, _, _, _)
    ->  true
    ;   existence_error(unit_test, Unit:Name)
    ).

% Units.

run_unit(Unit, Module, Place, Options, Names, Report) :-
    (   unknown_option(Options, unit_option, Unknown)
    ->  Start = failed(unknown_option(Unknown))
    ;   start(Module, Options, Start)
    ),
    forall(( loaded_test(Module, Name, At, Own, Goal), \+ \+ memberchk(Name, Names) ),
           (   Start == ready
           ->  run_test(test(Unit, Name, At, []), Module, Own, Goal, Report)
           ;   note_result(result(test(Unit, Name, At, []), Start, 0), Report)
           )),
    (   Start == ready,
        step(cleanup, Module, Options, Trouble),
        Trouble = failed(step_raised(_, _))
    ->  note_result(result(test(Unit, cleanup, Place, []), Trouble, 0), Report)
    ;   true
    ).

unknown_option(Options, Known, Unknown) :-
    member(Unknown, Options),
    ( var(Unknown) ; \+ call(Known, Unknown) ),
    !.

unit_option(blocked(_)).
unit_option(condition(_)).
unit_option(setup(_)).
unit_option(cleanup(_)).
unit_option(sto(_)).
unit_option(concurrent(_)).

% Gives `ready`, or the outcome of tests that cannot start.
start(Module, Options, Start) :-
    (   memberchk(blocked(Reason), Options)
    ->  Start = skipped(blocked(Reason))
    ;   step(condition, Module, Options, Condition),
        (   Condition == ready
        ->  step(setup, Module, Options, Start)
        ;   Condition = failed(step_failed(_))
        ->  Start = skipped(condition)
        ;   Start = Condition
        )
    ).

step(Kind, Module, Options, Outcome) :-
    Option =.. [Kind, Goal],
    (   memberchk(Option, Options)
    ->  attempt(Module:Goal, Exit),
        step_outcome(Exit, Kind, Outcome)
    ;   Outcome = ready
    ).

step_outcome(true(_), _, ready).
step_outcome(false, Kind, failed(step_failed(Kind))).
step_outcome(exception(Ball), Kind, failed(step_raised(Kind, Ball))).

% Exit is true(IsDeterministic), false or exception(Ball).
attempt(Goal, Exit) :-
    (   catch(noting_choices(Goal, Deterministic), Ball, true)
    ->  (   var(Ball)
        ->  Exit = true(Deterministic)
        ;   Exit = exception(Ball)
        )
    ;   Exit = false
    ).

noting_choices(Goal, Deterministic) :-
    '$choice_height'(Before),
    call(Goal),
    '$no_choice_since'(Before, Deterministic).

% Tests.

run_test(Test, Module, Options, Goal, Report) :-
    (   unknown_option(Options, test_option, Unknown)
    ->  note_result(result(Test, failed(unknown_option(Unknown)), 0), Report)
    ;   memberchk(forall(Generator), Options),
        \+ memberchk(blocked(_), Options)
    ->  Test = test(Unit, Name, Place, _),
        term_variables(Generator, Instance),
        catch(forall(Module:Generator,
                     run_instance(test(Unit, Name, Place, Instance), Module, Options, Goal, Report)),
              Ball,
              note_result(result(Test, failed(step_raised(forall, Ball)), 0), Report))
    ;   run_instance(Test, Module, Options, Goal, Report)
    ).

test_option(Option) :-
    expectation(Option, _).
test_option(Option) :-
    unit_option(Option).
test_option(fixme(_)).
test_option(forall(_)).
test_option(nondet).
test_option(timeout(_)).
test_option(occurs_check(_)).

expectation(true, true(true)).
expectation(true(Check), true(Check)).
expectation(A = B, true(A = B)).
expectation(A == B, true(A == B)).
expectation(A =:= B, true(A =:= B)).
expectation(A =@= B, true(A =@= B)).
expectation(all(Check), all(Check)).
expectation(set(Check), set(Check)).
expectation(fail, fail).
expectation(false, fail).
expectation(throws(Ball), throws(Ball)).
expectation(exception(Ball), throws(Ball)).
expectation(error(Formal), throws(error(Formal, _))).
expectation(error(Formal, Context), throws(error(Formal, Context))).

run_instance(Test, Module, Options, Goal, Report) :-
    storable(Test-passed, Stored-_),
    asserta(running(Stored)),
    get_time(Before),
    \+ \+ ( start(Module, Options, Start),
            (   Start == ready
            ->  verdict(Module, Options, Goal, Verdict),
                step(cleanup, Module, Options, Cleanup),
                outcome(Verdict, Cleanup, Options, Outcome)
            ;   Outcome = Start
            ),
            get_time(After),
            Seconds is After - Before,
            ignore(retract(running(_))),
            note_result(result(Stored, Outcome, Seconds), Report)
          ).

% A cleanup may fail, as retract/1 does when there is nothing to remove.
outcome(Verdict, Cleanup, Options, Outcome) :-
    (   memberchk(fixme(Reason), Options)
    ->  functor(Verdict, Kind, _),
        Outcome = skipped(fixme(Reason, Kind))
    ;   Verdict \= failed(_),
        Cleanup = failed(step_raised(_, _))
    ->  Outcome = Cleanup
    ;   Verdict == passed(choice_point),
        memberchk(nondet, Options)
    ->  Outcome = passed
    ;   Outcome = Verdict
    ).

verdict(Module, Options, Goal, Verdict) :-
    convlist(expectation, Options, Expectations),
    (   merged(Expectations, Expected)
    ->  goal_for(Expected, Module:Goal, Answers, Run),
        foldl(limited, Options, Run, Limited),
        attempt(Limited, Exit),
        once(judge(Exit, Expected, Module, Answers, Verdict))
    ;   Verdict = failed(conflicting_options(Expectations))
    ).

% Only checks of the first answer can be combined.
merged(Expectations, Expected) :-
    (   maplist(check_of, Expectations, Checks)
    ->  Expected = true(Checks)
    ;   Expectations = [Expected]
    ).

check_of(true(Check), Check).

goal_for(Expected, Goal, Answers, Run) :-
    (   ( Expected = all(Check) ; Expected = set(Check) ),
        compound(Check)
    ->  arg(1, Check, Template),
        Run = findall(Template, Goal, Answers)
    ;   Run = Goal
    ).

limited(Option, Goal, Limited) :-
    (   Option = timeout(Seconds),
        Seconds > 0
    ->  Limited = call_with_time_limit(Seconds, Goal)
    ;   ( Option = occurs_check(Value) ; Option = sto(finite_trees), Value = true ),
        Value \== all
    ->  Limited = '$test_runner':with_occurs_check(Value, Goal)
    ;   Limited = Goal
    ).

with_occurs_check(Value, Goal) :-
    current_prolog_flag(occurs_check, Old),
    setup_call_cleanup(set_prolog_flag(occurs_check, Value),
                       Goal,
                       set_prolog_flag(occurs_check, Old)).

judge(exception(Ball), throws(Wanted), _, _, Verdict) :-
    (   subsumes_term(Wanted, Ball)
    ->  Verdict = passed
    ;   Verdict = failed(wrong_error(Wanted, Ball))
    ).
judge(exception(Ball), _, _, _, failed(raised(Ball))).
judge(Exit, throws(Wanted), _, _, failed(no_error(Wanted, How))) :-
    (   Exit == false
    ->  How = failure
    ;   How = success
    ).
judge(false, fail, _, _, passed).
judge(false, _, _, _, failed(failed)).
judge(true(_), fail, _, _, failed(succeeded)).
judge(true(Deterministic), true(Checks), Module, _, Verdict) :-
    check_all(Checks, Module, Checked),
    (   Checked == passed,
        Deterministic == false
    ->  Verdict = passed(choice_point)
    ;   Verdict = Checked
    ).
judge(true(_), all(Check), Module, Answers, Verdict) :-
    Check =.. [Operator, _, Wanted],
    check_answers(Operator, Answers, Wanted, Module, Verdict).
judge(true(_), set(Check), Module, Answers, Verdict) :-
    Check =.. [Operator, _, Wanted],
    is_list(Wanted),
    sort(Answers, SortedAnswers),
    sort(Wanted, SortedWanted),
    check_answers(Operator, SortedAnswers, SortedWanted, Module, Verdict).
judge(_, Expected, _, _, failed(unknown_option(Expected))).

check_all([], _, passed).
check_all([Check|Checks], Module, Verdict) :-
    (   nonvar(Check),
        Check = (First, Second)
    ->  check_all([First, Second|Checks], Module, Verdict)
    ;   attempt(Module:Check, Exit),
        (   Exit = true(_)
        ->  check_all(Checks, Module, Verdict)
        ;   Exit = exception(Ball)
        ->  Verdict = failed(step_raised(check, Ball))
        ;   Check =.. [Operator, Found, Wanted],
            current_op(700, xfx, Operator)
        ->  Verdict = failed(wrong_answer(Operator, Wanted, Found))
        ;   Verdict = failed(check_failed(Check))
        )
    ).

% Numbers are compared one by one, and other answers as whole lists.
check_answers(Operator, Answers, Wanted, Module, Verdict) :-
    (   Operator == (=:=)
    ->  Comparison = maplist(=:=, Answers, Wanted)
    ;   Comparison = call(Module:Operator, Answers, Wanted)
    ),
    (   attempt(Comparison, true(_))
    ->  Verdict = passed
    ;   Verdict = failed(wrong_answer(Operator, Wanted, Answers))
    ).
