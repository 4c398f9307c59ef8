% Limits on the depth and on the number of calls. Compiled code counts nothing, so a limited goal
% runs in the meta-interpreter, over the clauses that the compiler then keeps. A built-in, library
% or tabled predicate is one call, but the goals that it is given are followed.
%
% The global variable '$limits' lists the limits in force, the innermost first:
% depth(Base, Limit, Deepest) and inferences(Last), whose last arguments change in place.
:- module('$limits', [call_with_depth_limit/3, call_with_inference_limit/3]).

:- use_module(library(tools/resolution)).

:- meta_predicate
    call_with_depth_limit(0, +, -),
    call_with_inference_limit(0, +, -).

%!  call_with_depth_limit(:Goal, +Limit, -Result) is nondet.
%   Calls Goal, where calls nested deeper than Limit fail. Result is the greatest depth on the way to
%   each answer. If Goal then fails after meeting the limit, Result is `depth_limit_exceeded`.
call_with_depth_limit(Goal, Limit, Result) :-
    limit_depth(Goal, Limit, Result, 0).

%!  call_with_inference_limit(:Goal, +Limit, -Result) is nondet.
%   Calls Goal, with at most Limit calls for each answer. Result is `!` if no choice point is left,
%   `true` if one is, or `inference_limit_exceeded`.
call_with_inference_limit(Goal, Limit, Result) :-
    limit_inferences(Goal, Limit, Result, 0).

limit_depth(Goal, Limit, Result, Base) :-
    must_be(nonneg, Limit),
    duplicate_term(depth(Base, Limit, 1), Watch),
    '$choice_height'(Start),
    (   run_under(Watch, Goal, Base, Exit),
        arg(3, Watch, Deepest),
        (   Exit == true
        ->  ( true ; '$nb_setarg'(3, Watch, 1), fail )
        ;   '$cut_to_height'(Start)
        ),
        Result = Deepest
    ;   arg(3, Watch, Deepest),
        Deepest > Limit,
        Result = depth_limit_exceeded
    ).

limit_inferences(Goal, Limit, Result, Depth) :-
    must_be(nonneg, Limit),
    duplicate_term(inferences(0), Watch),
    allow(Watch, Limit),
    catch(run_under(Watch, Goal, Depth, Exit), inference_limit_exceeded, give_up(Watch, Exit)),
    (   Exit == true
    ->  ( true ; allow(Watch, Limit), fail )
    ;   true
    ),
    Result = Exit.

allow(Watch, Limit) :-
    statistics(inferences, Now),
    Last is Now + Limit,
    '$nb_setarg'(1, Watch, Last).

give_up(Watch, inference_limit_exceeded) :-
    statistics(inferences, Now),
    arg(1, Watch, Last),
    (   Now > Last
    ->  true
    ;   throw(inference_limit_exceeded)
    ).

% Exit is `true` if Goal leaves a choice point, and otherwise `!`.
run_under(Watch, Goal, Depth, Exit) :-
    limits(Outer),
    b_setval('$limits', [Watch|Outer]),
    '$choice_height'(Before),
    followed(Depth, Goal),
    '$choice_height'(After),
    b_setval('$limits', Outer),
    (   After =:= Before
    ->  Exit = !
    ;   Exit = true
    ).

limits(Limits) :-
    (   '$global_value'('$limits', Current)
    ->  Limits = Current
    ;   Limits = []
    ).

followed(Depth, Goal) :-
    run_body(Goal, user, '$limits':visit, Depth, _).

visit(Goal, Module, Depth, Depth) :-
    (   is_free(Goal)
    ->  call(Goal)
    ;   Deeper is Depth + 1,
        count_call(Deeper),
        (   program_predicate(Module:Goal, Owner:Head)
        ->  run_clauses(Head, Owner, '$limits':visit, Deeper, _)
        ;   Goal = call_with_depth_limit(Inner, Limit, Result)
        ->  limit_depth(Module:Inner, Limit, Result, Deeper)
        ;   Goal = call_with_inference_limit(Inner, Limit, Result)
        ->  limit_inferences(Module:Inner, Limit, Result, Deeper)
        ;   with_goals_followed(Goal, Module, Deeper, Followed),
            call(Module:Followed)
        )
    ).

% As in SWI-Prolog, these are no calls.
is_free(_ = _).
is_free(_ == _).
is_free(_ \== _).
is_free(var(_)).
is_free(nonvar(_)).

count_call(Depth) :-
    '$count_inference'(Count),
    limits(Limits),
    is_within(Limits, Depth, Count).

is_within([], _, _).
is_within([Watch|Outer], Depth, Count) :-
    (   Watch = depth(Base, Limit, Deepest)
    ->  Level is Depth - Base,
        (   Level > Deepest
        ->  '$nb_setarg'(3, Watch, Level)
        ;   true
        ),
        Level =< Limit
    ;   arg(1, Watch, Last),
        Count > Last
    ->  throw(inference_limit_exceeded)
    ;   true
    ),
    is_within(Outer, Depth, Count).

with_goals_followed(Goal, Module, Depth, Followed) :-
    (   compound(Goal),
        \+ is_arithmetic(Goal),
        predicate_property(Module:Goal, meta_predicate(Specification))
    ->  Goal =.. [Name|Arguments],
        Specification =.. [_|Kinds],
        maplist(followed_argument(Module, Depth), Kinds, Arguments, Closures),
        Followed =.. [Name|Closures]
    ;   Followed = Goal
    ).

is_arithmetic(_ is _).
is_arithmetic(_ < _).
is_arithmetic(_ > _).
is_arithmetic(_ =< _).
is_arithmetic(_ >= _).
is_arithmetic(_ =:= _).
is_arithmetic(_ =\= _).

followed_argument(Module, Depth, Kind, Argument, Closure) :-
    (   Kind == (^),
        nonvar(Argument),
        Argument = Variables^Inner
    ->  Closure = Variables^Rest,
        followed_argument(Module, Depth, Kind, Inner, Rest)
    ;   Kind == (^),
        nonvar(Argument),
        Argument = Other:Inner
    ->  followed_argument(Other, Depth, Kind, Inner, Closure)
    ;   ( Kind == (^) ; integer(Kind), Kind =< 4 )
    ->  Closure = '$limits':followed(Depth, Module:Argument)
    ;   Closure = Argument
    ).

followed(Depth, Closure, A) :-
    followed(Depth, call(Closure, A)).
followed(Depth, Closure, A, B) :-
    followed(Depth, call(Closure, A, B)).
followed(Depth, Closure, A, B, C) :-
    followed(Depth, call(Closure, A, B, C)).
followed(Depth, Closure, A, B, C, D) :-
    followed(Depth, call(Closure, A, B, C, D)).
