% Lists: joining, searching, indexing, numbers in lists, and unordered sets.
:- module(lists, [
    append/2, append/3, prefix/2, member/2, memberchk/2, select/3, selectchk/3, select/4,
    selectchk/4, nextto/3, delete/3, nth0/3, nth1/3, nth0/4, nth1/4, last/2, same_length/2,
    proper_length/2, reverse/2, permutation/2, flatten/2, clumped/2, subseq/3,
    max_member/2, min_member/2, max_member/3, min_member/3,
    sum_list/2, sumlist/2, max_list/2, min_list/2, numlist/3,
    is_set/1, list_to_set/2, intersection/3, union/3, subset/2, subtract/3
]).

:- meta_predicate
    max_member(2, -, +),
    min_member(2, -, +).

%!  append(?Front, ?Back, ?List) is nondet.
%   List is Front followed by Back.
append([], List, List).
append([X|Front], Back, [X|List]) :-
    append(Front, Back, List).

%!  append(+Lists, ?List) is nondet.
%   List is the lists in Lists, one after another.
append(Lists, List) :-
    (   is_list(Lists)
    ->  append_all(Lists, List)
    ;   '$list_expected'(Lists, append/2)
    ).

append_all([], []).
append_all([Front|Lists], List) :-
    append(Front, Back, List),
    append_all(Lists, Back).

%!  prefix(?Prefix, ?List) is nondet.
%   List starts with Prefix.
prefix([], _).
prefix([X|Prefix], [X|List]) :-
    prefix(Prefix, List).

%!  member(?X, ?List) is nondet.
%   X is an element of List. The last element leaves no choice point.
member(X, [First|Rest]) :-
    member(Rest, First, X).

member(_, X, X).
member([Next|Rest], _, X) :-
    member(Rest, Next, X).

%!  memberchk(?X, ?List) is semidet.
%   Unifies X with the first element of List that it matches.
memberchk(X, [First|Rest]) :-
    (   X = First
    ->  true
    ;   memberchk(X, Rest)
    ).

%!  select(?X, ?List, ?Rest) is nondet.
%   Rest is List without one occurrence of X.
select(X, [First|Others], Rest) :-
    select_from(Others, First, X, Rest).

select_from(Others, X, X, Others).
select_from([Next|Others], First, X, [First|Rest]) :-
    select_from(Others, Next, X, Rest).

%!  selectchk(?X, +List, -Rest) is semidet.
%   Rest is List without the first element that unifies with X.
selectchk(X, List, Rest) :-
    without_first(List, X, Result),
    Rest = Result.

without_first([First|Others], X, Rest) :-
    (   X = First
    ->  Rest = Others
    ;   Rest = [First|More],
        without_first(Others, X, More)
    ).

%!  select(?X, ?Xs, ?Y, ?Ys) is nondet.
%   Ys is Xs with one occurrence of X replaced by Y.
select(X, [X|Rest], Y, [Y|Rest]).
select(X, [First|Xs], Y, [First|Ys]) :-
    select(X, Xs, Y, Ys).

%!  selectchk(?X, ?Xs, ?Y, ?Ys) is semidet.
%   The first answer of select/4.
selectchk(X, Xs, Y, Ys) :-
    select(X, Xs, Y, Ys),
    !.

%!  nextto(?X, ?Y, ?List) is nondet.
%   Y directly follows X in List.
nextto(X, Y, [X, Y|_]).
nextto(X, Y, [_|Rest]) :-
    nextto(X, Y, Rest).

%!  delete(+List, @X, -Rest) is det.
%   Rest is List without the elements that would unify with X.
delete([], _, []).
delete([First|Others], X, Rest) :-
    (   First \= X
    ->  Rest = [First|More],
        delete(Others, X, More)
    ;   delete(Others, X, Rest)
    ).

%!  nth0(?Index, ?List, ?X) is nondet.
%   X is the element of List at Index, counted from 0.
nth0(Index, List, X) :-
    (   integer(Index)
    ->  Index >= 0,
        element_at(Index, List, X)
    ;   var(Index)
    ->  List = [First|Rest],
        indexed_member(Rest, First, 0, X, Index)
    ;   '$integer_expected'(Index, nth0/3)
    ).

%!  nth1(?Index, ?List, ?X) is nondet.
%   X is the element of List at Index, counted from 1.
nth1(Index, List, X) :-
    (   integer(Index)
    ->  Index > 0,
        Skipped is Index - 1,
        element_at(Skipped, List, X)
    ;   var(Index)
    ->  List = [First|Rest],
        indexed_member(Rest, First, 1, X, Index)
    ;   '$integer_expected'(Index, nth1/3)
    ).

element_at(Index, [First|Rest], X) :-
    (   Index > 16
    ->  Next is Index - 1,
        '$drop_cells'(Next, Rest, Left, Far),
        element_at(Left, Far, X)
    ;   Index > 0
    ->  Next is Index - 1,
        element_at(Next, Rest, X)
    ;   X = First
    ).

indexed_member(_, X, Index, X, Index).
indexed_member([Next|Rest], _, Here, X, Index) :-
    There is Here + 1,
    indexed_member(Rest, Next, There, X, Index).

%!  nth0(?Index, ?List, ?X, ?Rest) is nondet.
%   As nth0/3, where Rest is List without that element.
nth0(Index, List, X, Rest) :-
    (   integer(Index),
        Index >= 0
    ->  select_at(Index, List, X, Rest)
    ;   var(Index)
    ->  indexed_select(List, 0, X, Index, Rest)
    ;   '$type_expected'(nonneg, Index, nth0/4)
    ).

%!  nth1(?Index, ?List, ?X, ?Rest) is nondet.
%   As nth1/3, where Rest is List without that element.
nth1(Index, List, X, Rest) :-
    (   integer(Index),
        Index > 0
    ->  Skipped is Index - 1,
        select_at(Skipped, List, X, Rest)
    ;   var(Index)
    ->  indexed_select(List, 1, X, Index, Rest)
    ;   '$type_expected'(positive_integer, Index, nth1/4)
    ).

select_at(Index, [First|Others], X, Rest) :-
    (   Index > 0
    ->  Next is Index - 1,
        Rest = [First|More],
        select_at(Next, Others, X, More)
    ;   X = First,
        Rest = Others
    ).

indexed_select([X|Rest], Index, X, Index, Rest).
indexed_select([First|Others], Here, X, Index, [First|Rest]) :-
    There is Here + 1,
    indexed_select(Others, There, X, Index, Rest).

%!  last(?List, ?Last) is nondet.
%   Last is the last element of List.
last([First|Rest], Last) :-
    last(Rest, First, Last).

last([], Last, Last).
last([Next|Rest], _, Last) :-
    last(Rest, Next, Last).

%!  same_length(?Xs, ?Ys) is nondet.
%   The lists have the same number of elements.
same_length([], []).
same_length([_|Xs], [_|Ys]) :-
    same_length(Xs, Ys).

%!  proper_length(@List, -Length) is semidet.
%   As length/2, but fails unless List is a proper list.
proper_length(List, Length) :-
    '$skip_list'(Count, List, Tail),
    Tail == [],
    Length = Count.

%!  reverse(?List, ?Reversed) is nondet.
%   Reversed has the elements of List in the opposite order. It ends if either is a proper list.
reverse(List, Reversed) :-
    (   var(Reversed)
    ->  true
    ;   same_length(List, Reversed)
    ),
    reverse(List, [], Reversed).

reverse([], Reversed, Reversed).
reverse([X|Rest], Seen, Reversed) :-
    reverse(Rest, [X|Seen], Reversed).

%!  permutation(?Xs, ?Ys) is nondet.
%   Ys has the elements of Xs in some order. It ends if either is a proper list.
permutation(Xs, Ys) :-
    (   var(Ys),
        is_list(Xs)
    ->  true
    ;   '$check_partial_list'(Xs, permutation/2),
        '$check_partial_list'(Ys, permutation/2),
        same_length(Xs, Ys)
    ),
    permute(Xs, Ys).

permute([], []).
permute([First|Others], [Y|Ys]) :-
    select_from(Others, First, Y, Rest),
    permute(Rest, Ys).

%!  flatten(+Nested, -Flat) is det.
%   Flat holds whatever is not a list in Nested, from left to right.
%   @mode @any, -list(G) is det
flatten(Nested, Flat) :-
    flatten(Nested, Result, []),
    Flat = Result.

flatten(Term, Flat, Tail) :-
    (   var(Term)
    ->  Flat = [Term|Tail]
    ;   Term == []
    ->  Flat = Tail
    ;   Term = [First|Rest]
    ->  flatten(First, Flat, Middle),
        flatten(Rest, Middle, Tail)
    ;   Flat = [Term|Tail]
    ).

%!  clumped(+List, -Pairs) is det.
%   Pairs has Element-Count for each run of identical elements.
clumped([], []).
clumped([X|Xs], Pairs) :-
    clump(Xs, X, 1, Pairs).

clump([], X, Count, [X-Count]).
clump([Next|Xs], X, Count, Pairs) :-
    (   Next == X
    ->  More is Count + 1,
        clump(Xs, X, More, Pairs)
    ;   Pairs = [X-Count|Rest],
        clump(Xs, Next, 1, Rest)
    ).

%!  subseq(?List, ?Taken, ?Left) is nondet.
%   Taken and Left share the elements of List between them, in order.
subseq([], [], []).
subseq([X|List], Taken, [X|Left]) :-
    subseq(List, Taken, Left).
subseq([X|List], [X|Taken], Left) :-
    subseq(List, Taken, Left).

%!  max_member(-Max, +List) is semidet.
%!  min_member(-Min, +List) is semidet.
%   The greatest or least element in the standard order. Fails on the empty list.
max_member(Max, List) :-
    max_member(@=<, Max, List).

min_member(Min, List) :-
    min_member(@=<, Min, List).

%!  max_member(:AtMost, -Max, +List) is semidet.
%!  min_member(:AtMost, -Min, +List) is semidet.
%   The greatest or least element in the order that call(AtMost, A, B) tests.
max_member(AtMost, Max, [First|Rest]) :-
    greatest(Rest, AtMost, First, Max).

min_member(AtMost, Min, [First|Rest]) :-
    least(Rest, AtMost, First, Min).

greatest([], _, Max, Max).
greatest([X|Xs], AtMost, Best, Max) :-
    (   call(AtMost, X, Best)
    ->  greatest(Xs, AtMost, Best, Max)
    ;   greatest(Xs, AtMost, X, Max)
    ).

least([], _, Min, Min).
least([X|Xs], AtMost, Best, Min) :-
    (   call(AtMost, Best, X)
    ->  least(Xs, AtMost, Best, Min)
    ;   least(Xs, AtMost, X, Min)
    ).

%!  sum_list(+Numbers, -Sum) is det.
%!  sumlist(+Numbers, -Sum) is det.
%   Sum is the sum of Numbers.
sum_list(Numbers, Sum) :-
    sum_list(Numbers, 0, Sum).

sumlist(Numbers, Sum) :-
    sum_list(Numbers, 0, Sum).

sum_list([], Sum, Sum).
sum_list([X|Xs], Sum0, Sum) :-
    Sum1 is Sum0 + X,
    sum_list(Xs, Sum1, Sum).

%!  max_list(+Numbers, -Max) is semidet.
%   Max is the largest of Numbers. Fails on the empty list.
max_list([First|Rest], Max) :-
    max_list(Rest, First, Max).

max_list([], Max, Max).
max_list([X|Xs], Max0, Max) :-
    Max1 is max(Max0, X),
    max_list(Xs, Max1, Max).

%!  min_list(+Numbers, -Min) is semidet.
%   Min is the smallest of Numbers. Fails on the empty list.
min_list([First|Rest], Min) :-
    min_list(Rest, First, Min).

min_list([], Min, Min).
min_list([X|Xs], Min0, Min) :-
    Min1 is min(Min0, X),
    min_list(Xs, Min1, Min).

%!  numlist(+Low, +High, -List) is semidet.
%   List holds the integers from Low to High. Fails if High is less than Low.
%   @mode +integer, +integer, -list(integer) is semidet
numlist(Low, High, List) :-
    (   integer(Low)
    ->  (   integer(High)
        ->  Low =< High,
            integers(Low, High, List)
        ;   '$integer_expected'(High, numlist/3)
        )
    ;   '$integer_expected'(Low, numlist/3)
    ).

integers(Low, High, [Low|Rest]) :-
    (   Low < High
    ->  Next is Low + 1,
        integers(Next, High, Rest)
    ;   Rest = []
    ).

%!  is_set(@List) is semidet.
%   List is a proper list in which no two elements are identical.
is_set(List) :-
    is_list(List),
    sort(List, Sorted),
    same_length(List, Sorted).

%!  list_to_set(+List, -Set) is det.
%   Set is List with only the first of identical elements.
%   @mode +list(T), -list(T) is det
list_to_set(List, Set) :-
    (   is_list(List)
    ->  number_elements(List, 0, Numbered),
        sort(1, @<, Numbered, Firsts),
        sort(2, @<, Firsts, InOrder),
        pairs_keys(InOrder, Set)
    ;   '$list_expected'(List, list_to_set/2)
    ).

number_elements([], _, []).
number_elements([X|Xs], Index, [X-Index|Pairs]) :-
    Next is Index + 1,
    number_elements(Xs, Next, Pairs).

%!  intersection(+Xs, +Ys, -Both) is det.
%   Both holds the elements of Xs that unify with one of Ys.
intersection([], _, []).
intersection([X|Xs], Ys, Both) :-
    (   memberchk(X, Ys)
    ->  Both = [X|Rest],
        intersection(Xs, Ys, Rest)
    ;   intersection(Xs, Ys, Both)
    ).

%!  union(+Xs, +Ys, -Either) is det.
%   Either holds the elements of Xs that unify with none of Ys, and then Ys.
union([], Ys, Ys).
union([X|Xs], Ys, Either) :-
    (   memberchk(X, Ys)
    ->  union(Xs, Ys, Either)
    ;   Either = [X|Rest],
        union(Xs, Ys, Rest)
    ).

%!  subset(+Xs, +Ys) is semidet.
%   Every element of Xs unifies with one of Ys.
subset(Xs, Ys) :-
    (   var(Xs)
    ->  '$list_expected'(Xs, subset/2)
    ;   Xs = [X|Rest]
    ->  memberchk(X, Ys),
        subset(Rest, Ys)
    ;   Xs = []
    ).

%!  subtract(+Xs, +Ys, -Rest) is det.
%   Rest holds the elements of Xs that unify with none of Ys.
subtract([], _, []).
subtract([X|Xs], Ys, Rest) :-
    (   memberchk(X, Ys)
    ->  subtract(Xs, Ys, Rest)
    ;   Rest = [X|More],
        subtract(Xs, Ys, More)
    ).
