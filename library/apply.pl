% Applying a goal to the elements of lists. Each loop takes its list first, for indexing, and passes
% the goal on unchanged, so that the compiler can specialise the loop on it.
:- module(apply, [
    maplist/2, maplist/3, maplist/4, maplist/5, maplist/6, maplist/7,
    foldl/4, foldl/5, foldl/6, foldl/7, scanl/4, scanl/5, scanl/6, scanl/7,
    include/3, exclude/3, partition/4, partition/5, convlist/3, apply/2
]).

:- meta_predicate
    maplist(1, ?),
    maplist(2, ?, ?),
    maplist(3, ?, ?, ?),
    maplist(4, ?, ?, ?, ?),
    maplist(5, ?, ?, ?, ?, ?),
    maplist(6, ?, ?, ?, ?, ?, ?),
    foldl(3, ?, +, -),
    foldl(4, ?, ?, +, -),
    foldl(5, ?, ?, ?, +, -),
    foldl(6, ?, ?, ?, ?, +, -),
    scanl(3, ?, +, -),
    scanl(4, ?, ?, +, -),
    scanl(5, ?, ?, ?, +, -),
    scanl(6, ?, ?, ?, ?, +, -),
    include(1, +, -),
    exclude(1, +, -),
    partition(1, +, -, -),
    partition(2, +, -, -, -),
    convlist(2, +, -),
    apply(:, +).

%!  maplist(:Goal, ?Xs) is nondet.
%!  maplist(:Goal, ?Xs, ?Ys) is nondet.
%!  maplist(:Goal, ?Xs, ?Ys, ?Zs) is nondet.
%!  maplist(:Goal, ?Xs, ?Ys, ?Zs, ?Us) is nondet.
%!  maplist(:Goal, ?Xs, ?Ys, ?Zs, ?Us, ?Vs) is nondet.
%!  maplist(:Goal, ?Xs, ?Ys, ?Zs, ?Us, ?Vs, ?Ws) is nondet.
%   Calls Goal on the first elements of the lists, then on the second, and so on to their end.
maplist(Goal, Xs) :-
    map(Xs, Goal).

maplist(Goal, Xs, Ys) :-
    map(Xs, Ys, Goal).

maplist(Goal, Xs, Ys, Zs) :-
    map(Xs, Ys, Zs, Goal).

maplist(Goal, Xs, Ys, Zs, Us) :-
    map(Xs, Ys, Zs, Us, Goal).

maplist(Goal, Xs, Ys, Zs, Us, Vs) :-
    map(Xs, Ys, Zs, Us, Vs, Goal).

maplist(Goal, Xs, Ys, Zs, Us, Vs, Ws) :-
    map(Xs, Ys, Zs, Us, Vs, Ws, Goal).

map([], _).
map([X|Xs], Goal) :-
    call(Goal, X),
    map(Xs, Goal).

map([], [], _).
map([X|Xs], [Y|Ys], Goal) :-
    call(Goal, X, Y),
    map(Xs, Ys, Goal).

map([], [], [], _).
map([X|Xs], [Y|Ys], [Z|Zs], Goal) :-
    call(Goal, X, Y, Z),
    map(Xs, Ys, Zs, Goal).

map([], [], [], [], _).
map([X|Xs], [Y|Ys], [Z|Zs], [U|Us], Goal) :-
    call(Goal, X, Y, Z, U),
    map(Xs, Ys, Zs, Us, Goal).

map([], [], [], [], [], _).
map([X|Xs], [Y|Ys], [Z|Zs], [U|Us], [V|Vs], Goal) :-
    call(Goal, X, Y, Z, U, V),
    map(Xs, Ys, Zs, Us, Vs, Goal).

map([], [], [], [], [], [], _).
map([X|Xs], [Y|Ys], [Z|Zs], [U|Us], [V|Vs], [W|Ws], Goal) :-
    call(Goal, X, Y, Z, U, V, W),
    map(Xs, Ys, Zs, Us, Vs, Ws, Goal).

%!  foldl(:Goal, ?Xs, +State0, -State) is nondet.
%!  foldl(:Goal, ?Xs, ?Ys, +State0, -State) is nondet.
%!  foldl(:Goal, ?Xs, ?Ys, ?Zs, +State0, -State) is nondet.
%!  foldl(:Goal, ?Xs, ?Ys, ?Zs, ?Us, +State0, -State) is nondet.
%   As maplist/2, with a state that each call takes and gives in two more arguments.
foldl(Goal, Xs, State0, State) :-
    fold(Xs, Goal, State0, State).

foldl(Goal, Xs, Ys, State0, State) :-
    fold(Xs, Ys, Goal, State0, State).

foldl(Goal, Xs, Ys, Zs, State0, State) :-
    fold(Xs, Ys, Zs, Goal, State0, State).

foldl(Goal, Xs, Ys, Zs, Us, State0, State) :-
    fold(Xs, Ys, Zs, Us, Goal, State0, State).

fold([], _, State, State).
fold([X|Xs], Goal, State0, State) :-
    call(Goal, X, State0, State1),
    fold(Xs, Goal, State1, State).

fold([], [], _, State, State).
fold([X|Xs], [Y|Ys], Goal, State0, State) :-
    call(Goal, X, Y, State0, State1),
    fold(Xs, Ys, Goal, State1, State).

fold([], [], [], _, State, State).
fold([X|Xs], [Y|Ys], [Z|Zs], Goal, State0, State) :-
    call(Goal, X, Y, Z, State0, State1),
    fold(Xs, Ys, Zs, Goal, State1, State).

fold([], [], [], [], _, State, State).
fold([X|Xs], [Y|Ys], [Z|Zs], [U|Us], Goal, State0, State) :-
    call(Goal, X, Y, Z, U, State0, State1),
    fold(Xs, Ys, Zs, Us, Goal, State1, State).

%!  scanl(:Goal, ?Xs, +State0, -States) is nondet.
%!  scanl(:Goal, ?Xs, ?Ys, +State0, -States) is nondet.
%!  scanl(:Goal, ?Xs, ?Ys, ?Zs, +State0, -States) is nondet.
%!  scanl(:Goal, ?Xs, ?Ys, ?Zs, ?Us, +State0, -States) is nondet.
%   As foldl/4, where States holds State0 and every state after it.
scanl(Goal, Xs, State0, [State0|States]) :-
    scan(Xs, Goal, State0, States).

scanl(Goal, Xs, Ys, State0, [State0|States]) :-
    scan(Xs, Ys, Goal, State0, States).

scanl(Goal, Xs, Ys, Zs, State0, [State0|States]) :-
    scan(Xs, Ys, Zs, Goal, State0, States).

scanl(Goal, Xs, Ys, Zs, Us, State0, [State0|States]) :-
    scan(Xs, Ys, Zs, Us, Goal, State0, States).

scan([], _, _, []).
scan([X|Xs], Goal, State0, [State|States]) :-
    call(Goal, X, State0, State),
    scan(Xs, Goal, State, States).

scan([], [], _, _, []).
scan([X|Xs], [Y|Ys], Goal, State0, [State|States]) :-
    call(Goal, X, Y, State0, State),
    scan(Xs, Ys, Goal, State, States).

scan([], [], [], _, _, []).
scan([X|Xs], [Y|Ys], [Z|Zs], Goal, State0, [State|States]) :-
    call(Goal, X, Y, Z, State0, State),
    scan(Xs, Ys, Zs, Goal, State, States).

scan([], [], [], [], _, _, []).
scan([X|Xs], [Y|Ys], [Z|Zs], [U|Us], Goal, State0, [State|States]) :-
    call(Goal, X, Y, Z, U, State0, State),
    scan(Xs, Ys, Zs, Us, Goal, State, States).

%!  include(:Test, +List, -Included) is det.
%   Included holds the elements for which Test succeeds.
include(Test, List, Included) :-
    keep(List, Test, Included).

keep([], _, []).
keep([X|Xs], Test, Included) :-
    (   call(Test, X)
    ->  Included = [X|Rest],
        keep(Xs, Test, Rest)
    ;   keep(Xs, Test, Included)
    ).

%!  exclude(:Test, +List, -Kept) is det.
%   Kept holds the elements for which Test fails.
exclude(Test, List, Kept) :-
    drop(List, Test, Kept).

drop([], _, []).
drop([X|Xs], Test, Kept) :-
    (   call(Test, X)
    ->  drop(Xs, Test, Kept)
    ;   Kept = [X|Rest],
        drop(Xs, Test, Rest)
    ).

%!  partition(:Test, +List, -Included, -Excluded) is det.
%   Splits List into the elements for which Test succeeds and the others.
partition(Test, List, Included, Excluded) :-
    split(List, Test, Included, Excluded).

split([], _, [], []).
split([X|Xs], Test, Included, Excluded) :-
    (   call(Test, X)
    ->  Included = [X|Rest],
        split(Xs, Test, Rest, Excluded)
    ;   Excluded = [X|Rest],
        split(Xs, Test, Included, Rest)
    ).

%!  partition(:Compare, +List, -Less, -Equal, -Greater) is nondet.
%   Splits List by the `<`, `=` or `>` that call(Compare, X, Order) gives.
partition(Compare, List, Less, Equal, Greater) :-
    split(List, Compare, Less, Equal, Greater).

split([], _, [], [], []).
split([X|Xs], Compare, Less, Equal, Greater) :-
    call(Compare, X, Order),
    (   Order == (<)
    ->  Less = [X|Rest],
        split(Xs, Compare, Rest, Equal, Greater)
    ;   Order == (=)
    ->  Equal = [X|Rest],
        split(Xs, Compare, Less, Rest, Greater)
    ;   Order == (>)
    ->  Greater = [X|Rest],
        split(Xs, Compare, Less, Equal, Rest)
    ;   var(Order)
    ->  throw(error(instantiation_error, context(partition/5, _)))
    ;   throw(error(domain_error(order, Order), context(partition/5, _)))
    ).

%!  convlist(:Goal, +Xs, -Ys) is det.
%   As maplist/3, but skips the elements for which Goal fails.
convlist(Goal, Xs, Ys) :-
    convert(Xs, Goal, Ys).

convert([], _, []).
convert([X|Xs], Goal, Ys) :-
    (   call(Goal, X, Y)
    ->  Ys = [Y|Rest],
        convert(Xs, Goal, Rest)
    ;   convert(Xs, Goal, Ys)
    ).

%!  apply(:Goal, +Arguments) is nondet.
%   Calls Goal with the elements of Arguments as further arguments.
apply(Goal, Arguments) :-
    (   is_list(Arguments)
    ->  call_with(Arguments, Goal)
    ;   '$list_expected'(Arguments, apply/2)
    ).

call_with(Arguments, Goal) :-
    (   Arguments = []
    ->  call(Goal)
    ;   Arguments = [X]
    ->  call(Goal, X)
    ;   Arguments = [X, Y]
    ->  call(Goal, X, Y)
    ;   extend(Goal, Arguments, Extended),
        call(Extended)
    ).

extend(Goal, Arguments, Extended) :-
    (   nonvar(Goal),
        Goal = Module:Inner
    ->  Extended = Module:ExtendedInner,
        extend(Inner, Arguments, ExtendedInner)
    ;   callable(Goal)
    ->  Goal =.. Parts,
        append(Parts, Arguments, AllParts),
        Extended =.. AllParts
    ;   '$callable_expected'(Goal, apply/2)
    ).
