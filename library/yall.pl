% Lambda expressions: `[X, Y]>>Goal`, `Free/[X, Y]>>Goal`, `\X^Y^Goal` and `Free/Goal`.
%
% A lambda is copied before each call, so its variables are local to that call, apart from those of
% the term Free. Arguments beyond the parameters are passed on to the goal.
:- module(yall, [
    (>>)/2, (>>)/3, (>>)/4, (>>)/5, (>>)/6, (>>)/7, (>>)/8, (>>)/9,
    (/)/2, (/)/3, (/)/4, (/)/5, (/)/6, (/)/7, (/)/8, (/)/9,
    (\)/1, (\)/2, (\)/3, (\)/4, (\)/5, (\)/6, (\)/7, (\)/8,
    (^)/3, (^)/4, (^)/5, (^)/6, (^)/7, (^)/8, (^)/9,
    is_lambda/1, lambda_calls/2, lambda_calls/3
]).

:- meta_predicate
    >>(?, 0),
    >>(?, :, ?),
    >>(?, :, ?, ?),
    >>(?, :, ?, ?, ?),
    >>(?, :, ?, ?, ?, ?),
    >>(?, :, ?, ?, ?, ?, ?),
    >>(?, :, ?, ?, ?, ?, ?, ?),
    >>(?, :, ?, ?, ?, ?, ?, ?, ?),
    /(?, 0),
    /(?, 1, ?),
    /(?, 2, ?, ?),
    /(?, 3, ?, ?, ?),
    /(?, 4, ?, ?, ?, ?),
    /(?, 5, ?, ?, ?, ?, ?),
    /(?, 6, ?, ?, ?, ?, ?, ?),
    /(?, 7, ?, ?, ?, ?, ?, ?, ?),
    \(0),
    \(1, ?),
    \(2, ?, ?),
    \(3, ?, ?, ?),
    \(4, ?, ?, ?, ?),
    \(5, ?, ?, ?, ?, ?),
    \(6, ?, ?, ?, ?, ?, ?),
    \(7, ?, ?, ?, ?, ?, ?, ?),
    ^(?, 0, ?),
    ^(?, 1, ?, ?),
    ^(?, 2, ?, ?, ?),
    ^(?, 3, ?, ?, ?, ?),
    ^(?, 4, ?, ?, ?, ?, ?),
    ^(?, 5, ?, ?, ?, ?, ?, ?),
    ^(?, 6, ?, ?, ?, ?, ?, ?, ?).

%!  >>(+Parameters, :Goal) is nondet.
%!  >>(+Parameters, :Goal, ?A) is nondet.
%!  >>(+Parameters, :Goal, ?A, ?B) is nondet.
%!  >>(+Parameters, :Goal, ?A, ?B, ?C) is nondet.
%!  >>(+Parameters, :Goal, ?A, ?B, ?C, ?D) is nondet.
%!  >>(+Parameters, :Goal, ?A, ?B, ?C, ?D, ?E) is nondet.
%!  >>(+Parameters, :Goal, ?A, ?B, ?C, ?D, ?E, ?F) is nondet.
%!  >>(+Parameters, :Goal, ?A, ?B, ?C, ?D, ?E, ?F, ?G) is nondet.
%   Calls a copy of Goal, with its parameters unified with the arguments.
>>(Parameters, Goal) :-
    instance(Parameters, Goal, 0, Formals, Body),
    bind(Formals, Body).

>>(Parameters, Goal, A) :-
    instance(Parameters, Goal, 1, Formals, Body),
    bind(Formals, Body, A).

>>(Parameters, Goal, A, B) :-
    instance(Parameters, Goal, 2, Formals, Body),
    bind(Formals, Body, A, B).

>>(Parameters, Goal, A, B, C) :-
    instance(Parameters, Goal, 3, Formals, Body),
    bind(Formals, Body, A, B, C).

>>(Parameters, Goal, A, B, C, D) :-
    instance(Parameters, Goal, 4, Formals, Body),
    bind(Formals, Body, A, B, C, D).

>>(Parameters, Goal, A, B, C, D, E) :-
    instance(Parameters, Goal, 5, Formals, Body),
    bind(Formals, Body, A, B, C, D, E).

>>(Parameters, Goal, A, B, C, D, E, F) :-
    instance(Parameters, Goal, 6, Formals, Body),
    bind(Formals, Body, A, B, C, D, E, F).

>>(Parameters, Goal, A, B, C, D, E, F, G) :-
    instance(Parameters, Goal, 7, Formals, Body),
    bind(Formals, Body, A, B, C, D, E, F, G).

instance(Parameters, Goal, Count, Formals, Body) :-
    (   nonvar(Parameters),
        Parameters = Free/List
    ->  copy_term_nat(lambda(Free, List, Goal), lambda(Free, Formals, Body))
    ;   copy_term_nat(Parameters-Goal, Formals-Body)
    ),
    (   at_most(Formals, Count)
    ->  true
    ;   is_list(Formals)
    ->  throw(error(domain_error(lambda_parameters, Parameters>>Goal), _))
    ;   '$list_expected'(Formals, (>>)/2)
    ).

at_most(List, Count) :-
    (   List == []
    ->  true
    ;   nonvar(List),
        List = [_|Rest],
        Count > 0,
        Fewer is Count - 1,
        at_most(Rest, Fewer)
    ).

bind([], Body) :-
    call(Body).

bind([], Body, A) :-
    call(Body, A).
bind([A|Formals], Body, A) :-
    bind(Formals, Body).

bind([], Body, A, B) :-
    call(Body, A, B).
bind([A|Formals], Body, A, B) :-
    bind(Formals, Body, B).

bind([], Body, A, B, C) :-
    call(Body, A, B, C).
bind([A|Formals], Body, A, B, C) :-
    bind(Formals, Body, B, C).

bind([], Body, A, B, C, D) :-
    call(Body, A, B, C, D).
bind([A|Formals], Body, A, B, C, D) :-
    bind(Formals, Body, B, C, D).

bind([], Body, A, B, C, D, E) :-
    call(Body, A, B, C, D, E).
bind([A|Formals], Body, A, B, C, D, E) :-
    bind(Formals, Body, B, C, D, E).

bind([], Body, A, B, C, D, E, F) :-
    call(Body, A, B, C, D, E, F).
bind([A|Formals], Body, A, B, C, D, E, F) :-
    bind(Formals, Body, B, C, D, E, F).

bind([], Body, A, B, C, D, E, F, G) :-
    call(Body, A, B, C, D, E, F, G).
bind([A|Formals], Body, A, B, C, D, E, F, G) :-
    bind(Formals, Body, B, C, D, E, F, G).

%!  /(+Free, :Goal) is nondet.
%!  /(+Free, :Goal, ?A) is nondet.
%!  /(+Free, :Goal, ?A, ?B) is nondet.
%!  /(+Free, :Goal, ?A, ?B, ?C) is nondet.
%!  /(+Free, :Goal, ?A, ?B, ?C, ?D) is nondet.
%!  /(+Free, :Goal, ?A, ?B, ?C, ?D, ?E) is nondet.
%!  /(+Free, :Goal, ?A, ?B, ?C, ?D, ?E, ?F) is nondet.
%!  /(+Free, :Goal, ?A, ?B, ?C, ?D, ?E, ?F, ?G) is nondet.
%   Calls a copy of Goal that shares only the variables of Free.
/(Free, Goal) :-
    copy_term_nat(Free-Goal, Free-Copy),
    call(Copy).

/(Free, Goal, A) :-
    copy_term_nat(Free-Goal, Free-Copy),
    call(Copy, A).

/(Free, Goal, A, B) :-
    copy_term_nat(Free-Goal, Free-Copy),
    call(Copy, A, B).

/(Free, Goal, A, B, C) :-
    copy_term_nat(Free-Goal, Free-Copy),
    call(Copy, A, B, C).

/(Free, Goal, A, B, C, D) :-
    copy_term_nat(Free-Goal, Free-Copy),
    call(Copy, A, B, C, D).

/(Free, Goal, A, B, C, D, E) :-
    copy_term_nat(Free-Goal, Free-Copy),
    call(Copy, A, B, C, D, E).

/(Free, Goal, A, B, C, D, E, F) :-
    copy_term_nat(Free-Goal, Free-Copy),
    call(Copy, A, B, C, D, E, F).

/(Free, Goal, A, B, C, D, E, F, G) :-
    copy_term_nat(Free-Goal, Free-Copy),
    call(Copy, A, B, C, D, E, F, G).

%!  \(:Goal) is nondet.
%!  \(:Goal, ?A) is nondet.
%!  \(:Goal, ?A, ?B) is nondet.
%!  \(:Goal, ?A, ?B, ?C) is nondet.
%!  \(:Goal, ?A, ?B, ?C, ?D) is nondet.
%!  \(:Goal, ?A, ?B, ?C, ?D, ?E) is nondet.
%!  \(:Goal, ?A, ?B, ?C, ?D, ?E, ?F) is nondet.
%!  \(:Goal, ?A, ?B, ?C, ?D, ?E, ?F, ?G) is nondet.
%   Calls a copy of Goal, which is usually `X^Body`.
\(Goal) :-
    copy_term_nat(Goal, Copy),
    call(Copy).

\(Goal, A) :-
    copy_term_nat(Goal, Copy),
    call(Copy, A).

\(Goal, A, B) :-
    copy_term_nat(Goal, Copy),
    call(Copy, A, B).

\(Goal, A, B, C) :-
    copy_term_nat(Goal, Copy),
    call(Copy, A, B, C).

\(Goal, A, B, C, D) :-
    copy_term_nat(Goal, Copy),
    call(Copy, A, B, C, D).

\(Goal, A, B, C, D, E) :-
    copy_term_nat(Goal, Copy),
    call(Copy, A, B, C, D, E).

\(Goal, A, B, C, D, E, F) :-
    copy_term_nat(Goal, Copy),
    call(Copy, A, B, C, D, E, F).

\(Goal, A, B, C, D, E, F, G) :-
    copy_term_nat(Goal, Copy),
    call(Copy, A, B, C, D, E, F, G).

%!  ^(?Parameter, :Goal, ?A) is nondet.
%!  ^(?Parameter, :Goal, ?A, ?B) is nondet.
%!  ^(?Parameter, :Goal, ?A, ?B, ?C) is nondet.
%!  ^(?Parameter, :Goal, ?A, ?B, ?C, ?D) is nondet.
%!  ^(?Parameter, :Goal, ?A, ?B, ?C, ?D, ?E) is nondet.
%!  ^(?Parameter, :Goal, ?A, ?B, ?C, ?D, ?E, ?F) is nondet.
%!  ^(?Parameter, :Goal, ?A, ?B, ?C, ?D, ?E, ?F, ?G) is nondet.
%   Unifies Parameter with the first argument, and calls Goal with the others.
^(A, Goal, A) :-
    call(Goal).

^(A, Goal, A, B) :-
    call(Goal, B).

^(A, Goal, A, B, C) :-
    call(Goal, B, C).

^(A, Goal, A, B, C, D) :-
    call(Goal, B, C, D).

^(A, Goal, A, B, C, D, E) :-
    call(Goal, B, C, D, E).

^(A, Goal, A, B, C, D, E, F) :-
    call(Goal, B, C, D, E, F).

^(A, Goal, A, B, C, D, E, F, G) :-
    call(Goal, B, C, D, E, F, G).

%!  is_lambda(@Term) is semidet.
%   Term has the form `Parameters>>Goal`.
is_lambda(Term) :-
    nonvar(Term),
    Term = (Parameters>>Goal),
    callable(Goal),
    nonvar(Parameters),
    (   Parameters = _/List
    ->  is_list(List)
    ;   is_list(Parameters)
    ).

%!  lambda_calls(+Call, -Goal) is det.
%!  lambda_calls(+Lambda, +Extra, -Goal) is det.
%   Goal is what a lambda calls, given the Extra arguments, or so many. Call is `>>` with those added.
lambda_calls(Call, Goal) :-
    compound_name_arguments(Call, Name, [Parameters, Body|Extra]),
    compound_name_arguments(Lambda, Name, [Parameters, Body]),
    lambda_calls(Lambda, Extra, Goal).

lambda_calls(Lambda, Extra, Goal) :-
    (   integer(Extra)
    ->  length(Arguments, Extra)
    ;   Arguments = Extra
    ),
    (   Lambda = (Parameters>>Body)
    ->  ( nonvar(Parameters), Parameters = _/Formals -> true ; Formals = Parameters )
    ;   Lambda = _/Body
    ->  Formals = []
    ;   type_error(lambda, Lambda)
    ),
    must_be(list, Formals),
    (   append(Formals, Others, Arguments)
    ->  extend_goal(Body, Others, Goal)
    ;   domain_error(lambda_parameters, Lambda)
    ).
