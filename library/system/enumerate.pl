% Generators of integers and of repetitions.
:- module('$enumerate', [between/3, repeat/0]).

%!  between(+Low, +High, ?X) is nondet.
%   X is an integer from Low to High. High may be `inf` or `infinite`.
%   @mode +integer, +atomic, =atomic is semidet
%   @mode +integer, +atomic, -integer is nondet
between(Low, High, X) :-
    (   integer(Low)
    ->  (   integer(High)
        ->  between_integers(Low, High, X)
        ;   ( High == inf ; High == infinite )
        ->  at_least(Low, X)
        ;   '$integer_expected'(High, between/3)
        )
    ;   '$integer_expected'(Low, between/3)
    ).

between_integers(Low, High, X) :-
    (   var(X)
    ->  Low =< High,
        count_up_to(Low, High, X)
    ;   integer(X)
    ->  Low =< X,
        X =< High
    ;   '$integer_expected'(X, between/3)
    ).

count_up_to(Low, High, X) :-
    (   Low < High
    ->  (   X = Low
        ;   Next is Low + 1,
            count_up_to(Next, High, X)
        )
    ;   X = Low
    ).

at_least(Low, X) :-
    (   var(X)
    ->  count_up(Low, X)
    ;   integer(X)
    ->  Low =< X
    ;   '$integer_expected'(X, between/3)
    ).

count_up(Low, Low).
count_up(Low, X) :-
    Next is Low + 1,
    count_up(Next, X).

%!  repeat is multi.
%   Succeeds again on every backtrack.
repeat.
repeat :-
    repeat.
