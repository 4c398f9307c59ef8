% Built-in tests on constrained variables. A built-in cannot run hooks, so where they could change
% its verdict it succeeds, and leaves one of these as a woken goal.
:- module('$questions', ['$not_unifiable'/2, '$subsumes'/2, '$variants'/2, '$not_variants'/2]).

%!  '$not_unifiable'(@X, @Y) is semidet.
%   The verdict of \=/2.
'$not_unifiable'(X, Y) :-
    \+ X = Y.

%!  '$subsumes'(@General, @Specific) is semidet.
%   The verdict of subsumes_term/2.
'$subsumes'(General, Specific) :-
    \+ \+ (  term_variables(Specific, Before),
             General = Specific,
             term_variables(Before, After),
             Before == After
          ).

%!  '$variants'(@X, @Y) is semidet.
%   The verdict of =@=/2: the terms are variants together with their residual goals.
'$variants'(X, Y) :-
    copy_term(X, PlainX, GoalsOfX),
    copy_term(Y, PlainY, GoalsOfY),
    PlainX-GoalsOfX =@= PlainY-GoalsOfY.

%!  '$not_variants'(@X, @Y) is semidet.
%   The verdict of \=@=/2.
'$not_variants'(X, Y) :-
    \+ '$variants'(X, Y).
