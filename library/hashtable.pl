% Hash tables that change in place, until backtracking. Keys must be ground.
%
% A table is ht(Size, Buckets), where each argument of Buckets is a list of Key-Value. It doubles
% when it has as many keys as buckets.
:- module(hashtable, [
    ht_new/1, ht_is_hashtable/1, ht_size/2, ht_get/3, ht_put/3, ht_put/5, ht_put_new/3,
    ht_update/4, ht_del/3, ht_gen/3, ht_pairs/2, ht_keys/2
]).

%!  ht_new(-Table) is det.
%   Table is empty.
ht_new(Table) :-
    duplicate_term(ht(0, buckets([], [], [], [])), Table).

%!  ht_is_hashtable(@Term) is semidet.
%   Term is a table.
ht_is_hashtable(Term) :-
    nonvar(Term),
    Term = ht(Size, Buckets),
    integer(Size),
    compound(Buckets).

%!  ht_size(+Table, -Size) is det.
%   Table has Size keys.
ht_size(Table, Size) :-
    arg(1, Table, Size).

%!  ht_get(+Table, +Key, -Value) is semidet.
%   Key has Value.
ht_get(Table, Key, Value) :-
    bucket(Table, Key, _, _, Pairs),
    lookup(Pairs, Key, Value).

bucket(Table, Key, Buckets, Index, Pairs) :-
    arg(2, Table, Buckets),
    place(Buckets, Key, Index),
    arg(Index, Buckets, Pairs).

place(Buckets, Key, Index) :-
    term_hash(Key, Hash),
    functor(Buckets, _, Count),
    Index is Hash mod Count + 1.

lookup([Other-Found|Pairs], Key, Value) :-
    (   Other == Key
    ->  Value = Found
    ;   lookup(Pairs, Key, Value)
    ).

take([Other-Found|Pairs], Key, Value, Rest) :-
    (   Other == Key
    ->  Value = Found,
        Rest = Pairs
    ;   Rest = [Other-Found|More],
        take(Pairs, Key, Value, More)
    ).

%!  ht_put(!Table, +Key, +Value) is det.
%!  ht_put(!Table, +Key, +Value, +IfNew, -Old) is det.
%   Gives Key a value. Old is the one that it had, or IfNew.
ht_put(Table, Key, Value) :-
    ht_put(Table, Key, Value, _, _).

ht_put(Table, Key, Value, IfNew, Old) :-
    bucket(Table, Key, Buckets, Index, Pairs),
    (   take(Pairs, Key, Found, Others)
    ->  Old = Found,
        '$setarg'(Index, Buckets, [Key-Value|Others])
    ;   Old = IfNew,
        '$setarg'(Index, Buckets, [Key-Value|Pairs]),
        add_to_size(Table, 1)
    ).

%!  ht_put_new(!Table, +Key, +Value) is semidet.
%!  ht_update(!Table, +Key, ?Old, +New) is semidet.
%   As ht_put/3, if Key is new, or if it has the value Old.
ht_put_new(Table, Key, Value) :-
    \+ ht_get(Table, Key, _),
    ht_put(Table, Key, Value).

ht_update(Table, Key, Old, New) :-
    ht_get(Table, Key, Old),
    ht_put(Table, Key, New).

%!  ht_del(!Table, +Key, -Value) is semidet.
%   Removes Key, which had Value.
ht_del(Table, Key, Value) :-
    bucket(Table, Key, Buckets, Index, Pairs),
    take(Pairs, Key, Value, Others),
    '$setarg'(Index, Buckets, Others),
    add_to_size(Table, -1).

add_to_size(Table, Step) :-
    arg(1, Table, Before),
    Size is Before + Step,
    '$setarg'(1, Table, Size),
    arg(2, Table, Buckets),
    functor(Buckets, _, Count),
    (   Size > Count
    ->  More is 2 * Count,
        '$filled_array'(Larger, buckets, More, []),
        all_pairs(Table, Pairs),
        maplist(move_to(Larger), Pairs),
        '$setarg'(2, Table, Larger)
    ;   true
    ).

move_to(Buckets, Key-Value) :-
    place(Buckets, Key, Index),
    arg(Index, Buckets, Pairs),
    '$setarg'(Index, Buckets, [Key-Value|Pairs]).

all_pairs(Table, Pairs) :-
    arg(2, Table, Buckets),
    Buckets =.. [_|Lists],
    append(Lists, Pairs).

%!  ht_gen(+Table, ?Key, ?Value) is nondet.
%   Key has Value. The order is arbitrary.
ht_gen(Table, Key, Value) :-
    all_pairs(Table, Pairs),
    member(Key-Value, Pairs).

%!  ht_pairs(?Table, ?Pairs) is det.
%   Pairs lists Key-Value in the order of the keys. An unbound Table is made from Pairs.
ht_pairs(Table, Pairs) :-
    (   var(Table)
    ->  must_be(list, Pairs),
        ht_new(Table),
        maplist(put_pair(Table), Pairs)
    ;   all_pairs(Table, All),
        keysort(All, Pairs)
    ).

put_pair(Table, Key-Value) :-
    ht_put(Table, Key, Value).

%!  ht_keys(+Table, -Keys) is det.
%   Keys is the ordered set of the keys.
ht_keys(Table, Keys) :-
    ht_pairs(Table, Pairs),
    pairs_keys(Pairs, Keys).
