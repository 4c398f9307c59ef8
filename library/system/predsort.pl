% Merge sort in an order that a predicate defines.
:- module('$predsort', [predsort/3]).

:- meta_predicate predsort(3, +, -).

%!  predsort(:Compare, +List, -Sorted) is semidet.
%   Sorts by call(Compare, Order, A, B), and keeps the first of the elements that compare as `=`.
predsort(Compare, List, Sorted) :-
    (   is_list(List)
    ->  length(List, Length),
        (   Length =:= 0
        ->  Sorted = []
        ;   sort_prefix(Length, Compare, List, _, Result)
        ->  Sorted = Result
        )
    ;   '$list_expected'(List, predsort/3)
    ).

sort_prefix(Length, Compare, List, Rest, Sorted) :-
    (   Length =:= 1
    ->  List = [X|Rest],
        Sorted = [X]
    ;   LeftLength is Length >> 1,
        RightLength is Length - LeftLength,
        sort_prefix(LeftLength, Compare, List, Middle, Left),
        sort_prefix(RightLength, Compare, Middle, Rest, Right),
        merge(Left, Right, Compare, Sorted)
    ).

merge(Left, Right, Compare, Merged) :-
    (   Left = [X|Xs]
    ->  (   Right = [Y|Ys]
        ->  order(Compare, X, Y, Order),
            (   Order == (>)
            ->  Merged = [Y|Rest],
                merge(Left, Ys, Compare, Rest)
            ;   Order == (=)
            ->  merge(Left, Ys, Compare, Merged)
            ;   Merged = [X|Rest],
                merge(Xs, Right, Compare, Rest)
            )
        ;   Merged = Left
        )
    ;   Merged = Right
    ).

order(Compare, X, Y, Order) :-
    call(Compare, Order, X, Y),
    is_order(Order),
    !.

is_order(<).
is_order(=).
is_order(>).
