% Association lists as AVL trees. A tree is `t`, or t(Key, Value, Balance, Left, Right), where Balance
% is `<` if the left side is deeper, `>` if the right side is, and otherwise `-`.
:- module(assoc, [
    empty_assoc/1, is_assoc/1, get_assoc/3, get_assoc/5, gen_assoc/3, put_assoc/4,
    list_to_assoc/2, ord_list_to_assoc/2, assoc_to_list/2, assoc_to_keys/2, assoc_to_values/2,
    min_assoc/3, max_assoc/3, map_assoc/2, map_assoc/3,
    del_assoc/4, del_min_assoc/4, del_max_assoc/4
]).

:- meta_predicate
    map_assoc(1, ?),
    map_assoc(2, ?, ?).

%!  empty_assoc(?Assoc) is semidet.
%   Assoc has no keys.
%   @mode -ground is det
empty_assoc(t).

%!  is_assoc(@Term) is semidet.
%   Term is a balanced tree with its keys in order.
is_assoc(Term) :-
    depth(Term, _),
    assoc_to_keys(Term, Keys),
    is_ordset(Keys).

depth(Tree, Depth) :-
    (   Tree == t
    ->  Depth = 0
    ;   nonvar(Tree),
        Tree = t(_, _, Balance, Left, Right),
        depth(Left, LeftDepth),
        depth(Right, RightDepth),
        join_depths(LeftDepth, RightDepth, Expected, Depth),
        Balance == Expected
    ).

join_depths(Left, Right, Balance, Depth) :-
    Difference is Right - Left,
    balance(Difference, Balance),
    Depth is max(Left, Right) + 1.

balance(-1, <).
balance(0, -).
balance(1, >).

%!  get_assoc(+Key, +Assoc, -Value) is semidet.
%   Key has Value in Assoc.
%   @mode @any, +nonvar, -G is semidet
get_assoc(Key, Assoc, Value) :-
    (   nonvar(Assoc),
        Assoc = t(_, _, _, _, _)
    ->  lookup(Assoc, Key, Value)
    ;   Assoc \== t,
        '$type_expected'(assoc, Assoc, get_assoc/3)
    ).

lookup(t(Here, Found, _, Left, Right), Key, Value) :-
    compare(Order, Key, Here),
    (   Order == (<)
    ->  lookup(Left, Key, Value)
    ;   Order == (>)
    ->  lookup(Right, Key, Value)
    ;   Value = Found
    ).

%!  get_assoc(+Key, +Assoc0, ?Old, -Assoc, ?New) is semidet.
%   Key has the value Old in Assoc0, and Assoc is the same but for New in its place.
get_assoc(Key, Assoc0, Old, Assoc, New) :-
    must_be_assoc(Assoc0, get_assoc/5),
    replace(Assoc0, Key, Old, New, Assoc).

replace(t(Here, Value, Balance, Left, Right), Key, Old, New, Tree) :-
    compare(Order, Key, Here),
    (   Order == (<)
    ->  Tree = t(Here, Value, Balance, NewLeft, Right),
        replace(Left, Key, Old, New, NewLeft)
    ;   Order == (>)
    ->  Tree = t(Here, Value, Balance, Left, NewRight),
        replace(Right, Key, Old, New, NewRight)
    ;   Old = Value,
        Tree = t(Here, New, Balance, Left, Right)
    ).

must_be_assoc(Assoc, Indicator) :-
    (   nonvar(Assoc),
        ( Assoc = t(_, _, _, _, _) ; Assoc = t )
    ->  true
    ;   '$type_expected'(assoc, Assoc, Indicator)
    ).

%!  gen_assoc(?Key, +Assoc, ?Value) is nondet.
%   Enumerates the pairs of Assoc in ascending order of keys.
gen_assoc(Key, Assoc, Value) :-
    must_be_assoc(Assoc, gen_assoc/3),
    enumerate(Assoc, Key, Value).

enumerate(t(Here, Found, _, Left, Right), Key, Value) :-
    (   enumerate(Left, Key, Value)
    ;   Key = Here,
        Value = Found
    ;   enumerate(Right, Key, Value)
    ).

%!  put_assoc(+Key, +Assoc0, ?Value, -Assoc) is det.
%   Assoc is Assoc0 with Value for Key.
%   @mode @any, +nonvar, @any, -G is det
put_assoc(Key, Assoc0, Value, Assoc) :-
    must_be_assoc(Assoc0, put_assoc/4),
    insert(Assoc0, Key, Value, Tree, _),
    Assoc = Tree.

insert(t, Key, Value, t(Key, Value, -, t, t), deeper).
insert(t(Here, Old, Balance, Left, Right), Key, Value, Tree, Change) :-
    compare(Order, Key, Here),
    (   Order == (<)
    ->  insert(Left, Key, Value, NewLeft, Below),
        (   Below == same
        ->  Tree = t(Here, Old, Balance, NewLeft, Right),
            Change = same
        ;   tilt_left(Balance, Here, Old, NewLeft, Right, Tree),
            growth(Balance, Change)
        )
    ;   Order == (>)
    ->  insert(Right, Key, Value, NewRight, Below),
        (   Below == same
        ->  Tree = t(Here, Old, Balance, Left, NewRight),
            Change = same
        ;   tilt_right(Balance, Here, Old, Left, NewRight, Tree),
            growth(Balance, Change)
        )
    ;   Tree = t(Here, Value, Balance, Left, Right),
        Change = same
    ).

growth(-, deeper).
growth(<, same).
growth(>, same).

% Rebuilds a node whose left side has gained a level on its right side.
tilt_left(>, Key, Value, Left, Right, t(Key, Value, -, Left, Right)).
tilt_left(-, Key, Value, Left, Right, t(Key, Value, <, Left, Right)).
tilt_left(<, Key, Value, t(K, V, Balance, Outer, Inner), Right, Tree) :-
    rotate_right(Balance, K, V, Outer, Inner, Key, Value, Right, Tree).

tilt_right(<, Key, Value, Left, Right, t(Key, Value, -, Left, Right)).
tilt_right(-, Key, Value, Left, Right, t(Key, Value, >, Left, Right)).
tilt_right(>, Key, Value, Left, t(K, V, Balance, Inner, Outer), Tree) :-
    rotate_left(Balance, K, V, Outer, Inner, Key, Value, Left, Tree).

rotate_right(<, K, V, Outer, Inner, Key, Value, Right,
             t(K, V, -, Outer, t(Key, Value, -, Inner, Right))).
rotate_right(-, K, V, Outer, Inner, Key, Value, Right,
             t(K, V, >, Outer, t(Key, Value, <, Inner, Right))).
rotate_right(>, K, V, Outer, t(TopKey, TopValue, Balance, A, B), Key, Value, Right,
             t(TopKey, TopValue, -, t(K, V, L, Outer, A), t(Key, Value, R, B, Right))) :-
    child_balances(Balance, L, R).

rotate_left(>, K, V, Outer, Inner, Key, Value, Left,
            t(K, V, -, t(Key, Value, -, Left, Inner), Outer)).
rotate_left(-, K, V, Outer, Inner, Key, Value, Left,
            t(K, V, <, t(Key, Value, >, Left, Inner), Outer)).
rotate_left(<, K, V, Outer, t(TopKey, TopValue, Balance, A, B), Key, Value, Left,
            t(TopKey, TopValue, -, t(Key, Value, L, Left, A), t(K, V, R, B, Outer))) :-
    child_balances(Balance, L, R).

child_balances(<, -, >).
child_balances(-, -, -).
child_balances(>, <, -).

%!  list_to_assoc(+Pairs, -Assoc) is det.
%   Assoc holds the Key-Value pairs, in which no key may be repeated.
%   @mode +list(any), -G is det
list_to_assoc(Pairs, Assoc) :-
    keysort(Pairs, Sorted),
    (   strictly_ascending(Sorted)
    ->  from_sorted(Sorted, Assoc)
    ;   throw(error(domain_error(unique_key_pairs, Pairs), context(list_to_assoc/2, _)))
    ).

%!  ord_list_to_assoc(+Pairs, -Assoc) is det.
%   As list_to_assoc/2, for pairs in ascending order of keys.
%   @mode ?list(any), -G is det
ord_list_to_assoc(Pairs, Assoc) :-
    (   \+ is_list(Pairs)
    ->  '$list_expected'(Pairs, ord_list_to_assoc/2)
    ;   strictly_ascending(Pairs)
    ->  from_sorted(Pairs, Assoc)
    ;   throw(error(domain_error(key_ordered_pairs, Pairs), context(ord_list_to_assoc/2, _)))
    ).

strictly_ascending([]).
strictly_ascending([Key-_|Pairs]) :-
    ascending_from(Pairs, Key).

ascending_from([], _).
ascending_from([Key-_|Pairs], Previous) :-
    Previous @< Key,
    ascending_from(Pairs, Key).

from_sorted(Pairs, Assoc) :-
    length(Pairs, Count),
    build(Count, Pairs, _, _, Tree),
    Assoc = Tree.

build(Count, Pairs, Rest, Depth, Tree) :-
    (   Count =:= 0
    ->  Rest = Pairs,
        Depth = 0,
        Tree = t
    ;   LeftCount is Count >> 1,
        RightCount is Count - 1 - LeftCount,
        build(LeftCount, Pairs, Middle, LeftDepth, Left),
        Middle = [Key-Value|Later],
        build(RightCount, Later, Rest, RightDepth, Right),
        join_depths(LeftDepth, RightDepth, Balance, Depth),
        Tree = t(Key, Value, Balance, Left, Right)
    ).

%!  assoc_to_list(+Assoc, -Pairs) is det.
%!  assoc_to_keys(+Assoc, -Keys) is det.
%!  assoc_to_values(+Assoc, -Values) is det.
%   The Key-Value pairs, the keys or the values, in ascending order of keys.
%   @mode +nonvar, -list(G) is det
assoc_to_list(Assoc, Pairs) :-
    must_be_assoc(Assoc, assoc_to_list/2),
    pairs(Assoc, [], Pairs).

%   @mode +nonvar, -list(G) is det
assoc_to_keys(Assoc, Keys) :-
    must_be_assoc(Assoc, assoc_to_keys/2),
    keys(Assoc, [], Keys).

%   @mode +nonvar, -list(G) is det
assoc_to_values(Assoc, Values) :-
    must_be_assoc(Assoc, assoc_to_values/2),
    values(Assoc, [], Values).

pairs(t, Pairs, Pairs).
pairs(t(Key, Value, _, Left, Right), Later, Pairs) :-
    pairs(Right, Later, After),
    pairs(Left, [Key-Value|After], Pairs).

keys(t, Keys, Keys).
keys(t(Key, _, _, Left, Right), Later, Keys) :-
    keys(Right, Later, After),
    keys(Left, [Key|After], Keys).

values(t, Values, Values).
values(t(_, Value, _, Left, Right), Later, Values) :-
    values(Right, Later, After),
    values(Left, [Value|After], Values).

%!  min_assoc(+Assoc, -Key, -Value) is semidet.
%!  max_assoc(+Assoc, -Key, -Value) is semidet.
%   The pair with the least or the greatest key.
min_assoc(t(Here, Found, _, Left, _), Key, Value) :-
    (   Left == t
    ->  Key = Here,
        Value = Found
    ;   nonvar(Left),
        min_assoc(Left, Key, Value)
    ).

max_assoc(t(Here, Found, _, _, Right), Key, Value) :-
    (   Right == t
    ->  Key = Here,
        Value = Found
    ;   nonvar(Right),
        max_assoc(Right, Key, Value)
    ).

%!  map_assoc(:Goal, +Assoc) is nondet.
%!  map_assoc(:Goal, +Assoc0, ?Assoc) is nondet.
%   Calls Goal on each value, in ascending order of keys, as maplist/2 and maplist/3 do.
map_assoc(Goal, Assoc) :-
    must_be_assoc(Assoc, map_assoc/2),
    map(Assoc, Goal).

map_assoc(Goal, Assoc0, Assoc) :-
    must_be_assoc(Assoc0, map_assoc/3),
    map(Assoc0, Goal, Assoc).

map(t, _).
map(t(_, Value, _, Left, Right), Goal) :-
    map(Left, Goal),
    call(Goal, Value),
    map(Right, Goal).

map(t, _, t).
map(t(Key, Value0, Balance, Left0, Right0), Goal, t(Key, Value, Balance, Left, Right)) :-
    map(Left0, Goal, Left),
    call(Goal, Value0, Value),
    map(Right0, Goal, Right).

%!  del_assoc(+Key, +Assoc0, ?Value, -Assoc) is semidet.
%   Key has Value in Assoc0, and Assoc is Assoc0 without it.
del_assoc(Key, Assoc0, Value, Assoc) :-
    must_be_assoc(Assoc0, del_assoc/4),
    remove(Assoc0, Key, Value, Tree, _),
    Assoc = Tree.

%!  del_min_assoc(+Assoc0, -Key, -Value, -Assoc) is semidet.
%!  del_max_assoc(+Assoc0, -Key, -Value, -Assoc) is semidet.
%   Removes the pair with the least or the greatest key.
del_min_assoc(Assoc0, Key, Value, Assoc) :-
    must_be_assoc(Assoc0, del_min_assoc/4),
    remove_min(Assoc0, Key, Value, Tree, _),
    Assoc = Tree.

del_max_assoc(Assoc0, Key, Value, Assoc) :-
    must_be_assoc(Assoc0, del_max_assoc/4),
    remove_max(Assoc0, Key, Value, Tree, _),
    Assoc = Tree.

remove(t(Here, Found, Balance, Left, Right), Key, Value, Tree, Change) :-
    compare(Order, Key, Here),
    (   Order == (<)
    ->  remove(Left, Key, Value, NewLeft, Below),
        left_changed(Below, Here, Found, Balance, NewLeft, Right, Tree, Change)
    ;   Order == (>)
    ->  remove(Right, Key, Value, NewRight, Below),
        right_changed(Below, Here, Found, Balance, Left, NewRight, Tree, Change)
    ;   Value = Found,
        remove_root(Balance, Left, Right, Tree, Change)
    ).

remove_root(Balance, Left, Right, Tree, Change) :-
    (   Right == t
    ->  Tree = Left,
        Change = shallower
    ;   remove_min(Right, Key, Value, NewRight, Below),
        right_changed(Below, Key, Value, Balance, Left, NewRight, Tree, Change)
    ).

remove_min(t(Here, Found, Balance, Left, Right), Key, Value, Tree, Change) :-
    (   Left == t
    ->  Key = Here,
        Value = Found,
        Tree = Right,
        Change = shallower
    ;   remove_min(Left, Key, Value, NewLeft, Below),
        left_changed(Below, Here, Found, Balance, NewLeft, Right, Tree, Change)
    ).

remove_max(t(Here, Found, Balance, Left, Right), Key, Value, Tree, Change) :-
    (   Right == t
    ->  Key = Here,
        Value = Found,
        Tree = Left,
        Change = shallower
    ;   remove_max(Right, Key, Value, NewRight, Below),
        right_changed(Below, Here, Found, Balance, Left, NewRight, Tree, Change)
    ).

left_changed(same, Key, Value, Balance, Left, Right, t(Key, Value, Balance, Left, Right), same).
left_changed(shallower, Key, Value, Balance, Left, Right, Tree, Change) :-
    tilt_right(Balance, Key, Value, Left, Right, Tree),
    shrinkage(Tree, Change).

right_changed(same, Key, Value, Balance, Left, Right, t(Key, Value, Balance, Left, Right), same).
right_changed(shallower, Key, Value, Balance, Left, Right, Tree, Change) :-
    tilt_left(Balance, Key, Value, Left, Right, Tree),
    shrinkage(Tree, Change).

% A node that has lost a level on one side is shallower exactly when it ends up level.
shrinkage(t(_, _, Balance, _, _), Change) :-
    (   Balance == (-)
    ->  Change = shallower
    ;   Change = same
    ).
