% Sets as lists in the standard order without duplicates, as sort/2 gives them.
:- module(ordsets, [
    is_ordset/1, list_to_ord_set/2, ord_empty/1, ord_seteq/2, ord_memberchk/2, ord_subset/2,
    ord_add_element/3, ord_insert/3, ord_del_element/3, ord_selectchk/3,
    ord_intersect/2, ord_disjoint/2, ord_intersect/3,
    ord_intersection/2, ord_intersection/3, ord_intersection/4,
    ord_union/2, ord_union/3, ord_union/4, ord_subtract/3, ord_symdiff/3
]).

%!  is_ordset(@Term) is semidet.
%   Term is a list in strictly ascending order.
is_ordset(Term) :-
    is_list(Term),
    (   Term = [First|Rest]
    ->  ascending(Rest, First)
    ;   true
    ).

ascending([], _).
ascending([X|Xs], Previous) :-
    Previous @< X,
    ascending(Xs, X).

%!  list_to_ord_set(+List, -Set) is det.
%   Set has the elements of List.
list_to_ord_set(List, Set) :-
    sort(List, Set).

%!  ord_empty(?Set) is semidet.
%   Set is empty.
ord_empty([]).

%!  ord_seteq(+Set1, +Set2) is semidet.
%   The sets have the same elements.
ord_seteq(Set1, Set2) :-
    Set1 == Set2.

%!  ord_memberchk(+X, +Set) is semidet.
%   An element of Set is identical to X.
ord_memberchk(X, [Y|Ys]) :-
    compare(Order, X, Y),
    (   Order == (>)
    ->  ord_memberchk(X, Ys)
    ;   Order == (=)
    ).

%!  ord_subset(+Subset, +Set) is semidet.
%   Every element of Subset is in Set.
ord_subset([], _).
ord_subset([X|Xs], Set) :-
    after(Set, X, Rest),
    ord_subset(Xs, Rest).

after([Y|Ys], X, Rest) :-
    compare(Order, X, Y),
    (   Order == (>)
    ->  after(Ys, X, Rest)
    ;   Order == (=),
        Rest = Ys
    ).

%!  ord_add_element(+Set0, +X, -Set) is det.
%!  ord_insert(+Set0, +X, -Set) is det.
%   Set is Set0 with X.
ord_add_element([], X, [X]).
ord_add_element([Y|Ys], X, Set) :-
    compare(Order, X, Y),
    (   Order == (>)
    ->  Set = [Y|Rest],
        ord_add_element(Ys, X, Rest)
    ;   Order == (<)
    ->  Set = [X, Y|Ys]
    ;   Set = [Y|Ys]
    ).

ord_insert(Set0, X, Set) :-
    ord_add_element(Set0, X, Set).

%!  ord_del_element(+Set0, +X, -Set) is det.
%   Set is Set0 without X.
ord_del_element([], _, []).
ord_del_element([Y|Ys], X, Set) :-
    compare(Order, X, Y),
    (   Order == (>)
    ->  Set = [Y|Rest],
        ord_del_element(Ys, X, Rest)
    ;   Order == (<)
    ->  Set = [Y|Ys]
    ;   Set = Ys
    ).

%!  ord_selectchk(+X, ?Set, ?Rest) is semidet.
%   X is in Set, and Rest holds the other elements. One of the two sets is given.
ord_selectchk(X, Set, Rest) :-
    (   is_list(Set)
    ->  ord_memberchk(X, Set),
        ord_del_element(Set, X, Rest)
    ;   \+ ord_memberchk(X, Rest),
        ord_add_element(Rest, X, Set),
        !
    ).

%!  ord_intersect(+Set1, +Set2) is semidet.
%   The sets have an element in common.
ord_intersect([X|Xs], [Y|Ys]) :-
    meet(X, Xs, Y, Ys).

meet(X, Xs, Y, Ys) :-
    compare(Order, X, Y),
    (   Order == (<)
    ->  Xs = [Next|Rest],
        meet(Next, Rest, Y, Ys)
    ;   Order == (>)
    ->  Ys = [Next|Rest],
        meet(X, Xs, Next, Rest)
    ;   true
    ).

%!  ord_disjoint(+Set1, +Set2) is semidet.
%   The sets have no element in common.
ord_disjoint(Set1, Set2) :-
    \+ ord_intersect(Set1, Set2).

%!  ord_intersection(+Set1, +Set2, -Both) is det.
%!  ord_intersect(+Set1, +Set2, -Both) is det.
%   Both holds the elements that the sets have in common.
ord_intersection(Set1, Set2, Both) :-
    (   Set1 = [X|Xs],
        Set2 = [Y|Ys]
    ->  compare(Order, X, Y),
        (   Order == (<)
        ->  ord_intersection(Xs, Set2, Both)
        ;   Order == (>)
        ->  ord_intersection(Set1, Ys, Both)
        ;   Both = [X|Rest],
            ord_intersection(Xs, Ys, Rest)
        )
    ;   Both = []
    ).

ord_intersect(Set1, Set2, Both) :-
    ord_intersection(Set1, Set2, Both).

%!  ord_intersection(+Sets, -Common) is semidet.
%   Common holds the elements that are in all of Sets.
ord_intersection(Sets, Common) :-
    (   Sets = [First|Rest]
    ->  foldl(ord_intersection, Rest, First, Common)
    ;   Common = []
    ).

%!  ord_intersection(+Set1, +Set2, -Both, -New) is det.
%!  ord_union(+Set1, +Set2, -Either, -New) is det.
%   As with three arguments, where New holds the elements of Set2 that are not in Set1.
ord_intersection(Set1, Set2, Both, New) :-
    ord_intersection(Set1, Set2, Both),
    ord_subtract(Set2, Set1, New).

ord_union(Set1, Set2, Either, New) :-
    ord_union(Set1, Set2, Either),
    ord_subtract(Set2, Set1, New).

%!  ord_union(+Set1, +Set2, -Either) is det.
%   Either holds the elements of both sets.
ord_union(Set1, Set2, Either) :-
    (   Set1 = [X|Xs]
    ->  (   Set2 = [Y|Ys]
        ->  compare(Order, X, Y),
            (   Order == (<)
            ->  Either = [X|Rest],
                ord_union(Xs, Set2, Rest)
            ;   Order == (>)
            ->  Either = [Y|Rest],
                ord_union(Set1, Ys, Rest)
            ;   Either = [X|Rest],
                ord_union(Xs, Ys, Rest)
            )
        ;   Either = Set1
        )
    ;   Either = Set2
    ).

%!  ord_union(+Sets, -All) is det.
%   All holds the elements of all of Sets.
ord_union(Sets, All) :-
    append(Sets, Elements),
    sort(Elements, All).

%!  ord_subtract(+Set1, +Set2, -Rest) is det.
%   Rest holds the elements of Set1 that are not in Set2.
ord_subtract(Set1, Set2, Rest) :-
    (   Set1 = [X|Xs],
        Set2 = [Y|Ys]
    ->  compare(Order, X, Y),
        (   Order == (<)
        ->  Rest = [X|More],
            ord_subtract(Xs, Set2, More)
        ;   Order == (>)
        ->  ord_subtract(Set1, Ys, Rest)
        ;   ord_subtract(Xs, Ys, Rest)
        )
    ;   Rest = Set1
    ).

%!  ord_symdiff(+Set1, +Set2, -Difference) is det.
%   Difference holds the elements that are in just one of the sets.
ord_symdiff(Set1, Set2, Difference) :-
    ord_subtract(Set1, Set2, Only1),
    ord_subtract(Set2, Set1, Only2),
    ord_union(Only1, Only2, Difference).
