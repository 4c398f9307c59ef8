% The list predicates of hProlog that programs for SWI-Prolog import. Those with `eq` compare by ==/2.
:- module(hprolog, [
    memberchk_eq/2, intersect_eq/3, list_difference_eq/3, substitute_eq/4, take/3, drop/3, split_at/4
]).

%!  memberchk_eq(@Element, +List) is semidet.
%   Element is in List.
memberchk_eq(Element, List) :-
    member(Other, List),
    Other == Element,
    !.

%!  intersect_eq(+List, +Others, -Kept) is det.
%!  list_difference_eq(+List, +Others, -Kept) is det.
%   Kept has the elements of List that are among Others, or that are not.
intersect_eq(List, Others, Kept) :-
    include(is_among(Others), List, Kept).

list_difference_eq(List, Others, Kept) :-
    exclude(is_among(Others), List, Kept).

is_among(List, Element) :-
    memberchk_eq(Element, List).

%!  substitute_eq(@Old, +List, @New, -Changed) is det.
%   Changed has New for each Old in List.
substitute_eq(Old, List, New, Changed) :-
    maplist(replaced(Old, New), List, Changed).

replaced(Old, New, Element, Result) :-
    (   Element == Old
    ->  Result = New
    ;   Result = Element
    ).

%!  split_at(+Count, +List, -Front, -Back) is semidet.
%!  take(+Count, +List, -Front) is semidet.
%!  drop(+Count, +List, -Back) is semidet.
%   Front is the first Count elements of List, and Back the others.
split_at(Count, List, Front, Back) :-
    length(Front, Count),
    append(Front, Back, List).

take(Count, List, Front) :-
    split_at(Count, List, Front, _).

drop(Count, List, Back) :-
    split_at(Count, List, _, Back).
