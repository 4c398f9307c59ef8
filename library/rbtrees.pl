% Ordered maps with the interface of red-black trees. The trees are those of library(assoc).
:- module(rbtrees, [
    rb_new/1, rb_empty/1, is_rbtree/1, rb_lookup/3, rb_in/3, rb_size/2,
    rb_insert/4, rb_insert_new/4, rb_update/4, rb_update/5, rb_apply/4,
    rb_delete/3, rb_delete/4, rb_del_min/4, rb_del_max/4,
    rb_min/3, rb_max/3, rb_next/4, rb_previous/4,
    list_to_rbtree/2, ord_list_to_rbtree/2, rb_visit/2, rb_keys/2,
    rb_map/2, rb_map/3, rb_partial_map/4, rb_fold/4, rb_clone/3
]).

:- meta_predicate
    rb_apply(+, +, 2, -),
    rb_map(+, 1),
    rb_map(+, 2, -),
    rb_partial_map(+, +, 2, -),
    rb_fold(3, +, +, -).

%!  rb_new(-Tree) is det.
%!  rb_empty(?Tree) is semidet.
%   Tree has no keys.
rb_new(t).

rb_empty(t).

%!  is_rbtree(@Term) is semidet.
%   Term is a well-formed tree.
is_rbtree(Term) :-
    is_assoc(Term).

%!  rb_lookup(+Key, -Value, +Tree) is semidet.
%   Key has Value in Tree.
rb_lookup(Key, Value, Tree) :-
    get_assoc(Key, Tree, Value).

%!  rb_in(?Key, ?Value, +Tree) is nondet.
%   Enumerates the pairs of Tree in ascending order of keys.
rb_in(Key, Value, Tree) :-
    gen_assoc(Key, Tree, Value).

%!  rb_size(+Tree, -Size) is det.
%   Tree has Size keys.
rb_size(Tree, Size) :-
    assoc_to_keys(Tree, Keys),
    length(Keys, Size).

%!  rb_insert(+Tree0, +Key, ?Value, -Tree) is det.
%   Tree is Tree0 with Value for Key.
rb_insert(Tree0, Key, Value, Tree) :-
    put_assoc(Key, Tree0, Value, Tree).

%!  rb_insert_new(+Tree0, +Key, ?Value, -Tree) is semidet.
%   As rb_insert/4, but fails if Tree0 has Key.
rb_insert_new(Tree0, Key, Value, Tree) :-
    \+ get_assoc(Key, Tree0, _),
    put_assoc(Key, Tree0, Value, Tree).

%!  rb_update(+Tree0, +Key, ?New, -Tree) is semidet.
%!  rb_update(+Tree0, +Key, ?Old, ?New, -Tree) is semidet.
%   Replaces the value of Key. Fails if Tree0 does not have Key.
rb_update(Tree0, Key, New, Tree) :-
    get_assoc(Key, Tree0, _, Tree, New).

rb_update(Tree0, Key, Old, New, Tree) :-
    get_assoc(Key, Tree0, Old, Tree, New).

%!  rb_apply(+Tree0, +Key, :Goal, -Tree) is nondet.
%   Replaces the value Old of Key by New, where call(Goal, Old, New).
rb_apply(Tree0, Key, Goal, Tree) :-
    get_assoc(Key, Tree0, Old, Tree, New),
    call(Goal, Old, New).

%!  rb_delete(+Tree0, +Key, -Tree) is semidet.
%!  rb_delete(+Tree0, +Key, -Value, -Tree) is semidet.
%   Removes Key. Fails if Tree0 does not have it.
rb_delete(Tree0, Key, Tree) :-
    del_assoc(Key, Tree0, _, Tree).

rb_delete(Tree0, Key, Value, Tree) :-
    del_assoc(Key, Tree0, Value, Tree).

%!  rb_del_min(+Tree0, -Key, -Value, -Tree) is semidet.
%!  rb_del_max(+Tree0, -Key, -Value, -Tree) is semidet.
%   Removes the pair with the least or the greatest key.
rb_del_min(Tree0, Key, Value, Tree) :-
    del_min_assoc(Tree0, Key, Value, Tree).

rb_del_max(Tree0, Key, Value, Tree) :-
    del_max_assoc(Tree0, Key, Value, Tree).

%!  rb_min(+Tree, -Key, -Value) is semidet.
%!  rb_max(+Tree, -Key, -Value) is semidet.
%   The pair with the least or the greatest key.
rb_min(Tree, Key, Value) :-
    min_assoc(Tree, Key, Value).

rb_max(Tree, Key, Value) :-
    max_assoc(Tree, Key, Value).

%!  rb_next(+Tree, +Key, -Next, -Value) is semidet.
%!  rb_previous(+Tree, +Key, -Previous, -Value) is semidet.
%   The pair after or before Key, which is in Tree.
rb_next(Tree, Key, Next, Value) :-
    get_assoc(Key, Tree, _),
    after(Tree, Key, none, Next-Value).

rb_previous(Tree, Key, Previous, Value) :-
    get_assoc(Key, Tree, _),
    before(Tree, Key, none, Previous-Value).

after(t, _, Pair, Pair).
after(t(Here, Value, _, Left, Right), Key, Nearest, Pair) :-
    (   Here @> Key
    ->  after(Left, Key, Here-Value, Pair)
    ;   after(Right, Key, Nearest, Pair)
    ).

before(t, _, Pair, Pair).
before(t(Here, Value, _, Left, Right), Key, Nearest, Pair) :-
    (   Here @< Key
    ->  before(Right, Key, Here-Value, Pair)
    ;   before(Left, Key, Nearest, Pair)
    ).

%!  list_to_rbtree(+Pairs, -Tree) is det.
%!  ord_list_to_rbtree(+Pairs, -Tree) is det.
%   Tree holds the Key-Value pairs. The second form needs them in ascending order of keys.
list_to_rbtree(Pairs, Tree) :-
    sort(1, @<, Pairs, Sorted),
    ord_list_to_assoc(Sorted, Tree).

ord_list_to_rbtree(Pairs, Tree) :-
    ord_list_to_assoc(Pairs, Tree).

%!  rb_visit(+Tree, -Pairs) is det.
%!  rb_keys(+Tree, -Keys) is det.
%   The Key-Value pairs or the keys, in ascending order of keys.
rb_visit(Tree, Pairs) :-
    assoc_to_list(Tree, Pairs).

rb_keys(Tree, Keys) :-
    assoc_to_keys(Tree, Keys).

%!  rb_map(+Tree, :Goal) is semidet.
%!  rb_map(+Tree0, :Goal, -Tree) is semidet.
%   Calls Goal on each value, as maplist/2 and maplist/3 do, for one answer.
rb_map(Tree, Goal) :-
    map_assoc(Goal, Tree),
    !.

rb_map(Tree0, Goal, Tree) :-
    map_assoc(Goal, Tree0, Tree),
    !.

%!  rb_partial_map(+Tree0, +Keys, :Goal, -Tree) is nondet.
%   As rb_apply/4 for each of Keys.
rb_partial_map(Tree0, Keys, Goal, Tree) :-
    (   Keys = [Key|Rest]
    ->  rb_apply(Tree0, Key, Goal, Tree1),
        rb_partial_map(Tree1, Rest, Goal, Tree)
    ;   Tree = Tree0
    ).

%!  rb_fold(:Goal, +Tree, +State0, -State) is nondet.
%   As foldl/4 on the Key-Value pairs in ascending order of keys.
rb_fold(Goal, Tree, State0, State) :-
    assoc_to_list(Tree, Pairs),
    foldl(Goal, Pairs, State0, State).

%!  rb_clone(+Tree0, -Tree, -Pairs) is det.
%   Tree has the keys of Tree0 with new variables as values, and Pairs are its pairs.
rb_clone(Tree0, Tree, Pairs) :-
    map_assoc(any_value, Tree0, Tree),
    assoc_to_list(Tree, Pairs).

any_value(_, _).
